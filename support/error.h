/* Why a job could not be done. Functions that take an rc_error return false or NULL and fill it. */
#ifndef RACHECK_SUPPORT_ERROR_H
#define RACHECK_SUPPORT_ERROR_H

#include <stdbool.h>

typedef struct rc_error {
    char message[2048];
} rc_error;

__attribute__((format(printf, 2, 3))) void rc_error_set(rc_error *error, const char *format, ...);

/* Sets the message and evaluates to false, for `return RC_FAIL(error, ...)`. */
#define RC_FAIL(...) (rc_error_set(__VA_ARGS__), false)

#endif
