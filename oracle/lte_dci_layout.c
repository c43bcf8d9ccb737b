/* TS 36.212 5.3.3.1: each format's fields in the order of its clause, and the padding rules. */
#include "lte_dci.h"
#include "lte_hopping.h"
#include "lte_private.h"

typedef struct builder {
    const lte_dci_config *config;
    const int32_t *value;
    lte_dci_layout *layout;
} builder;

static void add(const builder *b, lte_dci_role role, lte_dci_field field, unsigned width)
{
    if (width > 0) {
        b->layout->parts[b->layout->count++] = (lte_dci_part){role, field, width};
        b->layout->bits += width;
    }
}

static void field(const builder *b, lte_dci_field name, unsigned width)
{
    add(b, LTE_DCI_CARRIES, name, width);
}

static void filler(const builder *b, lte_dci_role role, unsigned width)
{
    add(b, role, LTE_DCI_FIELD_COUNT, width);
}

static void field_or_reserved(const builder *b, bool has_meaning, lte_dci_field name,
                              unsigned width)
{
    add(b, has_meaning ? LTE_DCI_CARRIES : LTE_DCI_RESERVED, name, width);
}

static bool is_set(const builder *b, lte_dci_field name)
{
    return b->value[name] == 1;
}

static unsigned by_ports(unsigned ports, unsigned with_2, unsigned with_4)
{
    return ports == 4 ? with_4 : with_2;
}

/* An option's bits, which exist only in the UE-specific search space. */
static unsigned option_bits(const builder *b, bool is_on, unsigned width)
{
    return is_on && !b->config->common_rnti ? width : 0;
}

static void carrier(const builder *b)
{
    field(b, LTE_DCI_CARRIER, option_bits(b, b->config->cif, 3));
}

static void harq(const builder *b)
{
    field_or_reserved(b, !b->config->common_rnti, LTE_DCI_HARQ, b->config->duplex.tdd ? 4 : 3);
}

/* Table 5.3.3.1.2-2: present in all of TDD, but it applies only to configurations 1-6. */
static void downlink_dai(const builder *b)
{
    const lte_duplex duplex = b->config->duplex;

    field_or_reserved(b, duplex.config != 0 && !b->config->common_rnti, LTE_DCI_DAI,
                      duplex.tdd ? 2 : 0);
}

static void uplink_control(const builder *b)
{
    const lte_duplex duplex = b->config->duplex;

    field(b, LTE_DCI_TPC, 2);
    field(b, LTE_DCI_CYCLIC_SHIFT, 3);
    field(b, duplex.config == 0 ? LTE_DCI_UL_INDEX : LTE_DCI_DAI, duplex.tdd ? 2 : 0);
    field(b, LTE_DCI_CSI_REQUEST, 1 + option_bits(b, b->config->csi, 1));
}

/* TS 36.213 8.1.2: a longer field holds the value in its last bits, and a shorter one its low bits.
 */
static void right_aligned(const builder *b, unsigned value_width, unsigned field_width)
{
    filler(b, LTE_DCI_SPARE, field_width - min_u(value_width, field_width));
    field(b, LTE_DCI_FIELD, min_u(value_width, field_width));
}

/* 5.3.3.1.1. Type 1 takes the hopping flag as its top bit. */
static void format_0(const builder *b)
{
    const lte_band *ul = b->config->ul;

    carrier(b);
    filler(b, LTE_DCI_ZEROS, 1);
    if (is_set(b, LTE_DCI_RA_TYPE)) {
        right_aligned(b, ul->ul_type1.bits, 1 + ul->riv.bits);
    } else {
        const unsigned hop_bits = is_set(b, LTE_DCI_HOPPING) ? lte_hop_bits(ul) : 0;

        field(b, LTE_DCI_HOPPING, 1);
        field(b, LTE_DCI_HOP_BITS, hop_bits);
        field(b, LTE_DCI_FIELD, ul->riv.bits - hop_bits);
    }
    field(b, LTE_DCI_MCS, 5);
    field(b, LTE_DCI_NDI, 1);
    uplink_control(b);
    field(b, LTE_DCI_SRS_REQUEST, option_bits(b, b->config->srs, 1));
    field(b, LTE_DCI_RA_TYPE, ul->n_rb <= b->config->dl->n_rb ? 1 : 0);
}

/* 5.3.3.1.8. */
static void format_4(const builder *b)
{
    const unsigned riv_bits = b->config->ul->riv.bits;
    const unsigned r_bits = b->config->ul->ul_type1.bits;

    carrier(b);
    right_aligned(b, is_set(b, LTE_DCI_RA_TYPE) ? r_bits : riv_bits,
                  r_bits > riv_bits ? r_bits : riv_bits);
    uplink_control(b);
    field(b, LTE_DCI_SRS_REQUEST, 2);
    field(b, LTE_DCI_RA_TYPE, 1);
    field(b, LTE_DCI_MCS, 5);
    field(b, LTE_DCI_NDI, 1);
    field(b, LTE_DCI_MCS2, 5);
    field(b, LTE_DCI_NDI2, 1);
    field(b, LTE_DCI_PRECODING, by_ports(b->config->ul_ports, 3, 6));
}

static void bitmap_allocation(const builder *b)
{
    field(b, LTE_DCI_RA_TYPE, b->config->dl->n_rb >= LTE_MIN_TYPE1_RB ? 1 : 0);
    field(b, LTE_DCI_FIELD, b->config->dl->n_rbg);
}

static bool signals_gap(const builder *b)
{
    return is_set(b, LTE_DCI_DISTRIBUTED) && b->config->dl->n_gaps == 2;
}

/* With a C-RNTI, the gap takes the RIV's top bit. */
static void span_allocation(const builder *b)
{
    const unsigned gap_bits = signals_gap(b) && !b->config->common_rnti ? 1 : 0;

    field(b, LTE_DCI_DISTRIBUTED, 1);
    field(b, LTE_DCI_GAP, gap_bits);
    field(b, LTE_DCI_FIELD, b->config->dl->riv.bits - gap_bits);
}

/* With a common RNTI, which only format 1A has, the NDI and TPC bits are put to other uses. */
static void one_codeword(const builder *b)
{
    field(b, LTE_DCI_MCS, 5);
    harq(b);
    if (b->config->common_rnti) {
        field_or_reserved(b, signals_gap(b), LTE_DCI_GAP, 1);
        field(b, LTE_DCI_RV, 2);
        filler(b, LTE_DCI_RESERVED, 1);
        field(b, LTE_DCI_N_PRB_1A, 1);
    } else {
        field(b, LTE_DCI_NDI, 1);
        field(b, LTE_DCI_RV, 2);
        field(b, LTE_DCI_TPC, 2);
    }
    downlink_dai(b);
}

/* 5.3.3.1.2. */
static void format_1(const builder *b)
{
    carrier(b);
    bitmap_allocation(b);
    one_codeword(b);
}

/* 5.3.3.1.3. An order's remaining bits come with the padding. */
static void format_1a(const builder *b)
{
    carrier(b);
    filler(b, LTE_DCI_ONES, 1);
    if (is_set(b, LTE_DCI_ORDER)) {
        filler(b, LTE_DCI_ZEROS, 1);
        filler(b, LTE_DCI_ONES, b->config->dl->riv.bits);
        field(b, LTE_DCI_PREAMBLE, 6);
        field(b, LTE_DCI_PRACH_MASK, 4);
        return;
    }
    span_allocation(b);
    one_codeword(b);
    field(b, LTE_DCI_SRS_REQUEST, option_bits(b, b->config->srs, 1));
}

/* 5.3.3.1.3A and 5.3.3.1.4A. */
static void format_1b_or_1d(const builder *b)
{
    carrier(b);
    span_allocation(b);
    one_codeword(b);
    field(b, LTE_DCI_PRECODING, by_ports(b->config->ports, 2, 4));
    field(b, b->config->format == LTE_FORMAT_1B ? LTE_DCI_PMI_CONFIRM : LTE_DCI_POWER_OFFSET, 1);
}

/* 5.3.3.1.4. */
static void format_1c(const builder *b)
{
    field(b, LTE_DCI_GAP, b->config->dl->n_gaps - 1);
    field(b, LTE_DCI_FIELD, b->config->dl->riv_1c[0].bits);
    field(b, LTE_DCI_MCS, 5);
}

/* 5.3.3.1.5 to 5.3.3.1.5C. */
static void formats_2(const builder *b)
{
    const lte_dci_config *config = b->config;

    carrier(b);
    bitmap_allocation(b);
    field(b, LTE_DCI_TPC, 2);
    downlink_dai(b);
    harq(b);
    if (config->format == LTE_FORMAT_2 || config->format == LTE_FORMAT_2A) {
        add(b, lte_dci_disabled_blocks(b->value) > 0 ? LTE_DCI_IDLE : LTE_DCI_CARRIES, LTE_DCI_SWAP,
            1);
    } else {
        field(b, LTE_DCI_SCRAMBLING, config->format == LTE_FORMAT_2B ? 1 : 0);
        field(b, LTE_DCI_ANTENNA, config->format == LTE_FORMAT_2C ? 3 : 0);
        field(b, LTE_DCI_SRS_REQUEST, option_bits(b, config->srs && config->duplex.tdd, 1));
    }
    field(b, LTE_DCI_MCS, 5);
    field(b, LTE_DCI_NDI, 1);
    field(b, LTE_DCI_RV, 2);
    field(b, LTE_DCI_MCS2, 5);
    field(b, LTE_DCI_NDI2, 1);
    field(b, LTE_DCI_RV2, 2);
    field(b, LTE_DCI_PRECODING, config->format == LTE_FORMAT_2 ? by_ports(config->ports, 3, 6) : 0);
    field(b, LTE_DCI_PRECODING,
          config->format == LTE_FORMAT_2A ? by_ports(config->ports, 0, 2) : 0);
}

/* Leaves the layout empty if there is no such format. */
static void lay_out_unpadded(const builder *b)
{
    static void (*const formats[LTE_FORMAT_4 + 1])(const builder *) = {
        [LTE_FORMAT_0] = format_0,   [LTE_FORMAT_1] = format_1,
        [LTE_FORMAT_1A] = format_1a, [LTE_FORMAT_1B] = format_1b_or_1d,
        [LTE_FORMAT_1C] = format_1c, [LTE_FORMAT_1D] = format_1b_or_1d,
        [LTE_FORMAT_2] = formats_2,  [LTE_FORMAT_2A] = formats_2,
        [LTE_FORMAT_2B] = formats_2, [LTE_FORMAT_2C] = formats_2,
        [LTE_FORMAT_4] = format_4,
    };
    const unsigned format = b->config->format;

    b->layout->count = 0;
    b->layout->bits = 0;
    if (format <= LTE_FORMAT_4 && formats[format] != 0) {
        formats[format](b);
    }
}

static unsigned unpadded_size(lte_dci_config config, lte_dci_format format)
{
    static const lte_dci_fields zeros;
    lte_dci_layout layout;

    config.format = format;
    lay_out_unpadded(&(builder){&config, zeros.value, &layout});
    return layout.bits;
}

/* Table 5.3.3.1.2-1. */
static bool is_ambiguous(unsigned size)
{
    return size == 12 || size == 14 || size == 16 || size == 20 || size == 24 || size == 26 ||
           size == 32 || size == 40 || size == 44 || size == 56;
}

/* 1A is padded up to format 0 and off an ambiguous size; format 0 is then padded up to 1A. */
static unsigned size_of_0_and_1a(const lte_dci_config *config)
{
    const unsigned uplink = unpadded_size(*config, LTE_FORMAT_0);
    unsigned size = unpadded_size(*config, LTE_FORMAT_1A);

    if (size < uplink) {
        size = uplink;
    }
    return is_ambiguous(size) ? size + 1 : size;
}

/* Any format but 4. */
static unsigned padded_size(const lte_dci_config *config, lte_dci_format format)
{
    if (format == LTE_FORMAT_0 || format == LTE_FORMAT_1A) {
        return size_of_0_and_1a(config);
    }
    unsigned size = unpadded_size(*config, format);

    if (format >= LTE_FORMAT_2) {
        return is_ambiguous(size) ? size + 1 : size;
    }
    if (format != LTE_FORMAT_1C) {
        const unsigned taken = size_of_0_and_1a(config);

        while (size == taken || is_ambiguous(size)) {
            size++;
        }
    }
    return size;
}

static bool lacks_ports(const lte_dci_config *config, lte_dci_format format)
{
    return config->ports != 2 && config->ports != 4 &&
           (format == LTE_FORMAT_1B || format == LTE_FORMAT_1D || format == LTE_FORMAT_2 ||
            format == LTE_FORMAT_2A);
}

ra_reason lte_dci_size(const lte_dci_config *config, unsigned *bits)
{
    const unsigned unpadded = unpadded_size(*config, config->format);

    if (unpadded == 0 || config->duplex.config > (config->duplex.tdd ? 6U : 0U)) {
        return RA_OUT_OF_DOMAIN;
    }
    if (config->format != LTE_FORMAT_4) {
        if (lacks_ports(config, config->format)) {
            return RA_PORTS_UNDEFINED;
        }
        *bits = padded_size(config, config->format);
        return RA_VALID;
    }
    if ((config->ul_ports != 2 && config->ul_ports != 4) ||
        lacks_ports(config, config->dl_format)) {
        return RA_PORTS_UNDEFINED;
    }
    const bool ties =
        config->dl_format != LTE_FORMAT_0 && unpadded == padded_size(config, config->dl_format);
    *bits = ties ? unpadded + 1 : unpadded;
    return RA_VALID;
}

ra_reason lte_dci_lay_out(const lte_dci_config *config, const lte_dci_fields *fields,
                          lte_dci_layout *layout)
{
    const builder b = {config, fields->value, layout};
    unsigned size = 0;
    const ra_reason reason = lte_dci_size(config, &size);

    if (reason == RA_VALID) {
        lay_out_unpadded(&b);
        filler(&b, LTE_DCI_PADDING, size - layout->bits);
    }
    return reason;
}
