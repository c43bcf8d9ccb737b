#include "vectors/lte/working.h"

#include "vectors/answer.h"
#include "vectors/lte/cases.h"

void rc_lte_add_bits(rc_text *text, uint32_t value, unsigned width)
{
    for (unsigned bit = width; bit > 0; bit--) {
        rc_text_add_int(text, value >> (bit - 1) & 1U);
    }
}

void rc_lte_show_field(rc_working *working, uint32_t field, unsigned width)
{
    rc_text *text = rc_working_step(working, "field");

    rc_lte_add_bits(text, field, width);
    rc_text_addf(text, " (%u bits)", width);
}

static void show_rbgs(rc_working *working, const lte_band *band)
{
    rc_text *text = rc_working_step(working, "RBG size");

    rc_text_addf(text, "P = %u, so N_RBG = %u", band->p, band->n_rbg);
    if (band->n_rb % band->p != 0) {
        rc_text_addf(text, "; the last RBG has %u RB%s", band->n_rb % band->p,
                     rc_plural(band->n_rb % band->p));
    }
}

static void show_set(rc_working *working, const char *label, const prb_set *set)
{
    rc_text *text = rc_working_step(working, label);

    rc_text_add_ranges(text, set);
    rc_text_add(text, text->length == 0 ? "none" : "");
}

static void show_localized(rc_working *working)
{
    rc_text_add(rc_working_step(working, "VRB -> PRB"), "localized: PRB = VRB in both slots");
}

void rc_lte_working_type0(const uint32_t *in, rc_working *working)
{
    const lte_band *band = band_of(in);
    prb_set rbgs = prb_set_empty();

    for (unsigned rbg = 0; rbg < band->n_rbg; rbg++) {
        if ((in[IN_FIELD] >> (band->n_rbg - 1 - rbg) & 1U) != 0) {
            prb_set_add(&rbgs, rbg);
        }
    }
    show_rbgs(working, band);
    rc_lte_show_field(working, in[IN_FIELD], band->n_rbg);
    show_set(working, "RBGs", &rbgs);
    show_localized(working);
}

void rc_lte_working_type1(const uint32_t *in, rc_working *working)
{
    const lte_band *band = band_of(in);
    const lte_type1_field parts = lte_dl_type1_split(band, in[IN_FIELD]);
    prb_set addressed = prb_set_empty();

    show_rbgs(working, band);
    rc_lte_show_field(working, in[IN_FIELD], band->n_rbg);
    rc_text *text = rc_working_step(working, "parts");
    rc_text_addf(text, "subset %u, shift %u, bitmap ", parts.subset, parts.shift);
    rc_lte_add_bits(text, parts.bitmap, band->type1_bits);
    if (parts.subset >= band->p) {
        return;
    }
    const lte_type1_window *window = &band->type1[parts.subset][parts.shift];
    rc_text_addf(rc_working_step(working, "subset"), "%u VRBs; the bitmap covers %u from offset %u",
                 window->subset_size, band->type1_bits, window->offset);
    for (unsigned i = 0; i < band->type1_bits; i++) {
        prb_set_add(&addressed, window->vrb[i]);
    }
    show_set(working, "addresses", &addressed);
    show_localized(working);
}

/* Says which of the clause's two formulas gives this RIV. */
static void add_riv_sum(rc_text *text, unsigned n, lte_span span, uint32_t riv)
{
    if (span.length - 1U <= n / 2) {
        rc_text_addf(text, "%u = %u * (%u - 1) + %u", riv, n, span.length, span.start);
    } else {
        rc_text_addf(text, "%u = %u * (%u - %u + 1) + (%u - 1 - %u)", riv, n, n, span.length, n,
                     span.start);
    }
}

lte_span rc_lte_show_riv(rc_working *working, const lte_riv_table *table, uint32_t riv)
{
    const lte_span span = table->span[riv];
    rc_text *text = rc_working_step(working, "RIV");

    if (span.length == 0) {
        rc_text_addf(text, "%u is reserved: the spans of %u blocks take 0..%u", riv, table->n,
                     table->count - 1);
    } else {
        add_riv_sum(text, table->n, span, riv);
        rc_text_addf(text, " -> start %u, length %u", span.start, span.length);
    }
    return span;
}

void rc_lte_working_type2(const uint32_t *in, rc_working *working)
{
    const lte_band *band = band_of(in);

    rc_lte_show_field(working, in[IN_FIELD], band->riv.bits);
    if (rc_lte_show_riv(working, &band->riv, in[IN_FIELD]).length > 0) {
        show_localized(working);
    }
}

static const lte_dvrb_map *show_gap(rc_working *working, const uint32_t *in)
{
    const lte_band *band = band_of(in);
    const lte_dvrb_map *map = &band->dvrb[in[IN_GAP] - 1];

    rc_text_addf(rc_working_step(working, "RBG size"), "P = %u", band->p);
    rc_text_addf(rc_working_step(working, "gap"), "N_gap,%u = %u, so N_VRB = %u", in[IN_GAP],
                 map->n_gap, map->n_vrb);
    rc_text_addf(rc_working_step(working, "interleaver"),
                 "%u unit%s of %u VRBs: 4 columns, %u rows, %u nulls", map->n_vrb / map->unit,
                 rc_plural(map->n_vrb / map->unit), map->unit, map->n_row, map->n_null);
    return map;
}

static void show_mapping(rc_working *working, const lte_dvrb_map *map, unsigned start,
                         unsigned length)
{
    if (length == 0) {
        return;
    }
    rc_text *text = rc_working_step(working, "VRB -> PRB");
    if (start + length > map->n_vrb) {
        rc_text_addf(text, "none: VRB %u is past the last, %u", start + length - 1, map->n_vrb - 1);
        return;
    }
    for (unsigned vrb = start; vrb < start + length; vrb++) {
        rc_text_addf(text, "%u->%u/%u ", vrb, map->prb[0][vrb], map->prb[1][vrb]);
    }
    rc_text_add(text, "(slot0/slot1)");
}

void rc_lte_working_dist(const uint32_t *in, rc_working *working)
{
    const lte_band *band = band_of(in);
    const lte_dvrb_map *map = show_gap(working, in);

    rc_lte_show_field(working, in[IN_GAP_FIELD], band->riv.bits);
    const lte_span span = rc_lte_show_riv(working, &band->riv, in[IN_GAP_FIELD]);
    show_mapping(working, map, span.start, span.length);
}

void rc_lte_working_1c(const uint32_t *in, rc_working *working)
{
    const lte_band *band = band_of(in);
    const lte_dvrb_map *map = show_gap(working, in);
    const lte_riv_table *table = &band->riv_1c[in[IN_GAP] - 1];
    lte_span vrbs = {0, 0};

    rc_text_addf(rc_working_step(working, "step"), "N_step = %u, so the RIV counts among %u steps",
                 band->step_1c, table->n);
    rc_lte_show_field(working, in[IN_GAP_FIELD], band->riv_1c[0].bits);
    rc_lte_show_riv(working, table, in[IN_GAP_FIELD]);
    if (lte_riv_span_1c(band, in[IN_GAP], in[IN_GAP_FIELD], &vrbs) == RA_VALID) {
        rc_text_addf(rc_working_step(working, "in VRBs"), "start %u, length %u", vrbs.start,
                     vrbs.length);
        show_mapping(working, map, vrbs.start, vrbs.length);
    }
}

void rc_lte_working_vrb(const uint32_t *in, rc_working *working)
{
    show_mapping(working, show_gap(working, in), in[IN_GAP_VRB], 1);
}

void rc_lte_working_riv_encode(const uint32_t *in, rc_working *working)
{
    const lte_band *band = band_of(in);
    uint32_t riv = 0;

    lte_riv_encode(band, in[IN_START], in[IN_LENGTH], &riv);
    rc_text_addf(rc_working_step(working, "branch"), "length - 1 = %u is %s floor(N / 2) = %u",
                 in[IN_LENGTH] - 1, in[IN_LENGTH] - 1 <= band->n_rb / 2 ? "at most" : "above",
                 band->n_rb / 2);
    add_riv_sum(rc_working_step(working, "RIV"), band->n_rb, band->riv.span[riv], riv);
    rc_lte_add_bits(rc_working_step(working, "bits"), riv, band->riv.bits);
}

static void show_pusch_size(rc_working *working, ra_reason reason, const prb_slots *slots)
{
    if (rc_has_answer(reason)) {
        rc_text_addf(rc_working_step(working, "PUSCH size"), "%u, which is %s2^a * 3^b * 5^c",
                     prb_set_count(&slots->slot[0]), reason == RA_VALID ? "" : "not ");
    }
}

void rc_lte_working_ul_type0(const uint32_t *in, rc_working *working)
{
    prb_slots slots;

    rc_lte_working_type2(in, working);
    show_pusch_size(working, lte_ul_type0(band_of(in), in[IN_FIELD], &slots), &slots);
}

void rc_lte_working_ul_type1(const uint32_t *in, rc_working *working)
{
    const lte_band *band = band_of(in);
    const uint32_t r = in[IN_FIELD];
    const uint8_t *s = band->ul_type1.clusters[r].s;
    const unsigned n = band->n_rbg + 1;
    prb_slots slots;

    show_rbgs(working, band);
    rc_lte_show_field(working, r, band->ul_type1.bits);
    rc_text *text = rc_working_step(working, "index");
    if (s[0] == 0) {
        rc_text_addf(text, "r = %u is reserved: the C(%u,4) combinations take 0..%u", r, n,
                     band->ul_type1.count - 1);
        return;
    }
    rc_text_addf(text, "r = %u = C(%u,4) + C(%u,3) + C(%u,2) + C(%u,1) -> s = %u, %u, %u, %u", r,
                 n - s[0], n - s[1], n - s[2], n - s[3], s[0], s[1], s[2], s[3]);
    rc_text_addf(rc_working_step(working, "clusters"), "RBGs %u..%d and %u..%d, counting from 1",
                 s[0], s[1] - 1, s[2], s[3] - 1);
    show_localized(working);
    show_pusch_size(working, lte_ul_type1(band, r, &slots), &slots);
}

/* An encoder's working is the decoder's, for the field that it finds. */
static void show_encoding(const uint32_t *in, rc_working *working,
                          ra_reason (*encode)(const lte_band *, const prb_set *, uint32_t *),
                          void (*show_decoding)(const uint32_t *, rc_working *))
{
    uint32_t decoder_in[2] = {in[IN_N_RB], 0};

    if (rc_has_answer(encode(band_of(in), rc_set_at(in + IN_PRBS), &decoder_in[IN_FIELD]))) {
        show_decoding(decoder_in, working);
    } else {
        show_rbgs(working, band_of(in));
    }
}

void rc_lte_working_type0_encode(const uint32_t *in, rc_working *working)
{
    show_encoding(in, working, lte_dl_type0_encode, rc_lte_working_type0);
}

void rc_lte_working_type1_encode(const uint32_t *in, rc_working *working)
{
    show_encoding(in, working, lte_dl_type1_encode, rc_lte_working_type1);
}

void rc_lte_working_ul_type1_encode(const uint32_t *in, rc_working *working)
{
    show_encoding(in, working, lte_ul_type1_encode, rc_lte_working_ul_type1);
}

void rc_lte_working_1c_encode(const uint32_t *in, rc_working *working)
{
    uint32_t decoder_in[3] = {in[IN_N_RB], in[IN_GAP], 0};

    if (lte_dl_type2_1c_encode(band_of(in), in[IN_GAP], in[IN_GAP_START], in[IN_GAP_LENGTH],
                               &decoder_in[IN_GAP_FIELD]) == RA_VALID) {
        rc_lte_working_1c(decoder_in, working);
    } else {
        show_gap(working, in);
        rc_text_addf(rc_working_step(working, "step"),
                     "start and length must be multiples of N_step = %u", band_of(in)->step_1c);
    }
}
