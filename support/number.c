#include "support/number.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool rc_parse_u32(const char *string, uint32_t *value)
{
    const char *digits = "0123456789";
    int base = 10;

    if (strncasecmp(string, "0x", 2) == 0) {
        digits = "0123456789abcdefABCDEF";
        base = 16;
    } else if (strncasecmp(string, "0b", 2) == 0) {
        digits = "01";
        base = 2;
    }
    string += base == 10 ? 0 : 2;
    if (string[0] == '\0' || string[strspn(string, digits)] != '\0') {
        return false;
    }
    const unsigned long long wide = strtoull(string, NULL, base); /* saturates on overflow */
    *value = (uint32_t)wide;
    return wide <= UINT32_MAX;
}

static bool parse_padded(const char *string, size_t length, uint32_t *value)
{
    char digits[40];
    const size_t spaces = strspn(string, " ");

    while (length > spaces && string[length - 1] == ' ') {
        length--;
    }
    if (length <= spaces || length - spaces >= sizeof digits) {
        return false;
    }
    memcpy(digits, string + spaces, length - spaces);
    digits[length - spaces] = '\0';
    return rc_parse_u32(digits, value);
}

bool rc_parse_range(const char *string, uint32_t *first, uint32_t *last)
{
    const size_t length = strcspn(string, "-");
    const char *second = string[length] == '-' ? string + length + 1 : string;

    return parse_padded(string, length, first) && parse_padded(second, strlen(second), last) &&
           *first <= *last;
}
