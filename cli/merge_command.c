#include "cli/commands.h"

status command_merge(const arguments *args, rc_error *error)
{
    rc_error_set(error, "this build has no %s", args->argv[1]);
    return STATUS_ERROR;
}
