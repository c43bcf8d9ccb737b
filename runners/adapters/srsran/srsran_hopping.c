/* srsran_hopping.so: the library's hopping code, part of which its UE and eNB never switch on. */
#include "adapter.h"

#include <srsran/version.h>

RACHECK_PLUGIN(plugin)
{
    racheck_identify(plugin, "srsRAN_4G with hopping switched on",
                     SRSRAN_VERSION_STRING " " SRSRAN_COMMIT);
    srs_provide_hopping(plugin, true);
}
