#include "reference.h"

#include "reference_private.h"

void rc_reference_init(racheck_plugin *plugin)
{
    racheck_identify(plugin, "reference", RACHECK_VERSION);
    racheck_provide_lte_dl_type0(plugin, ref_dl_type0);
    racheck_provide_lte_dl_type1(plugin, ref_dl_type1);
    racheck_provide_lte_dl_type2(plugin, ref_dl_type2);
    racheck_provide_lte_dl_type2_dist(plugin, ref_dl_type2_dist);
    racheck_provide_lte_dl_type2_1c(plugin, ref_dl_type2_1c);
    racheck_provide_lte_dl_vrb(plugin, ref_dl_vrb);
    racheck_provide_lte_riv_encode(plugin, ref_riv_encode);
    racheck_provide_lte_ul_type0(plugin, ref_ul_type0);
    racheck_provide_lte_ul_type1(plugin, ref_ul_type1);
    racheck_provide_lte_phich(plugin, ref_phich);
}
