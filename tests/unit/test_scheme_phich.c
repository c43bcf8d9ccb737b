/* ES2547266: its worked examples and figures, its collision, and LTE as a special case of it. */
#include "tests/unit/helpers.h"

#include "oracle/scheme_phich.h"
#include "vectors/lte/bands.h"

#define EXAMPLE " n_rb=24 k=2 n_dmrs=0 highest=0 usf=1 start=3 length=2 "

Test(scheme_phich, the_worked_examples_give_27_27_7_and_7)
{
    expect_oracle("scheme.phich.index" EXAMPLE "approach=1 n_group=3 form=2", "index=27");
    expect_oracle("scheme.phich.index" EXAMPLE "approach=2 n_group=6", "index=27");
    expect_oracle("scheme.phich.index" EXAMPLE "approach=3 n_group=6", "index=7");
    expect_oracle("scheme.phich.index" EXAMPLE "approach=4 n_group=6 form=2", "index=7");

    expect_oracle("scheme.phich.resource" EXAMPLE "approach=1 n_group=3", "group=3 seq=1");
    expect_oracle("scheme.phich.resource" EXAMPLE "approach=2 n_group=6", "group=3 seq=4");
    expect_oracle("scheme.phich.resource" EXAMPLE "approach=3 n_group=6", "group=1 seq=1");
    expect_oracle("scheme.phich.resource" EXAMPLE "approach=4 n_group=6", "group=3 seq=1");
}

/* Indexgroup + Indexlocal * Ngroup, with the examples' values. */
Test(scheme_phich, the_first_forms_give_other_indices)
{
    expect_oracle("scheme.phich.first" EXAMPLE "n_group=3", "index=6");
    expect_oracle("scheme.phich.index" EXAMPLE "approach=4 n_group=6 form=1", "index=9");
}

static scheme_phich phich(scheme_phich_config config, scheme_pusch pusch)
{
    scheme_phich at = {0};

    if (scheme_phich_of(config, pusch, &at) != RA_VALID) {
        cr_assert_fail("refused at %u RBs", config.n_rb);
    }
    return at;
}

static scheme_phich in_example(unsigned approach, unsigned usf, unsigned prb)
{
    return phich((scheme_phich_config){24, approach, 2, approach == 1 ? 3 : 6, false},
                 (scheme_pusch){usf, prb, 1, 0});
}

/* Group 3 of figures 2 to 5, whose PRBs are numbered as each approach numbers them. */
Test(scheme_phich, the_fourth_group_holds_the_published_prbs)
{
    static const unsigned numbers[4][8] = {
        {24, 27, 30, 33, 36, 39, 42, 45},
        {3, 9, 15, 21, 27, 33, 39, 45},
        {3, 9, 15, 21, 27, 33, 39, 45},
        {6, 7, 18, 19, 30, 31, 42, 43},
    };

    for (unsigned n = 0; n < 32; n++) {
        const unsigned approach = 1 + n / 8;
        const unsigned number = numbers[n / 8][n % 8];
        const scheme_phich at = approach <= 2 ? in_example(approach, number / 24, number % 24)
                                              : in_example(approach, number % 2, number / 2);

        cr_expect(at.group == 3 && at.local == n % 8, "approach %u, number %u", approach, number);
    }
}

Test(scheme_phich, only_the_first_form_of_the_first_approach_collides)
{
    for (unsigned n = 0; n < 8; n++) {
        uint64_t indices = 0;

        for (unsigned pair = 0; pair < 48; pair++) {
            indices |= UINT64_C(1) << in_example(1 + n / 2, pair / 24, pair % 24).index[n % 2];
        }
        cr_expect_eq(__builtin_popcountll(indices), n == 0 ? 27 : 48);
    }
}

/* The text's PUSCH on PRBs 2 to 5. */
Test(scheme_phich, a_pusch_is_known_by_its_lowest_or_highest_prb)
{
    const scheme_pusch pusch = {0, 2, 4, 0};

    cr_expect_eq(phich((scheme_phich_config){24, 1, 1, 6, false}, pusch).group, 2);
    cr_expect_eq(phich((scheme_phich_config){24, 1, 1, 6, true}, pusch).group, 5);
}

/* With the normal cyclic prefix. IndexUSF is I_PHICH; with one subframe, all approaches agree. */
Test(scheme_phich, approach_1_is_lte)
{
    static const unsigned ng6[] = {1, 3, 6, 12};
    unsigned differing = 0;

    for (unsigned n = 0; n < 105 * 4; n++) {
        const lte_band *band = rc_lte_band(6 + n / 4);
        const lte_phich_config lte = {ng6[n % 4], false};

        for (unsigned i = 0; i < band->n_rb * 8; i++) {
            const unsigned variant = (i + n) % 6; /* two subframes of approach 1, or one of each */
            const scheme_phich_config config = {band->n_rb, variant < 2 ? 1 : variant - 1,
                                                variant < 2 ? 2 : 1, lte_phich_groups(band, lte),
                                                false};
            const scheme_phich at = phich(config, (scheme_pusch){variant == 1, i / 8, 1, i % 8});
            lte_phich_resource resource = {0, 0};

            lte_phich(band, lte, i / 8, i % 8, variant == 1, &resource);
            differing += at.group != resource.group || at.local != resource.seq;
        }
    }
    cr_expect_eq(differing, 0);
}
