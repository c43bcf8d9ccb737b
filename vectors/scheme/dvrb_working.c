/* What `explain` shows for scheme.dvrb.*. */
#include "vectors/scheme/claims.h"
#include "vectors/scheme/dvrb.h"
#include "vectors/scheme/dvrb_cases.h"

static void show_dvrb(const uint32_t *in, const scheme_dvrb *dvrb, rc_working *working)
{
    static const char *const nulls[] = {"at the end", "spread evenly", "forbidden", "at the start"};
    static const char *const alignments[] = {"justified", "left",    "right",
                                             "centred",   "centred", "by the gap"};
    const scheme_map *map = &dvrb->map;

    rc_text_addf(rc_working_step(working, "N_DVRB"), "%u of %u PRBs, each in %u parts", map->n_vrb,
                 map->n_rb, map->parts);
    rc_text_addf(rc_working_step(working, "interleaver"), "%u rows of %u columns; %u nulls, %s",
                 dvrb->rows, in[DVRB_K] * map->parts, dvrb->n_null, nulls[in[DVRB_NULLS]]);
    rc_scheme_show_order(map, working);
    rc_text_addf(rc_working_step(working, "shift"), "%u from one part to the next, cyclically",
                 dvrb->shift);
    rc_text *text = rc_working_step(working, "alignment");

    rc_text_addf(text, "%s: threshold %u, offset %u", alignments[in[DVRB_ALIGN]], dvrb->threshold,
                 dvrb->offset);
    if (in[DVRB_ALIGN] == SCHEME_ALIGN_GAP) {
        rc_text_addf(text, ", gap %u", dvrb->threshold + dvrb->offset);
    }
}

static void show_block(const uint32_t *in, bool is_prb, rc_working *working)
{
    scheme_dvrb dvrb;
    unsigned vrb = is_prb ? 0 : in[DVRB_BLOCK];

    if (dvrb_of(in, in[DVRB_N_D], &dvrb) == RA_VALID) {
        if (is_prb) {
            scheme_map_vrb(&dvrb.map, in[DVRB_PART], in[DVRB_BLOCK], &vrb);
        }
        show_dvrb(in, &dvrb, working);
        rc_scheme_show_map(&dvrb.map, in[DVRB_M_RBG], in[DVRB_K] * (in[DVRB_N_D] - 1), vrb,
                           working);
    }
}

void rc_scheme_working_vrb(const uint32_t *in, rc_working *working)
{
    show_block(in, false, working);
}

void rc_scheme_working_prb(const uint32_t *in, rc_working *working)
{
    show_block(in, true, working);
}

void rc_scheme_working_grant(const uint32_t *in, rc_working *working)
{
    scheme_dvrb dvrb;

    if (grant_dvrb_of(in, &dvrb) != RA_VALID) {
        return;
    }
    if (in[GRANT_M_TH] > 0) {
        rc_text_addf(rc_working_step(working, "M_th"), "a length of %u is %s %u", in[GRANT_LENGTH],
                     dvrb.shift == 0 ? "at least" : "below", in[GRANT_M_TH]);
    }
    show_dvrb(in, &dvrb, working);
    rc_scheme_show_claims(&dvrb.map, in[DVRB_M_RBG], in[DVRB_K], working);
    rc_scheme_show_grant(&dvrb.map, in[DVRB_M_RBG], in[GRANT_START], in[GRANT_LENGTH], working);
}

void rc_scheme_working_subset(const uint32_t *in, rc_working *working)
{
    scheme_map map;

    if (subset_map_of(in, &map) == RA_VALID) {
        rc_text_addf(rc_working_step(working, "N_DVRB"), "%u of %u PRBs, in up to %u subsets",
                     map.n_vrb, map.n_rb, in[DVRB_M_RBG]);
        rc_scheme_show_order(&map, working);
        rc_scheme_show_map(&map, in[DVRB_M_RBG], 0, in[SUBSET_VRB], working);
    }
}
