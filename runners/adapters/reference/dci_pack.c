/*
 * From a DCI message's fields to its payload. The grant is not judged: only what cannot be written
 * is refused. A field that the message lacks arrives as 0, and so fills bits that are reserved.
 */
#include "reference_private.h"

typedef struct writer {
    racheck_bits *payload;
    uint32_t next;
    bool overflow; /* a value was wider than its field */
} writer;

/* TS 36.212 5.3.3.1: fields follow one another, each from its most significant bit. */
static void put(writer *w, uint32_t width, int32_t value)
{
    const uint32_t bits = (uint32_t)value;

    if (bits >> width != 0) {
        w->overflow = true;
    }
    for (uint32_t i = width; i > 0; i--) {
        racheck_bits_set(w->payload, w->next++, bits >> (i - 1) & 1);
    }
}

/* Writes a field that a configuration may lack. There is then no room for any value but 0. */
static void put_if(writer *w, bool present, uint32_t width, int32_t value)
{
    put(w, present ? width : 0, value);
}

/* TS 36.212 5.3.3.1.1 and .8: the run from TPC to the CSI request that both uplink formats have. */
static void put_ul_control(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    put(w, 2, f->tpc);
    put(w, 3, f->cyclic_shift);
    put_if(w, c->tdd, 2, c->tdd_config == 0 ? f->ul_index : f->dai);
    put(w, 1 + c->csi, f->csi_request);
}

/* TS 36.212 5.3.3.1.2: the run from MCS to DAI of formats 1, 1A, 1B and 1D. */
static void put_one_block(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    put(w, 5, f->mcs);
    put(w, ref_dci_harq_bits(c), f->harq);
    put(w, 1, f->ndi);
    put(w, 2, f->rv);
    put(w, 2, f->tpc);
    put_if(w, c->tdd, 2, f->dai);
}

/* TS 36.212 5.3.3.1.3: from 50 RBs, a distributed grant gives its RIV's top bit to the gap. */
static void put_type2(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    uint32_t width = ref_riv_bits(c->n_rb);

    put(w, 1, f->distributed);
    if (f->distributed && c->n_rb >= 50) {
        put(w, 1, f->gap == 2);
        width--;
    }
    put(w, width, f->field);
}

/* TS 36.212 5.3.3.1.1: with type 1, r takes over the hopping flag as its top bit. */
static void pack_0(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    const uint32_t width = ref_riv_bits(c->n_rb);

    put(w, 1, 0);
    if (f->ra_type == 1) {
        put(w, 1 + width, f->field);
    } else {
        const uint32_t n_hop = f->hopping ? ref_hop_bits(c->n_rb) : 0;

        put(w, 1, f->hopping);
        put(w, n_hop, f->hop_bits);
        put(w, width - n_hop, f->field);
    }
    put(w, 5, f->mcs);
    put(w, 1, f->ndi);
    put_ul_control(w, c, f);
    put_if(w, c->srs, 1, f->srs_request);
    put_if(w, c->n_rb <= c->other_n_rb, 1, f->ra_type);
}

/* TS 36.212 5.3.3.1.2: format 1. */
static void pack_1(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    put_if(w, c->n_rb > 10, 1, f->ra_type);
    put(w, ref_rbg_count(c->n_rb), f->field);
    put_one_block(w, c, f);
}

/* TS 36.212 5.3.3.1.3: a PDCCH order is marked by a localized RIV of all ones. */
static void put_1a_order(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    const uint32_t width = ref_riv_bits(c->n_rb);

    put(w, 1, 0);
    put(w, width, (int32_t)ref_low_bits(UINT32_MAX, width));
    put(w, 6, f->preamble);
    put(w, 4, f->prach_mask);
}

/* TS 36.212 5.3.3.1.3, SI-, P- or RA-RNTI: the NDI bit holds the gap, and TPC the TBS column. */
static void put_1a_common(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    put(w, 1, f->distributed);
    put(w, ref_riv_bits(c->n_rb), f->field);
    put(w, 5, f->mcs);
    put(w, ref_dci_harq_bits(c), 0);
    put(w, 1, f->gap == 2);
    put(w, 2, f->rv);
    put(w, 2, f->n_prb_1a == 3);
    put_if(w, c->tdd, 2, 0);
}

/* TS 36.212 5.3.3.1.3: format 1A, in its three forms. */
static void pack_1a(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    put(w, 1, 1);
    if (f->order) {
        put_1a_order(w, c, f);
        return;
    }
    if (c->common_rnti) {
        put_1a_common(w, c, f);
    } else {
        put_type2(w, c, f);
        put_one_block(w, c, f);
    }
    put_if(w, c->srs, 1, f->srs_request);
}

/* TS 36.212 5.3.3.1.3A and .4A: formats 1B and 1D. */
static void pack_1b_1d(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    put_type2(w, c, f);
    put_one_block(w, c, f);
    put(w, ref_dci_precoding_bits(c), f->precoding);
    put(w, 1, c->format == RACHECK_FORMAT_1B ? f->pmi_confirm : f->power_offset);
}

/* TS 36.212 5.3.3.1.4: format 1C. */
static void pack_1c(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    put_if(w, c->n_rb >= 50, 1, f->gap == 2);
    put(w, ref_1c_riv_bits(c->n_rb), f->field);
    put(w, 5, f->mcs);
}

/* TS 36.212 5.3.3.1.5 to .5C: formats 2 to 2C. */
static void pack_2_to_2c(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    const bool has_swap = c->format == RACHECK_FORMAT_2 || c->format == RACHECK_FORMAT_2A;

    put_if(w, c->n_rb > 10, 1, f->ra_type);
    put(w, ref_rbg_count(c->n_rb), f->field);
    put(w, 2, f->tpc);
    put_if(w, c->tdd, 2, f->dai);
    put(w, ref_dci_harq_bits(c), f->harq);
    put_if(w, has_swap, 1, f->swap);
    put_if(w, c->format == RACHECK_FORMAT_2B, 1, f->scrambling);
    put_if(w, c->format == RACHECK_FORMAT_2C, 3, f->antenna);
    put_if(w, !has_swap && c->tdd && c->srs, 1, f->srs_request);
    put(w, 5, f->mcs);
    put(w, 1, f->ndi);
    put(w, 2, f->rv);
    put(w, 5, f->mcs2);
    put(w, 1, f->ndi2);
    put(w, 2, f->rv2);
    put(w, ref_dci_precoding_bits(c), f->precoding);
}

/* TS 36.212 5.3.3.1.8: format 4. The RIV or r is at the low end of its field. */
static void pack_4(writer *w, const racheck_dci_config *c, const racheck_dci_fields *f)
{
    put(w, ref_dci_format4_ra_bits(c->n_rb), f->field);
    put_ul_control(w, c, f);
    put(w, 2, f->srs_request);
    put(w, 1, f->ra_type);
    put(w, 5, f->mcs);
    put(w, 1, f->ndi);
    put(w, 5, f->mcs2);
    put(w, 1, f->ndi2);
    put(w, ref_dci_precoding_bits(c), f->precoding);
}

/* TS 36.212 5.3.3.1: the carrier indicator, the format's own fields, then zeros up to its size. */
racheck_status ref_dci_pack(const racheck_dci_pack_in *in, racheck_dci_pack_out *out)
{
    const racheck_dci_config *c = &in->config;
    const racheck_dci_fields *f = &in->fields;
    writer w = {.payload = &out->payload};
    racheck_dci_size_out size;

    if (ref_dci_size(c, &size) != RACHECK_OK) {
        return RACHECK_REJECT;
    }
    put_if(&w, c->cif && c->format != RACHECK_FORMAT_1C, 3, f->carrier);
    if (c->format == RACHECK_FORMAT_0) {
        pack_0(&w, c, f);
    } else if (c->format == RACHECK_FORMAT_1) {
        pack_1(&w, c, f);
    } else if (c->format == RACHECK_FORMAT_1A) {
        pack_1a(&w, c, f);
    } else if (c->format == RACHECK_FORMAT_1B || c->format == RACHECK_FORMAT_1D) {
        pack_1b_1d(&w, c, f);
    } else if (c->format == RACHECK_FORMAT_1C) {
        pack_1c(&w, c, f);
    } else if (c->format == RACHECK_FORMAT_4) {
        pack_4(&w, c, f);
    } else {
        pack_2_to_2c(&w, c, f);
    }
    while (w.next < (uint32_t)size.bits) {
        put(&w, 1, 0);
    }
    out->payload.length = size.bits;
    return w.overflow ? RACHECK_REJECT : RACHECK_OK;
}
