#ifndef RACHECK_SUPPORT_NUMBER_H
#define RACHECK_SUPPORT_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* Reads all of `string` as an unsigned number: decimal, 0x hexadecimal or 0b binary. */
bool rc_parse_u32(const char *string, uint32_t *value);

#endif
