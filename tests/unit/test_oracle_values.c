/* The oracle against values from outside it: publications, tables and faults in real stacks. */
#include "tests/unit/helpers.h"
#include "vectors/lte/bands.h"

Test(published, es2654346_combinatorial_index)
{
    /* 9 RBGs of 1 RB, then of 2: RBGs 2 and 5-7, counting from 1. */
    expect_oracle("lte.ul.type1 n_rb=9 field=117", "slot0=1,4-6 slot1=1,4-6");
    expect_oracle("lte.ul.type1 n_rb=18 field=117", "slot0=2-3,8-13 slot1=2-3,8-13");
}

Test(published, es2688382_type1_windows)
{
    expect_oracle("lte.dl.type1 n_rb=32 field=0b00011111111",
                  "slot0=0-2,9-11,18-19 slot1=0-2,9-11,18-19");
    expect_oracle("lte.dl.type1 n_rb=32 field=0b00111111111",
                  "slot0=10-11,18-20,27-29 slot1=10-11,18-20,27-29");
}

Test(published, es2688382_distributed_vrbs)
{
    cr_expect_eq(rc_lte_band(32)->dvrb[0].n_vrb, 28);
    expect_oracle("lte.dl.vrb n_rb=32 gap=1 vrb=0", "prb0=0 prb1=18");
    expect_oracle("lte.dl.vrb n_rb=32 gap=1 vrb=28", "no-such-vrb");
}

Test(published, first_distributed_vrb_at_50)
{
    expect_oracle("lte.dl.type2.dist n_rb=50 gap=1 field=0", "slot0=0 slot1=27");
}

Test(tables, rbg_size_gap_and_step_at_each_boundary)
{
    /* TS 36.213 tables 7.1.6.1-1 and 7.1.6.3-1, TS 36.211 table 6.2.3.2-1. */
    static const unsigned rows[][5] = {
        /* n_rb, P, gap 1, gap 2, step */
        {6, 1, 3, 0, 2},    {7, 1, 4, 0, 2},     {10, 1, 5, 0, 2},   {11, 2, 4, 0, 2},
        {12, 2, 8, 0, 2},   {19, 2, 8, 0, 2},    {20, 2, 12, 0, 2},  {26, 2, 12, 0, 2},
        {27, 3, 18, 0, 2},  {44, 3, 18, 0, 2},   {45, 3, 27, 0, 2},  {49, 3, 27, 0, 2},
        {50, 3, 27, 9, 4},  {63, 3, 27, 9, 4},   {64, 4, 32, 16, 4}, {79, 4, 32, 16, 4},
        {80, 4, 48, 16, 4}, {110, 4, 48, 16, 4},
    };

    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        const lte_band *band = rc_lte_band(rows[i][0]);
        const unsigned found[] = {band->n_rb, band->p, band->dvrb[0].n_gap, band->dvrb[1].n_gap,
                                  band->step_1c};

        cr_expect_arr_eq(found, rows[i], sizeof found, "at %u RBs", rows[i][0]);
    }
}

Test(tables, distributed_vrbs_from_the_closed_form)
{
    expect_oracle("lte.dl.vrb n_rb=50 gap=1 vrb=2", "prb0=27 prb1=0");
    expect_oracle("lte.dl.vrb n_rb=50 gap=1 vrb=3", "prb0=39 prb1=12");
    expect_oracle("lte.dl.vrb n_rb=50 gap=1 vrb=45", "prb0=38 prb1=11");
    expect_oracle("lte.dl.vrb n_rb=50 gap=2 vrb=17", "prb0=14 prb1=5");
    expect_oracle("lte.dl.vrb n_rb=50 gap=2 vrb=18", "prb0=18 prb1=27");
    expect_oracle("lte.dl.vrb n_rb=50 gap=2 vrb=35", "prb0=32 prb1=23");
}

Test(known_faults, right_values)
{
    expect_oracle("lte.dl.type1 n_rb=50 field=106496", "no-such-subset");
    expect_oracle("lte.dl.type2 n_rb=25 field=325", "reserved-riv");
    expect_oracle("lte.dl.type2.dist n_rb=7 gap=1 field=0", "slot0=0 slot1=4");
    expect_oracle("lte.dl.type2.dist n_rb=50 gap=2 field=1", "slot0=6 slot1=15");
    expect_oracle("lte.dl.type2.dist n_rb=50 gap=1 field=299", "slot0=0-22,27-49 slot1=0-22,27-49");
    expect_oracle("lte.dl.vrb n_rb=50 gap=1 vrb=1", "prb0=12 prb1=39");
    expect_oracle("lte.dl.type0 n_rb=15 field=1", "slot0=14 slot1=14");
    expect_oracle("lte.dl.type1 n_rb=50 field=8192", "slot0=0 slot1=0");
    /* At gap 2 the field keeps its 7 bits, and 9 steps use 45 of its values. */
    expect_oracle("lte.dl.type2.1c n_rb=50 gap=2 field=127", "reserved-riv");
    expect_oracle("lte.dl.type2.1c n_rb=50 gap=2 field=45", "reserved-riv");
    expect_oracle("lte.dl.type2.1c n_rb=50 gap=2 field=17", "slot0=0-35 slot1=0-35");
    /* The extended prefix doubles the one group, so I_PHICH = 1 starts at group 2. */
    expect_oracle("lte.phich n_rb=6 ng6=1 ext_cp=1 lowest_prb=0 n_dmrs=0 i_phich=1",
                  "group=2 seq=0");
}

Test(classes, each_reason)
{
    expect_oracle("lte.dl.type0 n_rb=6 field=0", "empty-bitmap: slot0=none slot1=none");
    expect_oracle("lte.dl.type1 n_rb=11 field=0b110000", "empty-bitmap: slot0=none slot1=none");
    expect_oracle("lte.dl.type1 n_rb=27 field=0b110000000", "no-such-subset");
    expect_oracle("lte.dl.type2 n_rb=25 field=150", "slot0=0-6 slot1=0-6");
    expect_oracle("lte.ul.type0 n_rb=25 field=150", "pusch-size: slot0=0-6 slot1=0-6");
    expect_oracle("lte.dl.type2.dist n_rb=50 gap=1 field=46", "span-past-n-vrb");
    expect_oracle("lte.ul.type1 n_rb=6 field=35", "reserved-index");
    /* The size rule is on the sum: 7 + 1 PRBs may be scheduled, and 6 + 1 may not. */
    expect_oracle("lte.ul.type1 n_rb=9 field=126", "slot0=0-6,8 slot1=0-6,8");
    expect_oracle("lte.ul.type1 n_rb=9 field=127", "pusch-size: slot0=0-5,8 slot1=0-5,8");
}

Test(library, arguments_outside_the_domain_are_errors_not_answers)
{
    static lte_band unused;
    const lte_band *band = rc_lte_band(10);
    lte_phich_resource resource;
    prb_slots slots;
    unsigned prbs[2];
    uint32_t riv = 0;
    const ra_reason results[] = {
        lte_dl_type0(band, 1024, &slots),
        lte_dl_type1(band, 1, &slots),
        lte_dl_type2(band, 64, &slots),
        lte_dl_type2_dist(band, 0, 0, &slots),
        lte_dl_type2_dist(band, 2, 0, &slots),
        lte_dl_type2_1c(band, 1, UINT32_MAX, &slots),
        lte_dl_vrb(band, 1, 10, prbs),
        lte_riv_encode(band, 3, 8, &riv),
        lte_riv_encode(band, 3, 0, &riv),
        lte_ul_type0(band, UINT32_MAX, &slots),
        lte_ul_type1(band, 512, &slots),
        lte_phich(band, (lte_phich_config){2, false}, 0, 0, 0, &resource),
        lte_phich(band, (lte_phich_config){1, false}, 0, 8, 0, &resource),
    };

    for (size_t i = 0; i < sizeof results / sizeof *results; i++) {
        cr_expect_eq(ra_reason_class(results[i]), RA_CLASS_NONE, "call %zu", i);
    }
    cr_expect_not(lte_band_init(&unused, 5));
    cr_expect_not(lte_band_init(&unused, 111));
}
