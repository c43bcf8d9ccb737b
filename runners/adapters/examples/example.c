/* A racheck plug-in. Build it with `cc -shared -fPIC`, and check it with `racheck run --plugin`. */
#include "racheck_adapter.h"

/* Replace the arithmetic with a call to your own decoder. */
static racheck_status type2(const racheck_field_in *in, racheck_slots_out *out)
{
    const uint32_t n = in->n_rb;
    uint32_t start = in->field % n;
    uint32_t length = in->field / n + 1;

    if (in->field >= n * (n + 1) / 2) {
        return RACHECK_REJECT;
    }
    if (start + length > n) {
        start = n - 1 - start;
        length = n + 2 - length;
    }
    racheck_prbs_add_range(&out->slot0, start, length);
    racheck_prbs_add_range(&out->slot1, start, length);
    return RACHECK_OK;
}

RACHECK_PLUGIN(plugin)
{
    racheck_identify(plugin, "example", "1.0");
    racheck_provide_lte_dl_type2(plugin, type2);
}
