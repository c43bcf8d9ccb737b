#include "support/error.h"

#include <stdarg.h>
#include <stdio.h>

void rc_error_set(rc_error *error, const char *format, ...)
{
    rc_error fresh; /* an argument may be the old message */
    va_list args;

    va_start(args, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, args);
    va_end(args);
    *error = fresh;
}
