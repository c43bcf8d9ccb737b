/* Hopping, RAR, encoders, PHICH timing and DCI messages, against values worked from the clauses. */
#include "tests/unit/helpers.h"

#include "oracle/lte_dci.h"
#include "vectors/lte/bands.h"

#include <stdio.h>

Test(hopping, gold_sequence)
{
    static const char *const starts[] = {"00000010000110100001001001111010",
                                         "00000010100000110000001101110100"};

    for (uint32_t c_init = 0; c_init < 2; c_init++) {
        for (unsigned n = 0; n < 32; n++) {
            cr_expect_eq(rc_lte_hop_sequence(c_init)->c[n], starts[c_init][n] - '0');
        }
    }
    cr_expect_eq(lte_hop_c_init(503, true, 1023), 2039);
    cr_expect_eq(lte_hop_c_init(503, false, 1023), 503);
}

Test(hopping, longest_grants)
{
    static const unsigned rows[][2] = {{6, 2}, {15, 4}, {25, 10}, {50, 10}, {75, 13}, {100, 20}};

    for (size_t i = 0; i < 6; i++) {
        cr_expect_eq(lte_hop_longest(rc_lte_band(rows[i][0])), rows[i][1]);
    }
}

Test(hopping, type1)
{
    /* N_PUSCH = 46 from PRB 2. Start 23 is place 21, and moves by 23, 11 or -11. */
    expect_oracle("lte.ul.hop1 n_rb=50 hop_offset=4 inter=0 tx_nb=0 field=1047",
                  "slot0=23 slot1=46");
    expect_oracle("lte.ul.hop1 n_rb=50 hop_offset=3 inter=0 tx_nb=1 field=23", "slot0=23 slot1=34");
    expect_oracle("lte.ul.hop1 n_rb=50 hop_offset=4 inter=1 tx_nb=1 field=535",
                  "slot0=12 slot1=12");
    expect_oracle("lte.ul.hop1 n_rb=50 hop_offset=4 inter=1 tx_nb=0 field=535",
                  "slot0=23 slot1=23");
    expect_oracle("lte.ul.hop1 n_rb=50 hop_offset=0 inter=1 tx_nb=0 field=1098",
                  "unusable-grant: slot0=24-25 slot1=24-25");
    /* An odd band loses its top PRB: N_PUSCH = 24. */
    expect_oracle("lte.ul.hop1 n_rb=25 hop_offset=0 inter=0 tx_nb=0 field=12", "slot0=12 slot1=0");
    expect_oracle("lte.ul.hop1 n_rb=25 hop_offset=0 inter=0 tx_nb=0 field=24",
                  "outside-hopping-band");
    expect_oracle("lte.ul.hop1 n_rb=25 hop_offset=0 inter=0 tx_nb=0 field=36",
                  "outside-hopping-band");
    expect_oracle("lte.ul.hop1 n_rb=25 hop_offset=23 inter=0 tx_nb=0 field=12", "no-hopping-band");
    expect_oracle("lte.ul.hop1 n_rb=25 hop_offset=0 inter=0 tx_nb=0 field=250",
                  "too-long-to-hop: slot0=0-10 slot1=12-22");
}

#define HOP2 "lte.ul.hop2 n_rb=25 tdd=0 cell_id=0 frame=0 subframe=0 "

Test(hopping, type2)
{
    expect_oracle(HOP2 "hop_offset=6 n_sb=1 inter=0 tx_nb=0 start=0 length=2",
                  "slot0=0-1 slot1=23-24");
    expect_oracle(HOP2 "hop_offset=6 n_sb=1 inter=1 tx_nb=3 start=0 length=2",
                  "slot0=23-24 slot1=23-24");
    /*
     * With c_init 0, c(1..9) spells 32 and c(11..19) spells 267; c(0) = c(10) = 0. Three sub-bands
     * of 7 from PRB 2 then hop by 1, and by 2 more. Two of 10 hop by 0, and by 1 more.
     */
    expect_oracle(HOP2 "hop_offset=4 n_sb=3 inter=0 tx_nb=0 start=3 length=2",
                  "slot0=10-11 slot1=3-4");
    expect_oracle(HOP2 "hop_offset=4 n_sb=2 inter=0 tx_nb=0 start=3 length=2",
                  "slot0=3-4 slot1=13-14");
    expect_oracle(HOP2 "hop_offset=4 n_sb=2 inter=0 tx_nb=0 start=11 length=2", "split-by-hopping");
    expect_oracle(HOP2 "hop_offset=4 n_sb=2 inter=0 tx_nb=0 start=1 length=2",
                  "outside-hopping-band");
}

Test(rar, truncation_and_expansion)
{
    expect_oracle("lte.ul.rar n_rb=6 hopping=0 field=32", "dci_field=0");
    expect_oracle("lte.ul.rar n_rb=44 hopping=0 field=44", "dci_field=44");
    expect_oracle("lte.ul.rar n_rb=45 hopping=1 field=0b1000000001", "dci_field=1025");
    expect_oracle("lte.ul.rar n_rb=100 hopping=1 field=0b1100000001", "dci_field=6145");
    expect_oracle("lte.ul.rar n_rb=100 hopping=0 field=0b1100000001", "dci_field=769");
    expect_oracle("lte.ul.rar n_rb=6 hopping=0 field=31", "unusable-grant: dci_field=31");
}

Test(encoders, published_sets_and_sets_that_have_no_field)
{
    expect_oracle("lte.ul.type1.encode n_rb=9 prbs=1,4-6", "field=117");
    expect_oracle("lte.ul.type1.encode n_rb=9 prbs=1-6", "not-expressible");
    expect_oracle("lte.ul.type1.encode n_rb=9 prbs=1,3,5", "not-expressible");
    expect_oracle("lte.dl.type1.encode n_rb=32 prbs=10,11,18-20,27-29", "field=511");
    expect_oracle("lte.dl.type1.encode n_rb=32 prbs=0,29", "not-expressible");
    expect_oracle("lte.dl.type0.encode n_rb=15 prbs=14", "field=1");
    expect_oracle("lte.dl.type0.encode n_rb=15 prbs=12", "not-expressible");
    expect_oracle("lte.dl.type0.encode n_rb=15 prbs=none", "empty-bitmap: field=0");
    expect_oracle("lte.dl.type2.1c.encode n_rb=50 gap=2 start=0 length=36", "field=17");
    expect_oracle("lte.dl.type2.1c.encode n_rb=50 gap=2 start=0 length=40", "span-past-n-vrb");
    expect_oracle("lte.dl.type2.1c.encode n_rb=50 gap=1 start=2 length=4", "not-expressible");
}

Test(phich, timing_is_table_9_1_2_1_and_fills_the_groups_of_table_6_9_1)
{
    static const char *const delays[] = {"..476..476", "..46...46.", "..6....6..", "..666.....",
                                         "..66......", "..6.......", "..466..47."};

    for (unsigned config = 0; config < 7; config++) {
        const lte_duplex duplex = {true, config};
        unsigned answered[10] = {0};

        for (unsigned n = 0; n < 10; n++) {
            lte_phich_time time = {0, 0, 0};
            const bool uplink = lte_phich_timing(duplex, n, &time) == RA_VALID;

            cr_expect_eq(uplink ? (int)time.delay + '0' : '.', delays[config][n]);
            cr_expect_eq(time.i_phich, config == 0 && n % 5 == 4);
            answered[time.subframe] += uplink;
        }
        for (unsigned i = 0; i < 10; i++) {
            unsigned groups = 9;

            lte_phich_groups_in(rc_lte_band(6), (lte_phich_config){1, false}, duplex, i, &groups);
            cr_expect_eq(groups, answered[i], "configuration %u, subframe %u", config, i);
        }
    }
    expect_oracle("lte.phich.timing n_rb=6 tdd=0 subframe=8", "phich_subframe=2 i_phich=0");
    expect_oracle("lte.phich.groups n_rb=50 ng6=6 ext_cp=1 tdd=1 tdd_config=0 subframe=5",
                  "groups=28");
    expect_oracle("lte.phich.tb2 n_rb=50 ng6=6 ext_cp=0 lowest_prb=6 n_dmrs=0 i_phich=0",
                  "group=0 seq=1");
}

Test(dci, sizes_of_the_channel_bandwidths)
{
    static const unsigned formats[] = {0, 11, 10, 12, 14, 13, 20, 21, 40};
    static const unsigned sizes[][1 + 2 * 9] = {
        /* FDD and TDD for formats 0, 1A, 1, 1B, 1D, 1C, 2, 2A and 4 */
        {6, 21, 23, 21, 23, 19, 22, 22, 25, 22, 25, 8, 8, 31, 34, 28, 31, 30, 32},
        {15, 22, 25, 22, 25, 23, 27, 25, 27, 25, 27, 10, 10, 34, 37, 31, 34, 31, 33},
        {25, 25, 27, 25, 27, 27, 30, 27, 29, 27, 29, 12, 12, 39, 42, 36, 39, 34, 36},
        {50, 27, 29, 27, 29, 31, 34, 28, 31, 28, 31, 13, 13, 43, 46, 41, 43, 36, 38},
        {75, 27, 30, 27, 30, 33, 36, 29, 33, 29, 33, 14, 14, 45, 48, 42, 45, 37, 39},
        {100, 28, 31, 28, 31, 39, 42, 30, 33, 30, 33, 15, 15, 51, 54, 48, 51, 38, 40},
    };
    char id[120];
    char expected[16];

    for (size_t row = 0; row < 6; row++) {
        for (unsigned i = 0; i < 2 * 9; i++) {
            snprintf(id, sizeof id,
                     "lte.dci.size n_rb=%u format=%u tdd=%u other_n_rb=%u ports=2 ul_ports=%d",
                     sizes[row][0], formats[i / 2], i % 2, sizes[row][0],
                     formats[i / 2] == 40 ? 2 : 0);
            snprintf(expected, sizeof expected, "bits=%u", sizes[row][1 + i]);
            expect_oracle(id, expected);
        }
    }
}

Test(dci, padding_rules)
{
    /* Format 0 for 100 RBs has 27 bits without its type bit, and 1A for 6 RBs is padded up to it.
     */
    expect_oracle("lte.dci.size n_rb=6 format=11 tdd=0 other_n_rb=100 ports=1", "bits=27");
    /* Format 4 for 15 RBs has 31 bits, as 2A does. */
    expect_oracle(
        "lte.dci.size n_rb=15 format=40 tdd=0 other_n_rb=15 ports=2 ul_ports=2 dl_format=21",
        "bits=32");
    expect_oracle("lte.dci.size n_rb=110 format=20 tdd=1 other_n_rb=110 ports=4 cif=1", "bits=63");
    expect_oracle("lte.dci.size n_rb=50 format=20 tdd=0 other_n_rb=50 ports=1", "ports-undefined");
}

/* Checks a message in both directions. The bits may have spaces between their fields. */
static void expect_message(const char *config, const char *fields, const char *bits,
                           const char *prbs)
{
    rc_text payload = {0};
    rc_text text[3] = {0};

    rc_text_add(&payload, "payload=0b");
    for (; *bits != '\0'; bits++) {
        rc_text_add_bytes(&payload, bits, *bits != ' ');
    }
    rc_text_addf(&text[0], "lte.dci.pack %s %s", config, fields);
    rc_text_addf(&text[1], "lte.dci.unpack %s %s", config, payload.data);
    rc_text_addf(&text[2], "%s%s", fields, prbs);
    expect_oracle(text[0].data, payload.data);
    expect_oracle(text[1].data, text[2].data);
    rc_text_free(&payload);
    for (size_t i = 0; i < 3; i++) {
        rc_text_free(&text[i]);
    }
}

#define AT_50 "n_rb=50 other_n_rb=50 tdd=0 ports=2 "

Test(dci, where_the_gap_bit_is)
{
    expect_message(AT_50 "format=11",
                   "order=0 distributed=1 gap=2 field=1 mcs=5 ndi=0 rv=2 harq=6 tpc=1",
                   "1 1 1 0000000001 00101 110 0 10 01 0", " slot0=6 slot1=15");
    expect_message(AT_50 "format=11 common_rnti=1",
                   "distributed=1 gap=2 field=1 mcs=5 rv=2 n_prb_1a=3",
                   "1 1 00000000001 00101 000 1 10 01 0", " slot0=6 slot1=15");
    expect_message(AT_50 "format=13", "gap=2 field=17 mcs=31", "1 0010001 11111",
                   " slot0=0-35 slot1=0-35");
}

Test(dci, the_right_values_of_known_faults)
{
    expect_message(AT_50 "format=11", "order=0 distributed=0 field=0 mcs=0 ndi=1 rv=0 harq=0 tpc=0",
                   "1 0 00000000000 00000 000 1 00 00 0", " slot0=0 slot1=0");
    expect_message(
        AT_50 "format=20",
        "ra_type=0 field=1 mcs=1 ndi=0 rv=0 harq=0 tpc=0 swap=1 mcs2=2 ndi2=1 rv2=3 precoding=2",
        "0 00000000000000001 00 000 1 00001 0 00 00010 1 11 010", " slot0=48-49 slot1=48-49");
    expect_message(
        "n_rb=100 other_n_rb=100 tdd=1 tdd_config=1 ports=2 format=0",
        "ra_type=0 hopping=0 field=99 mcs=28 ndi=1 tpc=3 dai=2 csi_request=1 cyclic_shift=7",
        "0 0 0000001100011 11100 1 11 111 10 1 0 0", " slot0=99 slot1=99");
}

Test(dci, order_header_and_clusters)
{
    expect_message(AT_50 "format=11", "order=1 preamble=63 prach_mask=2",
                   "1 0 11111111111 111111 0010 0000", "");
    expect_message("n_rb=6 other_n_rb=6 tdd=0 ports=2 format=10",
                   "field=32 mcs=0 ndi=0 rv=0 harq=0 tpc=3", "100000 00000 000 0 00 11",
                   " slot0=0 slot1=0");
    /* r = 34 needs the hopping flag as its top bit; in format 4 a RIV has a spare bit above it. */
    expect_message("n_rb=6 other_n_rb=6 tdd=0 ports=2 format=0 multi_cluster=1",
                   "ra_type=1 field=34 mcs=0 ndi=0 tpc=0 csi_request=0 cyclic_shift=0",
                   "0 1 00010 00000 0 00 000 0 1 0", " slot0=0,2 slot1=0,2");
    expect_message("n_rb=6 other_n_rb=6 tdd=0 ports=2 format=40",
                   "ra_type=0 field=17 mcs=1 ndi=0 tpc=0 srs_request=3 csi_request=0 "
                   "cyclic_shift=0 mcs2=0 ndi2=1 precoding=0",
                   "0 10001 00 000 0 11 0 00001 0 00000 1 000", " slot0=0-4 slot1=0-4");
}

Test(dci, limits)
{
    /* RIV 800 is 17 VRBs from 0. */
    expect_oracle("lte.dci.unpack " AT_50 "format=11 payload=0b110110010000000000000000000",
                  "over-16-vrbs");
    expect_oracle("lte.dci.unpack " AT_50 "format=11 payload=0b000000000000000000000000000",
                  "other-format");
    expect_oracle("lte.dci.unpack " AT_50 "format=11 payload=0b100000000000000000000000001",
                  "spare-bits-set");
    expect_oracle("lte.dci.unpack " AT_50 "format=11 payload=0b101111111111100000000000010",
                  "reserved-riv");
    expect_oracle("lte.dci.pack " AT_50 "format=11 distributed=1 field=1024", "does-not-fit");
}

Test(dci, format_0_is_too_short_for_r_where_es2654346_says)
{
    prb_set too_short = prb_set_empty();
    rc_text ranges = {0};

    for (unsigned n_rb = LTE_MIN_RB; n_rb <= LTE_MAX_RB; n_rb++) {
        const lte_band *band = rc_lte_band(n_rb);
        const lte_dci_config config = {.dl = band, .ul = band, .multi_cluster = true};
        lte_dci_fields fields = {.value[LTE_DCI_RA_TYPE] = 1};
        lte_dci_payload payload;

        fields.value[LTE_DCI_FIELD] = (int32_t)band->ul_type1.count - 1;
        if (lte_dci_pack(&config, &fields, &payload) == RA_DOES_NOT_FIT) {
            prb_set_add(&too_short, n_rb);
        }
    }
    rc_text_add_ranges(&ranges, &too_short);
    cr_expect_str_eq(ranges.data, "7,9-10,55-63,85-90,101-110");
    rc_text_free(&ranges);
}
