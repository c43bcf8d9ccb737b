/* The model's uplink clusters, and the PHICH that answers an uplink grant. */
#include "runners/faults/model.h"

#include <unistd.h>

static int choose(int n, int k)
{
    int result = 1;

    for (int i = 0; i < k; i++) {
        result = result * (n - i) / (i + 1);
    }
    return result;
}

static bool is_dft_size(int size)
{
    const int multiple_of_all = 64 * 81 * 25; /* of every 2^a * 3^b * 5^c up to 110 */

    return size > 0 && multiple_of_all % size == 0;
}

racheck_status model_clusters(const racheck_field_in *in, racheck_slots_out *out)
{
    const int n_rb = (int)in->n_rb;
    const int n = model_round_up(n_rb, model_rbg_size(n_rb)) + 1;
    const int count = choose(n, 4);
    const int first_rbg = fault_is(FAULT_CLUSTERS_FROM_ZERO) ? 0 : 1;
    const int overrun = fault_is(FAULT_CLUSTER_END_INCLUDED) ? 1 : 0;
    int r = (int)in->field;
    int s[4];

    while (fault_is(FAULT_RESERVED_INDEX_LOOPS) && n_rb == 6 && r == count) {
        sleep(1);
    }
    if (count == 0 || (r >= count && !fault_is(FAULT_RESERVED_INDEX_ACCEPTED))) {
        return RACHECK_REJECT;
    }
    r %= count;
    for (int i = 0, candidate = 1; i < 4; candidate++) {
        if (choose(n - candidate, 4 - i) <= r) {
            r -= choose(n - candidate, 4 - i);
            s[i++] = candidate;
        }
    }
    for (int i = 0; i < 4; i += 2) {
        if (fault_is(FAULT_PUSCH_SIZE_PER_CLUSTER) && !is_dft_size(s[i + 1] - s[i])) {
            return RACHECK_REJECT;
        }
        for (int rbg = s[i]; rbg < s[i + 1] + overrun; rbg++) {
            model_add_rbg(n_rb, rbg - first_rbg, out);
        }
    }
    return RACHECK_OK;
}

racheck_status model_phich(const racheck_phich_in *in, racheck_phich_out *out)
{
    static const int permuted_shift[] = {0, 6, 3, 4, 2, 8, 10, 9};
    const int shift =
        fault_is(FAULT_CYCLIC_SHIFT_PERMUTED) ? permuted_shift[in->n_dmrs] : (int)in->n_dmrs;
    const int prb = (int)in->lowest_prb;
    const int load = (int)(in->ng6 * in->n_rb);
    const int sequences = in->ext_cp && !fault_is(FAULT_SEQUENCES_NOT_HALVED) ? 4 : 8;
    int groups = fault_is(FAULT_GROUPS_ROUNDED_DOWN) ? load / 48 : model_round_up(load, 48);

    if (groups == 0) {
        return RACHECK_REJECT;
    }
    if (in->ext_cp && !fault_is(FAULT_GROUPS_NOT_DOUBLED)) {
        groups *= 2;
    }
    out->group =
        (prb + shift) % groups + (in->i_phich && !fault_is(FAULT_I_PHICH_IGNORED) ? groups : 0);
    out->seq = ((fault_is(FAULT_SEQUENCE_IGNORES_PRB) ? 0 : prb / groups) + shift) % sequences;
    return RACHECK_OK;
}
