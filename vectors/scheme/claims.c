#include "vectors/scheme/claims.h"

#include "oracle/scheme_claims.h"

/* Starts the step with the verdict, and returns it for the caller to add the statement. */
static rc_text *verdict(rc_working *working, const char *label, scheme_claim claim)
{
    rc_text *text = rc_working_step(working, label);

    if (claim.holds) {
        rc_text_add(text, "holds: ");
    } else {
        rc_text_addf(text, "does not hold (VRB %u on PRB %u, VRB %u on PRB %u): ", claim.vrb[0],
                     claim.prb[0], claim.vrb[1], claim.prb[1]);
    }
    return text;
}

void rc_scheme_show_claims(const scheme_map *map, unsigned m_rbg, unsigned limit,
                           rc_working *working)
{
    rc_text_add(verdict(working, "one-to-one", scheme_is_one_to_one(map)),
                "no two VRBs have the same part of a PRB");
    if (limit > 0) {
        rc_text_addf(verdict(working, "pairing", scheme_sharers_are_close(map, limit)),
                     "VRBs that share a PRB differ by at most %u", limit);
    }
    if (map->parts > 1) {
        rc_text_addf(verdict(working, "one subset", scheme_keeps_to_subsets(map, m_rbg)),
                     "a VRB's parts lie in one subset of the RBGs of %u", m_rbg);
    }
    rc_text_add(verdict(working, "spreading", scheme_spreads_neighbours(map)),
                "consecutive VRBs are not on adjacent PRBs");
}

static void add_grant(rc_text *text, const scheme_map *map, unsigned m_rbg, unsigned start,
                      unsigned length)
{
    const prb_set none = prb_set_empty();
    prb_set prbs;

    if (scheme_map_prbs(map, start, length, &prbs) == RA_VALID) {
        rc_text_separate(text, "; ");
        rc_text_addf(text, "VRBs %u..%u: diversity order %u, %u of %u RBGs free", start,
                     start + length - 1, scheme_diversity_order(&prbs),
                     scheme_free_rbgs(&prbs, map->n_rb, m_rbg),
                     scheme_free_rbgs(&none, map->n_rb, m_rbg));
    }
}

void rc_scheme_show_grant(const scheme_map *map, unsigned m_rbg, unsigned start, unsigned length,
                          rc_working *working)
{
    if (start + length <= map->n_vrb) {
        add_grant(rc_working_step(working, "grant"), map, m_rbg, start, length);
    }
}

void rc_scheme_show_map(const scheme_map *map, unsigned m_rbg, unsigned limit, unsigned start,
                        rc_working *working)
{
    rc_scheme_show_claims(map, m_rbg, limit, working);
    if (start < map->n_vrb) {
        rc_text *text = rc_working_step(working, "grants");

        for (unsigned length = 1; length <= 8; length *= 2) {
            add_grant(text, map, m_rbg, start, length);
        }
    }
}

void rc_scheme_show_order(const scheme_map *map, rc_working *working)
{
    rc_text *text = rc_working_step(working, "order");

    for (unsigned prb = 0; prb < map->n_rb; prb++) {
        unsigned vrb = 0;

        if (scheme_map_vrb(map, 0, prb, &vrb) == RA_VALID) {
            rc_text_separate(text, ", ");
            rc_text_add_int(text, vrb);
        }
    }
}
