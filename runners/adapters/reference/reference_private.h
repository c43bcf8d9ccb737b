/*
 * What the reference's files share. Every function expects an input inside its family's domain,
 * and outputs as the ABI hands them over: PRB sets empty.
 */
#ifndef RC_REFERENCE_PRIVATE_H
#define RC_REFERENCE_PRIVATE_H

#include <stdint.h>

#include "racheck_adapter.h"

static inline uint32_t ref_ceil_div(uint32_t a, uint32_t b)
{
    return (a + b - 1) / b;
}

static inline uint32_t ref_min(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* bitmap.c */
uint32_t ref_rbg_size(uint32_t n_rb);
racheck_status ref_dl_type0(const racheck_field_in *in, racheck_slots_out *out);
racheck_status ref_dl_type1(const racheck_field_in *in, racheck_slots_out *out);

/* interleaver.c */

/* The parameters of TS 36.211 6.2.3.2 for one bandwidth and gap. */
typedef struct ref_interleaver {
    uint32_t n_gap;
    uint32_t n_vrb;
    uint32_t unit; /* VRBs interleaved together: N_VRB with a tilde */
    uint32_t n_row;
    uint32_t n_null;
} ref_interleaver;

ref_interleaver ref_interleaver_for(uint32_t n_rb, uint32_t gap);
racheck_prb_pair_out ref_interleave(const ref_interleaver *il, uint32_t vrb);
racheck_status ref_dl_vrb(const racheck_vrb_in *in, racheck_prb_pair_out *out);

/* type2.c */
racheck_status ref_riv_encode(const racheck_span_in *in, racheck_field_out *out);
racheck_status ref_dl_type2(const racheck_field_in *in, racheck_slots_out *out);
racheck_status ref_dl_type2_dist(const racheck_gap_field_in *in, racheck_slots_out *out);
racheck_status ref_dl_type2_1c(const racheck_gap_field_in *in, racheck_slots_out *out);

/* uplink.c */
racheck_status ref_ul_type0(const racheck_field_in *in, racheck_slots_out *out);
racheck_status ref_ul_type1(const racheck_field_in *in, racheck_slots_out *out);

/* phich.c */
racheck_status ref_phich(const racheck_phich_in *in, racheck_phich_out *out);

#endif
