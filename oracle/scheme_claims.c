#include "scheme_claims.h"

typedef struct piece {
    unsigned vrb;
    unsigned part;
    unsigned prb;
} piece;

static piece piece_at(const scheme_map *map, unsigned index)
{
    const unsigned vrb = index / map->parts;
    const unsigned part = index % map->parts;

    return (piece){vrb, part, map->prb[part][vrb]};
}

/* Tries every two pieces. `b` is never of an earlier VRB than `a`. */
static scheme_claim search(const scheme_map *map, bool (*breaks)(piece a, piece b, unsigned n),
                           unsigned n)
{
    const unsigned pieces = map->n_vrb * map->parts;

    for (unsigned i = 0; i < pieces; i++) {
        const piece a = piece_at(map, i);

        for (unsigned j = i + 1; j < pieces; j++) {
            const piece b = piece_at(map, j);

            if (breaks(a, b, n)) {
                return (scheme_claim){false, {a.vrb, b.vrb}, {a.prb, b.prb}};
            }
        }
    }
    return (scheme_claim){.holds = true};
}

static bool collide(piece a, piece b, unsigned unused)
{
    (void)unused;
    return a.part == b.part && a.prb == b.prb;
}

static bool share_from_afar(piece a, piece b, unsigned limit)
{
    return a.prb == b.prb && b.vrb - a.vrb > limit;
}

static bool straddle_subsets(piece a, piece b, unsigned m_rbg)
{
    return a.vrb == b.vrb && a.prb / m_rbg % m_rbg != b.prb / m_rbg % m_rbg;
}

static bool stay_neighbours(piece a, piece b, unsigned unused)
{
    (void)unused;
    return a.vrb + 1 == b.vrb && (a.prb + 1 == b.prb || b.prb + 1 == a.prb);
}

scheme_claim scheme_is_one_to_one(const scheme_map *map)
{
    return search(map, collide, 0);
}

scheme_claim scheme_sharers_are_close(const scheme_map *map, unsigned limit)
{
    return search(map, share_from_afar, limit);
}

scheme_claim scheme_keeps_to_subsets(const scheme_map *map, unsigned m_rbg)
{
    return search(map, straddle_subsets, m_rbg);
}

scheme_claim scheme_spreads_neighbours(const scheme_map *map)
{
    return search(map, stay_neighbours, 0);
}

unsigned scheme_diversity_order(const prb_set *prbs)
{
    unsigned runs = 0;

    for (unsigned prb = 0; prb < PRB_SET_CAPACITY; prb++) {
        runs += prb_set_has(prbs, prb) && !prb_set_has(prbs, prb + 1);
    }
    return runs;
}

unsigned scheme_free_rbgs(const prb_set *prbs, unsigned n_rb, unsigned m_rbg)
{
    unsigned count = 0;

    for (unsigned first = 0; first < n_rb; first += m_rbg) {
        count += prb_set_next(prbs, first) >= first + m_rbg;
    }
    return count;
}
