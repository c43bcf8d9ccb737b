/* ES2654346: its worked example and tables 6 to 12, and LTE as a special case of it. */
#include "tests/unit/helpers.h"

#include "oracle/lte_dci.h"
#include "oracle/scheme_cluster.h"
#include "vectors/lte/bands.h"

static const scheme_method methods[] = {SCHEME_METHOD_1_1, SCHEME_METHOD_1_2, SCHEME_METHOD_2};

Test(scheme_cluster, index_117_of_nine_rbgs_is_the_worked_example)
{
    static const unsigned rbgs[3][4] = {{2, 2, 5, 7}, {3, 3, 6, 8}, {3, 3, 6, 8}};
    scheme_clusters c;

    for (unsigned i = 0; i < 3; i++) {
        cr_assert_eq(scheme_cluster_decode((scheme_grid){0, 9, 1}, methods[i], 2, 117, &c),
                     RA_VALID);
        cr_expect(c.s[0] == 2 && c.s[1] == 3 && c.s[2] == 5 && c.s[3] == 8);
        cr_expect(c.start[0] == rbgs[i][0] && c.end[0] == rbgs[i][1] && c.start[1] == rbgs[i][2] &&
                  c.end[1] == rbgs[i][3]);
    }
    expect_oracle("scheme.cluster.index n_rb=9 method=12 clusters=2 r=117", "prbs=1,4-6");
}

/* Of the 512 sets of nine RBGs, C(10, 2M) have M runs, and each has an index. */
Test(scheme_cluster, indices_reach_every_set_of_m_clusters_once)
{
    static const unsigned counts[] = {[2] = 210, [3] = 210, [4] = 45};
    bool seen[512] = {false};
    scheme_clusters c;

    for (unsigned m = 2; m <= 4; m++) {
        uint32_t r = 0;

        for (; scheme_cluster_decode((scheme_grid){0, 9, 1}, SCHEME_METHOD_2, m, r, &c) == RA_VALID;
             r++) {
            const uint32_t set = c.prbs.word[0];

            cr_assert(set < 512 && !seen[set] && __builtin_popcount(set & ~(set << 1)) == (int)m);
            seen[set] = true;
        }
        cr_expect_eq(r, counts[m]);
    }
}

static scheme_grid grid_at(unsigned n_rb, unsigned alt, unsigned variant)
{
    scheme_grid grid;

    cr_assert_eq(scheme_alt_grid(rc_lte_band(n_rb), (scheme_alt){alt, .variant = variant}, &grid),
                 RA_VALID, "Alt %u at %u RBs", alt, n_rb);
    return grid;
}

/* The value of the row that has `n_rb`, or 0. Rows are first, last and value, and end in zeros. */
static unsigned look_up(const unsigned (*rows)[3], unsigned n_rb)
{
    while ((*rows)[0] != 0 && (n_rb < (*rows)[0] || n_rb > (*rows)[1])) {
        rows++;
    }
    return (*rows)[2];
}

Test(scheme_cluster, table_6_and_the_bandwidths_where_format_0_is_too_short)
{
    static const unsigned sizes[][3] = {{6, 10, 1}, {11, 26, 2}, {27, 63, 3}, {64, 110, 4}, {0}};
    static const unsigned rbgs[105] = {
        6,  7,  8,  9,  10, 6,  6,  7,  7,  8,  8,  9,  9,  10, 10, 11, 11, 12, 12, 13, 13,
        9,  10, 10, 10, 11, 11, 11, 12, 12, 12, 13, 13, 13, 14, 14, 14, 15, 15, 15, 16, 16,
        16, 17, 17, 17, 18, 18, 18, 19, 19, 19, 20, 20, 20, 21, 21, 21, 16, 17, 17, 17, 17,
        18, 18, 18, 18, 19, 19, 19, 19, 20, 20, 20, 20, 21, 21, 21, 21, 22, 22, 22, 22, 23,
        23, 23, 23, 24, 24, 24, 24, 25, 25, 25, 25, 26, 26, 26, 26, 27, 27, 27, 27, 28, 28,
    };
    static const unsigned grey[][3] = {{7, 7, 1},   {9, 10, 1},    {55, 63, 1},
                                       {85, 90, 1}, {101, 110, 1}, {0}};

    for (unsigned n_rb = 6; n_rb <= 110; n_rb++) {
        const lte_band *band = rc_lte_band(n_rb);
        const unsigned is_short = look_up(grey, n_rb);
        scheme_grid grid = grid_at(n_rb, 5, 0);

        cr_expect(grid.p == look_up(sizes, n_rb) && scheme_grid_rbgs(grid) == rbgs[n_rb - 6]);
        cr_expect_eq(scheme_alt_grid(band, (scheme_alt){0}, &grid),
                     is_short ? RA_DOES_NOT_FIT : RA_VALID);
        cr_expect_eq(scheme_field_bits(band, (scheme_alt){4, .variant = 1}, true),
                     band->riv.bits + 1 + is_short);
    }
}

Test(scheme_cluster, tables_7_8_9_and_12_give_the_rbg_size)
{
    static const unsigned tables[4][6][3] = {
        {{11, 26, 2}, {27, 54, 3}, {55, 84, 4}, {85, 110, 5}},
        {{6, 9, 1}, {10, 26, 2}, {27, 57, 3}, {58, 88, 4}, {89, 110, 5}},
        {{6, 10, 1}, {11, 26, 2}, {27, 60, 3}, {61, 108, 4}, {109, 110, 5}},
        {{6, 9, 1}, {10, 26, 2}, {27, 63, 3}, {64, 110, 4}},
    };

    for (unsigned t = 0; t < 4; t++) {
        for (unsigned n_rb = t == 0 ? 11 : 6; n_rb <= 110; n_rb++) {
            const scheme_grid grid = grid_at(n_rb, t < 3 ? 1 : 4, t % 3);
            const unsigned p = look_up(tables[t], n_rb);

            cr_expect_eq(grid.p, p, "table %u at %u RBs", t, n_rb);
            cr_expect_eq(scheme_grid_rbgs(grid), (n_rb + p - 1) / p - t % 3);
            cr_expect_eq(grid.first, t == 2 ? p : 0);
        }
    }
    expect_oracle("scheme.cluster.layout n_rb=10 alt=1 variant=0 format_x=0", "no-rbg-size");
}

Test(scheme_cluster, tables_10_and_11_give_what_is_left_out)
{
    static const unsigned table_10[][3] = {{7, 7, 1},     {9, 9, 1},   {55, 57, 1},   {85, 88, 1},
                                           {101, 104, 1}, {10, 10, 2}, {58, 60, 2},   {89, 90, 2},
                                           {105, 108, 2}, {61, 63, 3}, {109, 110, 3}, {0}};
    static const unsigned table_11[111] = {
        [7] = 1,   [9] = 1,   [55] = 1, [85] = 1,  [101] = 1, [10] = 2,  [56] = 2,
        [86] = 2,  [102] = 2, [57] = 3, [87] = 3,  [103] = 3, [58] = 4,  [88] = 4,
        [104] = 4, [59] = 5,  [89] = 5, [105] = 5, [60] = 6,  [90] = 6,  [106] = 6,
        [61] = 7,  [107] = 7, [62] = 8, [108] = 8, [63] = 9,  [109] = 9, [110] = 10};

    for (unsigned n_rb = 6; n_rb <= 110; n_rb++) {
        const scheme_grid by_rbg = grid_at(n_rb, 2, 0);
        const scheme_grid by_rb = grid_at(n_rb, 2, 1);
        const unsigned rbgs = look_up(table_10, n_rb);

        cr_expect_eq(scheme_grid_rbgs(by_rbg), rc_lte_band(n_rb)->n_rbg - rbgs, "%u RBs", n_rb);
        cr_expect_eq(by_rbg.first, rbgs >= 2 ? by_rbg.p : 0);
        cr_expect_eq(by_rb.end - by_rb.first, n_rb - table_11[n_rb], "%u RBs", n_rb);
        cr_expect_eq(by_rb.first, table_11[n_rb] / 2);
    }
}

/* Nine RBGs need 8 bits. At 27 RBs format 0 has 10, and format X by Alt 5 has 9. */
#define FIELD "scheme.cluster.field n_rb=27 alt=5 "

Test(scheme_cluster, the_index_goes_to_either_end_with_zero_fill)
{
    expect_oracle(FIELD "format_x=0 ra_type=1 placement=0 field=117", "prbs=3-5,12-20");
    expect_oracle(FIELD "format_x=0 ra_type=1 placement=1 field=468", "prbs=3-5,12-20");
    expect_oracle(FIELD "format_x=0 ra_type=1 placement=2 field=234", "prbs=3-5,12-20");
    expect_oracle(FIELD "format_x=1 ra_type=1 placement=1 field=234", "prbs=3-5,12-20");
    expect_oracle(FIELD "format_x=0 ra_type=1 placement=1 field=469", "spare-bits-set");
    expect_oracle(FIELD "format_x=0 ra_type=1 placement=0 field=210", "no-such-clusters");
}

/* At 63 RBs a RIV has 11 bits and the index 13. RIV 65 is two PRBs from PRB 2. */
Test(scheme_cluster, so_does_a_riv)
{
    expect_oracle("scheme.cluster.field n_rb=63 alt=5 format_x=0 ra_type=0 placement=0 field=65",
                  "prbs=2-3");
    expect_oracle("scheme.cluster.field n_rb=63 alt=5 format_x=0 ra_type=0 placement=1 field=130",
                  "prbs=2-3");
    expect_oracle("scheme.cluster.field n_rb=63 alt=5 format_x=1 ra_type=0 placement=1 field=260",
                  "prbs=2-3");
}

#define RANGE "scheme.cluster.field n_rb=63 alt=3 format_x=0 ra_type=1 placement=0 field=117 "

Test(scheme_cluster, alt_3_counts_from_its_range)
{
    expect_oracle(RANGE "variant=0 first=2 count=9", "prbs=9-11,18-26");
    expect_oracle(RANGE "variant=1 first=2 count=27", "prbs=5-7,14-22");
    expect_oracle(RANGE "variant=0 first=0 count=2", "too-few-blocks");
    expect_oracle(RANGE "variant=0 first=0 count=21", "does-not-fit");
}

/* Every seventh index, counted from the last. */
Test(scheme_cluster, two_clusters_are_lte_uplink_type_1_by_any_method)
{
    for (unsigned n_rb = 6; n_rb <= 110; n_rb++) {
        const lte_band *band = rc_lte_band(n_rb);
        unsigned differing = 0;

        cr_expect_eq(scheme_cluster_count(band->n_rbg, 2), band->ul_type1.count);
        for (uint32_t r = (band->ul_type1.count - 1) % 7; r < band->ul_type1.count; r += 7) {
            scheme_clusters c = {0};
            prb_slots lte = {0};

            scheme_cluster_decode((scheme_grid){0, n_rb, band->p}, methods[r % 3], 2, r, &c);
            lte_ul_type1(band, r, &lte);
            differing += !prb_set_equal(&c.prbs, &lte.slot[0]);
        }
        cr_expect_eq(differing, 0, "at %u RBs", n_rb);
    }
}

/* Compares the bits of the allocation, and the spare ones before them, with those of an LTE DCI. */
static void expect_as_lte(const lte_band *band, lte_dci_format format, scheme_alt alt,
                          bool is_clustered)
{
    const lte_dci_config config = {band,       band,          format,
                                   .ports = 2, .ul_ports = 2, .multi_cluster = true};
    const lte_dci_fields fields = {.value[LTE_DCI_RA_TYPE] = is_clustered};
    lte_dci_layout lte = {0};
    scheme_field field = {0};
    unsigned at = 1;

    const ra_reason reason = scheme_field_of(band, alt, is_clustered, SCHEME_AT_LSB, &field);
    if (reason == RA_DOES_NOT_FIT) {
        cr_expect_gt(band->ul_type1.bits, band->riv.bits + 1);
        return;
    }
    cr_assert(reason == RA_VALID && lte_dci_lay_out(&config, &fields, &lte) == RA_VALID);
    for (unsigned i = 0; i < lte.count; i++) {
        at = lte.parts[i].role == LTE_DCI_CARRIES && lte.parts[i].field == LTE_DCI_FIELD ? i : at;
    }
    const bool has_spare = at > 0 && lte.parts[at - 1].role == LTE_DCI_SPARE;

    cr_expect_eq(field.bits, lte.parts[at].width, "at %u RBs", band->n_rb);
    cr_expect_eq(field.before, has_spare ? lte.parts[at - 1].width : 0, "at %u RBs", band->n_rb);
}

Test(scheme_cluster, lte_format_0_is_alt_0_and_format_4_is_format_x_by_alt_5)
{
    for (unsigned n = 0; n < 2 * 105; n++) {
        const lte_band *band = rc_lte_band(6 + n / 2);

        expect_as_lte(band, LTE_FORMAT_0, (scheme_alt){0}, n % 2 == 1);
        expect_as_lte(band, LTE_FORMAT_4, (scheme_alt){5, .format_x = true}, n % 2 == 1);
    }
}
