/* The payload size of each DCI format: the sum of its fields, in their order, then its padding. */
#include "reference_private.h"

/* TS 36.212 5.3.3.1: the carrier indicator, in every format but 1C. */
static uint32_t cif_bits(const racheck_dci_config *config)
{
    return config->cif ? 3 : 0;
}

/* TS 36.212 Table 5.3.3.1.2-2: TDD has a DAI, or a UL index in its place, and FDD has neither. */
static uint32_t dai_bits(const racheck_dci_config *config)
{
    return config->tdd ? 2 : 0;
}

/* TS 36.212 5.3.3.1.2: the HARQ process number of the downlink formats. */
uint32_t ref_dci_harq_bits(const racheck_dci_config *config)
{
    return config->tdd ? 4 : 3;
}

/* TS 36.212 Tables 5.3.3.1.3A-1, .4A-1, .5-3, .5A-1 and .8-1, for 2 or 4 ports; 0 if no field. */
uint32_t ref_dci_precoding_bits(const racheck_dci_config *config)
{
    switch (config->format) {
    case RACHECK_FORMAT_1B:
    case RACHECK_FORMAT_1D:
        return config->ports == 4 ? 4 : 2;
    case RACHECK_FORMAT_2:
        return config->ports == 4 ? 6 : 3;
    case RACHECK_FORMAT_2A:
        return config->ports == 4 ? 2 : 0;
    case RACHECK_FORMAT_4:
        return config->ul_ports == 4 ? 6 : 3;
    default:
        return 0;
    }
}

/* TS 36.212 5.3.3.1.8: format 4 has room for either type of allocation. */
uint32_t ref_dci_format4_ra_bits(uint32_t n_ul)
{
    return ref_max(ref_riv_bits(n_ul), ref_ul_type1_bits(n_ul));
}

/* TS 36.212 5.3.3.1.2: the type 0/1 header, which starts above 10 RBs, and the bitmap. */
static uint32_t bitmap_ra_bits(uint32_t n_dl)
{
    return (n_dl > 10 ? 1 : 0) + ref_rbg_count(n_dl);
}

/* TS 36.212 5.3.3.1.2: MCS, HARQ process, NDI, RV, TPC and DAI, as in formats 1, 1A, 1B and 1D. */
static uint32_t one_block_bits(const racheck_dci_config *config)
{
    return 5 + ref_dci_harq_bits(config) + 1 + 2 + 2 + dai_bits(config);
}

/* TS 36.212 Table 5.3.3.1.2-1: the sizes that padding steers clear of. */
static bool is_ambiguous(uint32_t bits)
{
    return bits == 12 || bits == 14 || bits == 16 || bits == 20 || bits == 24 || bits == 26 ||
           bits == 32 || bits == 40 || bits == 44 || bits == 56;
}

/* TS 36.212 5.3.3.1.1 and .3: formats 0 and 1A take the longer one's size, made unambiguous. */
static uint32_t size_0_1a(const racheck_dci_config *config, uint32_t n_dl, uint32_t n_ul)
{
    const uint32_t format0 = cif_bits(config) + 1 + 1 + ref_riv_bits(n_ul) + 5 + 1 + 2 + 3 +
                             dai_bits(config) + (1 + config->csi) + config->srs +
                             (n_ul <= n_dl ? 1 : 0);
    const uint32_t format1a =
        cif_bits(config) + 1 + 1 + ref_riv_bits(n_dl) + one_block_bits(config) + config->srs;
    const uint32_t bits = ref_max(format0, format1a);

    return is_ambiguous(bits) ? bits + 1 : bits;
}

/* TS 36.212 5.3.3.1.2, .3A and .4A: formats 1, 1B and 1D also keep off the size of 0 and 1A. */
static uint32_t pad_past_1a(const racheck_dci_config *config, uint32_t bits)
{
    const uint32_t taken = size_0_1a(config, config->n_rb, config->other_n_rb);

    while (bits == taken || is_ambiguous(bits)) {
        bits++;
    }
    return bits;
}

/* TS 36.212 5.3.3.1.2: format 1. */
static uint32_t size_1(const racheck_dci_config *config)
{
    return pad_past_1a(config,
                       cif_bits(config) + bitmap_ra_bits(config->n_rb) + one_block_bits(config));
}

/* TS 36.212 5.3.3.1.3A and .4A: formats 1B and 1D differ only in what their last bit means. */
static uint32_t size_1b_1d(const racheck_dci_config *config)
{
    return pad_past_1a(config, cif_bits(config) + 1 + ref_riv_bits(config->n_rb) +
                                   one_block_bits(config) + ref_dci_precoding_bits(config) + 1);
}

/* TS 36.212 5.3.3.1.4: format 1C, which is never padded. */
static uint32_t size_1c(const racheck_dci_config *config)
{
    return (config->n_rb >= 50 ? 1 : 0) + ref_1c_riv_bits(config->n_rb) + 5;
}

/* TS 36.212 5.3.3.1.5 to .5C: formats 2 to 2C, which differ after the HARQ process number. */
static uint32_t size_2_to_2c(const racheck_dci_config *config)
{
    const uint32_t srs = config->tdd ? config->srs : 0;
    uint32_t bits = cif_bits(config) + bitmap_ra_bits(config->n_rb) + 2 + dai_bits(config) +
                    ref_dci_harq_bits(config) + 2 * (5 + 1 + 2);

    if (config->format == RACHECK_FORMAT_2B) {
        bits += 1 + srs;
    } else if (config->format == RACHECK_FORMAT_2C) {
        bits += 3 + srs;
    } else {
        bits += 1 + ref_dci_precoding_bits(config);
    }
    return is_ambiguous(bits) ? bits + 1 : bits;
}

/* TS 36.212 5.3.3.1.8: format 4 is padded only to differ from the downlink mode's format. */
static uint32_t size_4(const racheck_dci_config *config)
{
    const uint32_t bits = cif_bits(config) + ref_dci_format4_ra_bits(config->n_rb) + 2 + 3 +
                          dai_bits(config) + (1 + config->csi) + 2 + 1 + 2 * (5 + 1) +
                          ref_dci_precoding_bits(config);
    racheck_dci_config downlink = *config;

    if (config->dl_format == 0) {
        return bits;
    }
    downlink.format = config->dl_format;
    downlink.n_rb = config->other_n_rb;
    downlink.other_n_rb = config->n_rb;

    const uint32_t taken =
        downlink.format == RACHECK_FORMAT_1 ? size_1(&downlink) : size_2_to_2c(&downlink);

    return bits == taken ? bits + 1 : bits;
}

/* TS 36.212 5.3.3.1: the tables of precoding widths have no row for a single port. */
static bool ports_undefined(const racheck_dci_config *config)
{
    const bool format4 = config->format == RACHECK_FORMAT_4;
    const uint32_t downlink = format4 ? config->dl_format : config->format;

    if (format4 && config->ul_ports == 1) {
        return true;
    }
    return config->ports == 1 && (downlink == RACHECK_FORMAT_1B || downlink == RACHECK_FORMAT_1D ||
                                  downlink == RACHECK_FORMAT_2 || downlink == RACHECK_FORMAT_2A);
}

/* TS 36.212 5.3.3.1: a format's size on the PDCCH, with its padding and without the CRC. */
racheck_status ref_dci_size(const racheck_dci_config *in, racheck_dci_size_out *out)
{
    if (ports_undefined(in)) {
        return RACHECK_REJECT;
    }
    switch (in->format) {
    case RACHECK_FORMAT_0:
        out->bits = (int32_t)size_0_1a(in, in->other_n_rb, in->n_rb);
        break;
    case RACHECK_FORMAT_1:
        out->bits = (int32_t)size_1(in);
        break;
    case RACHECK_FORMAT_1A:
        out->bits = (int32_t)size_0_1a(in, in->n_rb, in->other_n_rb);
        break;
    case RACHECK_FORMAT_1B:
    case RACHECK_FORMAT_1D:
        out->bits = (int32_t)size_1b_1d(in);
        break;
    case RACHECK_FORMAT_1C:
        out->bits = (int32_t)size_1c(in);
        break;
    case RACHECK_FORMAT_4:
        out->bits = (int32_t)size_4(in);
        break;
    default:
        out->bits = (int32_t)size_2_to_2c(in);
        break;
    }
    return RACHECK_OK;
}
