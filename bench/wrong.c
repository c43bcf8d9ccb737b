/* A plug-in whose every answer fails, each in a way of its own: the worst case for memory. */
#include "racheck_adapter.h"

static racheck_status answer(uint32_t n_rb, uint32_t field, racheck_slots_out *out)
{
    out->slot0.word[0] = field;
    racheck_prbs_add(&out->slot1, n_rb);
    return RACHECK_OK;
}

static racheck_status bitmap(const racheck_field_in *in, racheck_slots_out *out)
{
    return answer(in->n_rb, in->field, out);
}

static racheck_status hop1(const racheck_hop1_in *in, racheck_slots_out *out)
{
    return answer(in->n_rb, in->field, out);
}

RACHECK_PLUGIN(plugin)
{
    racheck_identify(plugin, "wrong", "1");
    racheck_provide_lte_dl_type0(plugin, bitmap);
    racheck_provide_lte_dl_type1(plugin, bitmap);
    racheck_provide_lte_ul_hop1(plugin, hop1);
}
