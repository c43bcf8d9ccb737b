/* Alt 0 to 5. Tables 7 to 12 are not copied here: each is the least change that makes r fit. */
#include "scheme_cluster.h"

#include "intmath.h"

static unsigned index_bits(unsigned n_rbg)
{
    return bits_for(scheme_cluster_count(n_rbg, 2));
}

/* O_DCI0: a RIV and the hopping flag. */
static unsigned legacy_bits(unsigned n_rb)
{
    return bits_for(n_rb * (n_rb + 1) / 2) + 1;
}

static bool fits(const lte_band *band, scheme_grid grid)
{
    return index_bits(scheme_grid_rbgs(grid)) <= legacy_bits(band->n_rb);
}

/* An RBG size never falls as the band widens, so it must do for every narrower band too. */
static unsigned least_size(const lte_band *band, unsigned left_out, unsigned extra_bits)
{
    unsigned p = band->p;

    for (unsigned n_rb = band->n_rb; n_rb >= LTE_MIN_RB; n_rb--) {
        while (ceil_div(n_rb, p) > left_out &&
               index_bits(ceil_div(n_rb, p) - left_out) > legacy_bits(n_rb) + extra_bits) {
            p++;
        }
    }
    return p;
}

/* Takes blocks of `size` PRBs from the top and the bottom in turn, the top first. */
static scheme_grid without(scheme_grid grid, unsigned blocks, unsigned size)
{
    for (unsigned i = 0; i < blocks; i++) {
        if (i % 2 == 0) {
            grid.end = (grid.end - 1) / size * size;
        } else {
            grid.first += size;
        }
    }
    return grid;
}

static scheme_grid grid_of(const lte_band *band, scheme_alt alt)
{
    const unsigned unit = alt.variant == 0 ? band->p : 1; /* for Alt 2 and 3 */
    scheme_grid grid = {0, band->n_rb, band->p};
    unsigned left_out = 0;

    switch (alt.number) {
    case 1:
        grid.p = least_size(band, alt.variant, 0);
        return without(grid, alt.variant, grid.p);
    case 2:
        while (!fits(band, without(grid, left_out, unit))) {
            left_out++;
        }
        return without(grid, left_out, unit);
    case 3:
        grid.first = alt.first * unit;
        grid.end = min_u((alt.first + alt.count) * unit, band->n_rb);
        return grid;
    case 4:
        grid.p = least_size(band, 0, 1);
        return grid;
    default:
        return grid;
    }
}

unsigned scheme_alt_variants(unsigned number)
{
    static const unsigned variants[] = {1, 3, 2, 2, 2, 1};

    return number <= 5 ? variants[number] : 0;
}

ra_reason scheme_alt_grid(const lte_band *band, scheme_alt alt, scheme_grid *out)
{
    const unsigned blocks = alt.variant == 0 ? band->n_rbg : band->n_rb;

    if (alt.variant >= scheme_alt_variants(alt.number) ||
        (alt.number == 3 && (alt.first >= blocks || alt.count > blocks - alt.first))) {
        return RA_OUT_OF_DOMAIN;
    }
    if (alt.number == 1 && alt.variant == 0 && band->n_rb <= 10) {
        return RA_NO_RBG_SIZE;
    }
    const scheme_grid grid = grid_of(band, alt);

    if (scheme_cluster_count(scheme_grid_rbgs(grid), 2) == 0) {
        return RA_TOO_FEW_BLOCKS;
    }
    if (index_bits(scheme_grid_rbgs(grid)) > scheme_field_bits(band, alt, true)) {
        return RA_DOES_NOT_FIT;
    }
    *out = grid;
    return RA_VALID;
}

unsigned scheme_field_bits(const lte_band *band, scheme_alt alt, bool is_clustered)
{
    const unsigned flag = alt.format_x ? 0 : 1;
    unsigned bits = legacy_bits(band->n_rb);

    if (alt.number == 5) { /* equations 9 to 12 */
        bits = band->riv.bits + flag;
        while (bits < band->ul_type1.bits) {
            bits++;
        }
    } else if (alt.number == 4 && is_clustered &&
               (alt.variant == 0 || band->ul_type1.bits > bits)) {
        bits++;
    }
    return is_clustered ? bits : bits - flag;
}

ra_reason scheme_field_of(const lte_band *band, scheme_alt alt, bool is_clustered,
                          scheme_placement placement, scheme_field *out)
{
    scheme_field field = {is_clustered, {0, band->n_rb, 1}, .count = band->riv.count};

    if (alt.variant >= scheme_alt_variants(alt.number) ||
        placement > (is_clustered && !alt.format_x ? SCHEME_AFTER_FLAG : SCHEME_AT_MSB)) {
        return RA_OUT_OF_DOMAIN;
    }
    if (is_clustered) {
        const ra_reason reason = scheme_alt_grid(band, alt, &field.grid);

        if (reason != RA_VALID) {
            return reason;
        }
        field.count = scheme_cluster_count(scheme_grid_rbgs(field.grid), 2);
    }
    field.bits = bits_for(field.count);
    const unsigned spare = scheme_field_bits(band, alt, is_clustered) - field.bits;

    if (placement != SCHEME_AT_MSB) {
        field.before = placement == SCHEME_AT_LSB ? spare : min_u(spare, 1);
    }
    field.after = spare - field.before;
    *out = field;
    return RA_VALID;
}

static ra_reason decode_value(const lte_band *band, const scheme_field *layout, uint32_t value,
                              prb_set *out)
{
    scheme_clusters clusters = {0};
    lte_span span = {0, 0};
    const ra_reason reason =
        layout->is_clustered
            ? scheme_cluster_decode(layout->grid, SCHEME_METHOD_1_1, 2, value, &clusters)
            : lte_riv_span(band, value, &span);

    if (reason == RA_VALID) {
        *out = clusters.prbs;
        prb_set_add_range(out, span.start, (unsigned)span.start + span.length);
    }
    return reason;
}

ra_reason scheme_field_decode(const lte_band *band, const scheme_field *layout, uint32_t field,
                              prb_set *out)
{
    const unsigned width = layout->before + layout->bits + layout->after;
    uint32_t value = 0;

    if (!fits_in(field, width)) {
        return RA_OUT_OF_DOMAIN;
    }
    for (unsigned i = 0; i < width; i++) {
        const bool bit = bit_from_msb(field, width, i);

        if (i >= layout->before && i < layout->before + layout->bits) {
            value = 2 * value + bit;
        } else if (bit) {
            return RA_SPARE_BITS_SET;
        }
    }
    return decode_value(band, layout, value, out);
}
