/* ES2688382: its published values and claims, and LTE as a special case of it. */
#include "tests/unit/helpers.h"

#include "oracle/scheme_claims.h"
#include "oracle/scheme_dvrb.h"
#include "support/alloc.h"
#include "vectors/lte/bands.h"

static scheme_dvrb made(scheme_dvrb_config config)
{
    scheme_dvrb dvrb;

    cr_assert_eq(scheme_dvrb_init(&dvrb, config), RA_VALID, "at %u RBs", config.n_rb);
    return dvrb;
}

static scheme_dvrb plain(unsigned n_rb, unsigned k, scheme_nulls nulls)
{
    return made((scheme_dvrb_config){n_rb, 2, k, 0, 0, nulls, SCHEME_ALIGN_LEFT, 2});
}

static scheme_dvrb as_lte(unsigned n_rb)
{
    return made((scheme_dvrb_config){n_rb, rc_lte_band(n_rb)->p, 2, 2, 1, SCHEME_NULLS_SPREAD,
                                     SCHEME_ALIGN_GAP, 2});
}

static unsigned vrb_on(const scheme_dvrb *dvrb, unsigned part, unsigned prb)
{
    unsigned vrb = 0;

    cr_assert_eq(scheme_map_vrb(&dvrb->map, part, prb, &vrb), RA_VALID);
    return vrb;
}

Test(scheme_dvrb, embodiments_6_and_8_read_24_vrbs_at_degree_6)
{
    static const unsigned sequence[2][24] = {
        {0, 6, 12, 18, 1, 7, 13, 19, 2, 8, 14, 20, 3, 9, 15, 21, 4, 10, 16, 22, 5, 11, 17, 23},
        {3, 9, 15, 21, 4, 10, 16, 22, 5, 11, 17, 23, 0, 6, 12, 18, 1, 7, 13, 19, 2, 8, 14, 20},
    };
    const scheme_dvrb split = plain(24, 3, SCHEME_NULLS_LAST);
    scheme_dvrb whole = split;

    cr_assert_eq(scheme_dvrb_apply(&whole, (scheme_gap_rule){.m_th = 3}, 4), RA_VALID);
    for (unsigned n = 0; n < 48; n++) {
        cr_expect_eq(vrb_on(&split, n / 24, n % 24), sequence[n / 24][n % 24]);
        cr_expect_eq(vrb_on(&whole, n / 24, n % 24), sequence[0][n % 24]);
    }
}

Test(scheme_dvrb, embodiment_7_keeps_pairs_close_only_with_spread_nulls)
{
    static const unsigned pairs[3][2] = {{0, 20}, {6, 3}, {12, 9}};
    const scheme_dvrb last = plain(22, 3, SCHEME_NULLS_LAST);
    const scheme_dvrb spread = plain(22, 3, SCHEME_NULLS_SPREAD);
    const scheme_claim claim = scheme_sharers_are_close(&last.map, 3);

    for (unsigned prb = 0; prb < 3; prb++) {
        cr_expect(vrb_on(&last, 0, prb) == pairs[prb][0] && vrb_on(&last, 1, prb) == pairs[prb][1]);
    }
    cr_expect(!claim.holds && claim.vrb[0] == 0 && claim.vrb[1] == 20 && claim.prb[0] == 0);
    cr_expect(scheme_sharers_are_close(&spread.map, 3).holds);
    cr_expect_not(scheme_sharers_are_close(&spread.map, 2).holds);
}

#define GRANT "scheme.dvrb.grant n_rb=24 m_rbg=2 k=3 gap_power=0 row_power=0 nulls=0 align=1 "

/* Together the two users have the text's twelve PRBs, of which 8 and 20 are half used. */
Test(scheme_dvrb, embodiment_9_has_two_users_with_different_gaps)
{
    expect_oracle(GRANT "signalled=0 m_th=6 start=0 length=5",
                  "slot0=0,4,8,12,16 slot1=0,4,12,16,20");
    expect_oracle(GRANT "signalled=0 m_th=6 start=6 length=6",
                  "slot0=1,5,9,13,17,21 slot1=1,5,9,13,17,21");
    expect_oracle(GRANT "signalled=1 gap=0 start=0 length=1", "slot0=0 slot1=0");
    expect_oracle(GRANT "signalled=1 gap=3 start=0 length=1", "slot0=0 slot1=3");
}

/* Expressions 5 and 8, for K = 2 and two nulls. */
Test(scheme_dvrb, embodiments_10_and_11_follow_their_expressions)
{
    for (unsigned n = 6; n <= 110; n += 4) {
        const scheme_dvrb last = plain(n, 2, SCHEME_NULLS_LAST);
        const scheme_dvrb spread = plain(n, 2, SCHEME_NULLS_SPREAD);
        const unsigned r = (n + 2) / 4;

        for (unsigned d = 0; d < n; d++) {
            const unsigned p = d % 4 * r + d / 4;

            cr_assert_eq(last.map.prb[0][d], p - (d % 4 == 3));
            cr_assert_eq(spread.map.prb[0][d], d == n - 1 ? 3 * r - 2 : p - (d % 4 >= 2));
        }
    }
}

/* The largest multiples, up to 107, of the products that the embodiments name. */
Test(scheme_dvrb, embodiments_10_and_13_to_17_limit_n_dvrb)
{
    static const struct {
        unsigned gap_power, row_power;
        scheme_nulls nulls;
        unsigned multiple_of;
    } rows[] = {
        {0, 0, SCHEME_NULLS_FORBIDDEN, 4},  {1, 0, SCHEME_NULLS_SPREAD, 6},
        {2, 0, SCHEME_NULLS_SPREAD, 18},    {1, 0, SCHEME_NULLS_FORBIDDEN, 12},
        {2, 0, SCHEME_NULLS_FORBIDDEN, 36}, {2, 2, SCHEME_NULLS_FORBIDDEN, 36},
    };

    for (size_t i = 0; i < RC_COUNT_OF(rows); i++) {
        const scheme_dvrb dvrb = made((scheme_dvrb_config){
            107, 3, 2, rows[i].gap_power, rows[i].row_power, rows[i].nulls, SCHEME_ALIGN_LEFT, 2});

        cr_expect_eq(dvrb.map.n_vrb, 107 - 107 % rows[i].multiple_of, "row %zu", i);
        cr_expect_eq(scheme_keeps_to_subsets(&dvrb.map, 3).holds, dvrb.shift % 9 == 0);
    }
    /* Where M_RBG is even, 17 is stricter than 16: a multiple of 16, not of 8. */
    scheme_dvrb_config even = {107, 2, 2, 2, 0, SCHEME_NULLS_FORBIDDEN, SCHEME_ALIGN_LEFT, 2};
    cr_expect_eq(made(even).map.n_vrb, 104);
    even.row_power = 2;
    cr_expect_eq(made(even).map.n_vrb, 96);
}

/* Expression 12, with 18 VRBs in 33 PRBs. VRB 0 is on the temporary PRBs 0 and 9. */
Test(scheme_dvrb, embodiment_18_aligns_four_ways)
{
    static const unsigned prbs[5][2] = {{0, 24}, {0, 9}, {15, 24}, {7, 16}, {8, 17}};

    for (scheme_align align = 0; align < SCHEME_ALIGN_GAP; align++) {
        const scheme_dvrb dvrb =
            made((scheme_dvrb_config){33, 3, 2, 2, 0, SCHEME_NULLS_SPREAD, align, 2});

        cr_expect(dvrb.map.prb[0][0] == prbs[align][0] && dvrb.map.prb[1][0] == prbs[align][1]);
    }
}

Test(scheme_dvrb, embodiment_19_raises_18_vrbs_to_28_in_32_prbs)
{
    scheme_dvrb_config config = {32, 3, 2, 2, 0, SCHEME_NULLS_SPREAD, SCHEME_ALIGN_LEFT, 2};
    const scheme_dvrb before = made(config);

    config.align = SCHEME_ALIGN_GAP;
    const scheme_dvrb after = made(config);

    cr_expect(before.map.n_vrb == 18 && before.map.prb[1][0] == 9);
    cr_expect_eq(scheme_dvrb_nearest_gap(32, 9), 18);
    cr_expect(after.map.n_vrb == 28 && after.threshold == 14 && after.offset == 4);
    cr_expect(after.map.prb[0][0] == 0 && after.map.prb[1][0] == 18);
}

Test(scheme_dvrb, embodiments_3_to_5_fill_subset_by_subset)
{
    static const unsigned ends[2][3] = {{12, 23, 32}, {9, 18, 27}};
    scheme_map map;

    for (unsigned trimmed = 0; trimmed < 2; trimmed++) {
        cr_assert_eq(scheme_dvrb_by_subset(&map, (scheme_subset_config){32, 3, trimmed, 4, 6}),
                     RA_VALID);
        cr_expect_eq(map.n_vrb, ends[trimmed][2]);
        cr_expect(map.prb[0][0] == 0 && map.prb[1][0] == 18);
        cr_expect(scheme_keeps_to_subsets(&map, 3).holds);
        for (unsigned vrb = 0; vrb < map.n_vrb; vrb++) {
            cr_expect_eq(map.prb[0][vrb] / 3 % 3,
                         (vrb >= ends[trimmed][0]) + (vrb >= ends[trimmed][1]));
        }
    }
}

Test(scheme_dvrb, is_lte_at_gap_1_except_for_the_tie_at_63_rbs)
{
    for (unsigned n_rb = 6; n_rb <= 110; n_rb++) {
        const lte_band *band = rc_lte_band(n_rb);
        const lte_dvrb_map *lte = &band->dvrb[0];
        const scheme_dvrb dvrb = as_lte(n_rb);

        cr_expect_eq(scheme_dvrb_nearest_gap(n_rb, band->p * band->p),
                     n_rb == 63 ? 36 : lte->n_gap);
        if (n_rb != 63) {
            cr_expect_eq(dvrb.map.n_vrb, lte->n_vrb);
            cr_expect_arr_eq(dvrb.map.prb[0], lte->prb[0], lte->n_vrb, "at %u RBs", n_rb);
            cr_expect_arr_eq(dvrb.map.prb[1], lte->prb[1], lte->n_vrb, "at %u RBs", n_rb);
        }
        cr_expect(scheme_is_one_to_one(&dvrb.map).holds);
        cr_expect(scheme_sharers_are_close(&dvrb.map, 2).holds);
        cr_expect(scheme_keeps_to_subsets(&dvrb.map, band->p).holds);
    }
    cr_expect_eq(rc_lte_band(63)->dvrb[0].n_gap, 27, "as far from 31.5 as 36 is");
}

/* One interleaving unit of gap 2 is the scheme in a band of that size. */
Test(scheme_dvrb, is_each_unit_of_lte_at_gap_2)
{
    for (unsigned n_rb = 50; n_rb <= 110; n_rb++) {
        const lte_band *band = rc_lte_band(n_rb);
        const lte_dvrb_map *lte = &band->dvrb[1];
        const scheme_dvrb dvrb = made((scheme_dvrb_config){
            lte->unit, band->p, 2, 2, 1, SCHEME_NULLS_SPREAD, SCHEME_ALIGN_LEFT, 2});

        cr_expect_arr_eq(dvrb.map.prb[0], lte->prb[0], lte->unit, "at %u RBs", n_rb);
        cr_expect_arr_eq(dvrb.map.prb[1], lte->prb[1], lte->unit, "at %u RBs", n_rb);
    }
}

/* Figures 11 and 12: two VRBs have order 2 on adjacent PRBs, and order 4 when interleaved. */
Test(scheme_dvrb, claims_tell_an_interleaved_map_from_a_plain_one)
{
    scheme_map adjacent;
    const scheme_dvrb interleaved = plain(24, 3, SCHEME_NULLS_LAST);
    prb_set prbs;

    cr_assert_eq(scheme_dvrb_by_subset(&adjacent, (scheme_subset_config){24, 1, false, 1, 12}),
                 RA_VALID);
    scheme_map_prbs(&adjacent, 0, 2, &prbs);
    cr_expect(scheme_diversity_order(&prbs) == 2 && scheme_free_rbgs(&prbs, 24, 2) == 10);
    scheme_map_prbs(&interleaved.map, 0, 2, &prbs);
    cr_expect(scheme_diversity_order(&prbs) == 4 && scheme_free_rbgs(&prbs, 24, 2) == 8);

    cr_expect_not(scheme_spreads_neighbours(&adjacent).holds);
    cr_expect(scheme_spreads_neighbours(&interleaved.map).holds);
    adjacent.prb[1][5] = adjacent.prb[1][2];
    const scheme_claim claim = scheme_is_one_to_one(&adjacent);
    cr_expect(!claim.holds && claim.vrb[0] == 2 && claim.vrb[1] == 5 && claim.prb[1] == 14);
}

#define VRB "scheme.dvrb.vrb part=0 vrb=0 gap_power=0 "

Test(scheme_dvrb, refuses_what_the_text_does_not_define)
{
    scheme_dvrb dvrb;

    expect_oracle(VRB "n_rb=24 m_rbg=2 k=2 row_power=0 nulls=0 align=5 n_d=3", "needs-two-parts");
    expect_oracle(VRB "n_rb=24 m_rbg=3 k=2 row_power=2 nulls=2 align=1 n_d=2", "too-few-blocks");
    expect_oracle(VRB "n_rb=24 m_rbg=3 k=3 row_power=1 nulls=1 align=1 n_d=2", "nulls-undefined");
    expect_oracle("scheme.dvrb.prb n_rb=32 m_rbg=3 k=2 gap_power=2 row_power=0 nulls=1 align=5 "
                  "n_d=2 part=0 prb=14",
                  "unused-prb");
    expect_oracle("scheme.dvrb.subset n_rb=32 m_rbg=3 trimmed=0 degree=4 gap=9 vrb=0",
                  "gap-too-wide");
    cr_expect_eq(scheme_dvrb_init(&dvrb, (scheme_dvrb_config){111, 4, 2, .n_d = 2}),
                 RA_OUT_OF_DOMAIN);
}
