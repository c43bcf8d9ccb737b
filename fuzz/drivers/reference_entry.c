/* Makes a plug-in of the reference, for the copy of it that is instrumented. */
#include "runners/adapters/reference/reference.h"

RACHECK_PLUGIN(plugin)
{
    rc_reference_init(plugin);
}
