#include "runners/faults/catalogue.h"

#include "runners/faults/model.h"
#include "runners/faults/wrapped.h"
#include "support/json.h"

#include <string.h>

static const struct {
    const char *name;
    const char *mistake;
} faults[FAULT_COUNT] = {
    [FAULT_NONE] = {"none", ""},
    [FAULT_SHORT_RBG_WHOLE] = {"short-rbg-whole", "the short last RBG is counted whole"},
    [FAULT_SHORT_RBG_DROPPED] = {"short-rbg-dropped", "the short last RBG is left out"},
    [FAULT_RBG_SIZE_AT_26] = {"rbg-size-at-26", "P is already 3 at 26 RBs"},
    [FAULT_BITMAP_LSB_FIRST] = {"bitmap-lsb-first", "bitmaps are read from their last bit"},
    [FAULT_SLOT1_NOT_COPIED] = {"slot1-not-copied", "type 0 fills the first slot only"},
    [FAULT_OUTPUT_NOT_CLEARED] = {"output-not-cleared",
                                  "type 0 keeps the PRBs of the grant before"},
    [FAULT_RESERVED_SUBSET_ACCEPTED] = {"reserved-subset-accepted", "type 1 takes subset 3 of 3"},
    [FAULT_SHIFT_IGNORED] = {"shift-ignored", "type 1 ignores its shift bit"},
    [FAULT_SUBSET_SIZES_EQUAL] = {"subset-sizes-equal",
                                  "type 1 takes every subset to be as large as subset 0"},
    [FAULT_TYPE1_ABORTS] = {"type1-aborts", "type 1 at 50 RBs fails an assertion"},
    [FAULT_RESERVED_RIV_ACCEPTED] = {"reserved-riv-accepted",
                                     "a reserved RIV is decoded like any other"},
    [FAULT_RIV_BRANCH_OFF_BY_ONE] = {"riv-branch-off-by-one",
                                     "the RIV decoder takes its second branch one value late"},
    [FAULT_RIV_AGAINST_N_VRB] = {"riv-against-n-vrb",
                                 "a distributed RIV is decoded against N_VRB where N_RB belongs"},
    [FAULT_ENCODER_THRESHOLD] = {"encoder-threshold",
                                 "the RIV encoder takes its second branch one length early"},
    [FAULT_ENCODER_ONE_BRANCH] = {"encoder-one-branch", "the RIV encoder has no second branch"},
    [FAULT_ENCODER_START_NOT_MIRRORED] =
        {"encoder-start-not-mirrored", "the RIV encoder's second branch adds the start unmirrored"},
    [FAULT_RIV_FROM_THE_TOP] =
        {"riv-from-the-top",
         "the RIV encoder and decoder both count the start from the top of the band"},
    [FAULT_GAP_ROUNDED_DOWN] = {"gap-rounded-down", "N_gap is rounded down up to 10 RBs"},
    [FAULT_GAP_TABLE_SHORT] = {"gap-table-short", "the gap table lacks its last row"},
    [FAULT_GAP2_WRONG_UNIT] = {"gap2-wrong-unit",
                               "gap 2 interleaves over twice the N_VRB of gap 1"},
    [FAULT_N_RB_FOR_N_VRB] = {"n-rb-for-n-vrb", "gap 1 interleaves over N_RB where N_VRB belongs"},
    [FAULT_NULLS_NOT_SKIPPED] = {"nulls-not-skipped", "the interleaver reads its nulls out"},
    [FAULT_ODD_SLOT_LOSES_UNIT] = {"odd-slot-loses-unit",
                                   "the odd slot drops the offset of the interleaving unit"},
    [FAULT_SLOTS_SWAPPED] = {"slots-swapped", "distributed VRBs take the odd slot's PRB first"},
    [FAULT_SINGLE_VRB_DOES_NOT_HOP] = {"single-vrb-does-not-hop",
                                       "a distributed span of one VRB stays on its first PRB"},
    [FAULT_VRB_LIMIT_UNCHECKED] = {"vrb-limit-unchecked", "VRBs from N_VRB up wrap round"},
    [FAULT_STEP_AT_50] = {"step-at-50", "format 1C still steps by 2 at 50 RBs"},
    [FAULT_STEPS_FROM_GAP1] = {"steps-from-gap1",
                               "format 1C counts its steps from gap 1 under gap 2"},
    [FAULT_WIDTH_FROM_GAP2] = {"width-from-gap2", "the width of format 1C's field follows gap 2"},
    [FAULT_CLUSTERS_FROM_ZERO] = {"clusters-from-zero",
                                  "uplink type 1 takes its RBG numbers to count from 0"},
    [FAULT_CLUSTER_END_INCLUDED] = {"cluster-end-included",
                                    "uplink type 1 includes RBGs s1 and s3"},
    [FAULT_PUSCH_SIZE_PER_CLUSTER] =
        {"pusch-size-per-cluster",
         "the PUSCH size rule is applied to each cluster, not to their sum"},
    [FAULT_RESERVED_INDEX_ACCEPTED] = {"reserved-index-accepted",
                                       "a reserved combinatorial index wraps round"},
    [FAULT_RESERVED_INDEX_LOOPS] = {"reserved-index-loops",
                                    "the search for the first reserved index at 6 RBs never ends"},
    [FAULT_GROUPS_ROUNDED_DOWN] = {"groups-rounded-down",
                                   "the number of PHICH groups is rounded down"},
    [FAULT_GROUPS_NOT_DOUBLED] = {"groups-not-doubled",
                                  "the extended cyclic prefix does not double the PHICH groups"},
    [FAULT_SEQUENCES_NOT_HALVED] = {"sequences-not-halved",
                                    "the extended cyclic prefix keeps 8 PHICH sequences"},
    [FAULT_I_PHICH_IGNORED] = {"i-phich-ignored", "I_PHICH is ignored"},
    [FAULT_SEQUENCE_IGNORES_PRB] = {"sequence-ignores-prb",
                                    "the PHICH sequence depends on n_dmrs alone"},
    [FAULT_CYCLIC_SHIFT_PERMUTED] =
        {"cyclic-shift-permuted",
         "n_dmrs goes through a table, as the reference signal's shift does"},
    [FAULT_HOP_OFFSET_NOT_SHIFTED] =
        {"hop-offset-not-shifted",
         "type 1 hopping does not take half the offset off and put it back"},
    [FAULT_HOP_CLAMPED] = {"hop-clamped",
                           "type 1 hopping stops at the top of the band where it should wrap"},
    [FAULT_QUARTER_HOP_ALWAYS_UP] = {"quarter-hop-always-up",
                                     "hopping bits 01 move a quarter up, as 00 do"},
    [FAULT_TX_NB_IGNORED] = {"tx-nb-ignored", "inter-subframe hopping ignores CURRENT_TX_NB"},
    [FAULT_C_INIT_WITHOUT_FRAME] = {"c-init-without-frame",
                                    "type 2 hopping leaves the frame out of c_init in TDD"},
    [FAULT_HOP_MODULO_SUB_BAND] = {"hop-modulo-sub-band",
                                   "type 2 hopping wraps at the width of one sub-band, not of all"},
    [FAULT_SUB_BAND_HOP_LOOPS] = {"sub-band-hop-loops",
                                  "type 2 hopping of VRB 3 in frame 511 at 6 RBs never ends"},
    [FAULT_RAR_BIT_TOO_MANY] = {"rar-bit-too-many", "truncating a RAR grant keeps a bit too many"},
    [FAULT_RAR_ZEROS_FIRST] = {"rar-zeros-first",
                               "a RAR grant's zeros go in before its hopping bits"},
    [FAULT_BITMAP_WRITTEN_LSB_FIRST] = {"bitmap-written-lsb-first",
                                        "the type 0 encoder gives RBG 0 the last bit"},
    [FAULT_PARTIAL_RBG_ACCEPTED] = {"partial-rbg-accepted",
                                    "the type 0 encoder takes part of an RBG for all of it"},
    [FAULT_SHIFT_NOT_WRITTEN] = {"shift-not-written",
                                 "the type 1 encoder shifts its bitmap but leaves the shift bit 0"},
    [FAULT_ENCODER_IGNORES_GAP] = {"encoder-ignores-gap",
                                   "the format 1C encoder counts its steps from gap 1 under gap 2"},
    [FAULT_INDEX_LEXICOGRAPHIC] =
        {"index-lexicographic",
         "the uplink type 1 encoder ranks clusters lexicographically, the reverse of r"},
    [FAULT_TDD_FACTOR_AS_FLAG] =
        {"tdd-factor-as-flag",
         "m_i only says whether there are PHICH groups, and never doubles them"},
    [FAULT_FDD_TIMING_IN_TDD] = {"fdd-timing-in-tdd",
                                 "the PHICH comes 4 subframes later in TDD too"},
    [FAULT_I_PHICH_ALWAYS_ZERO] = {"i-phich-always-zero",
                                   "subframes 4 and 9 of TDD configuration 0 get I_PHICH 0"},
    [FAULT_SECOND_BLOCK_SAME_PRB] =
        {"second-block-same-prb", "the second transport block's PHICH does not add 1 to the PRB"},
    [FAULT_SIZE_1B_FROM_1A] = {"size-1b-from-1a",
                               "format 1B's size is derived from the padded size of format 1A"},
    [FAULT_SIZE_TABLE_SHORT] = {"size-table-short",
                                "the table of format 1A's sizes ends at 99 RBs"},
    [FAULT_DCI_1C_WIDTH_FROM_GAP2] =
        {"dci-1c-width-from-gap2",
         "under gap 2, format 1C's RIV is as wide as a miscounted N_VRB needs"},
    [FAULT_PRECODING_BITS_MISSING] = {"precoding-bits-missing",
                                      "format 2 has no precoding bits, in either direction"},
    [FAULT_FORMAT_4_SIZED_AS_RIV] =
        {"format-4-sized-as-riv",
         "format 4's allocation is as wide as a RIV, even where r needs more"},
    [FAULT_TDD_PADDING_BIT_MISSING] =
        {"tdd-padding-bit-missing",
         "format 0 in TDD lacks a padding bit, so its fields sit one bit late"},
    [FAULT_INDEX_WITHOUT_HOPPING_FLAG] =
        {"index-without-hopping-flag",
         "format 0 does not use the hopping flag as the top bit of r"},
    [FAULT_HEADER_ALWAYS_READ] = {"header-always-read",
                                  "the type 0/1 header is read at 10 RBs or fewer too"},
    [FAULT_FORMAT_FLAG_IGNORED] = {"format-flag-ignored", "the format 0/1A flag is not checked"},
    [FAULT_ORDER_NOT_RECOGNISED] = {"order-not-recognised",
                                    "a PDCCH order is taken for a grant with a reserved RIV"},
    [FAULT_GAP_BIT_IN_RIV] =
        {"gap-bit-in-riv", "a common RNTI's gap is read from the top of the RIV, as a C-RNTI's is"},
    [FAULT_LIMIT_16_UNCHECKED] = {"limit-16-unchecked",
                                  "a C-RNTI may have more than 16 distributed VRBs"},
    [FAULT_LIMIT_16_FOR_EVERY_RNTI] = {"limit-16-for-every-rnti",
                                       "a common RNTI is held to 16 distributed VRBs too"},
    [FAULT_COMMON_RV_UNWRITTEN] = {"common-rv-unwritten",
                                   "format 1A's branch for a common RNTI leaves the RV unwritten"},
    [FAULT_GAP_BIT_IN_NDI] = {"gap-bit-in-ndi",
                              "a C-RNTI's gap is written to the NDI bit, as a common RNTI's is"},
    [FAULT_NDI_NOT_WRITTEN] = {"ndi-not-written", "format 1A does not write the NDI for a C-RNTI"},
    [FAULT_PADDING_NOT_CLEARED] = {"padding-not-cleared",
                                   "format 0's padding keeps what the buffer held"},
};

static fault_id planted;

bool fault_is(fault_id id)
{
    return planted == id;
}

bool rc_fault_init(const char *name, racheck_plugin *plugin)
{
    char title[80];

    for (planted = FAULT_NONE; strcmp(faults[planted].name, name) != 0;) {
        if (++planted == FAULT_COUNT) {
            return false;
        }
    }
    model_bind_reference();
    snprintf(title, sizeof title, "fault:%s", name);
    racheck_identify(plugin, title, RACHECK_VERSION);
    racheck_provide_lte_dl_type0(plugin, model_type0);
    racheck_provide_lte_dl_type1(plugin, model_type1);
    racheck_provide_lte_dl_type2(plugin, model_localized);
    racheck_provide_lte_dl_type2_dist(plugin, model_distributed);
    racheck_provide_lte_dl_type2_1c(plugin, model_format_1c);
    racheck_provide_lte_dl_vrb(plugin, model_vrb);
    racheck_provide_lte_riv_encode(plugin, model_encode);
    racheck_provide_lte_ul_type0(plugin, model_localized);
    racheck_provide_lte_ul_type1(plugin, model_clusters);
    racheck_provide_lte_phich(plugin, model_phich);
    racheck_provide_lte_ul_hop1(plugin, model_hop1);
    racheck_provide_lte_ul_hop2(plugin, model_hop2);
    racheck_provide_lte_ul_rar(plugin, model_rar);
    racheck_provide_lte_dl_type0_encode(plugin, model_type0_encode);
    racheck_provide_lte_dl_type1_encode(plugin, model_type1_encode);
    racheck_provide_lte_dl_type2_1c_encode(plugin, model_format_1c_encode);
    racheck_provide_lte_ul_type1_encode(plugin, model_clusters_encode);
    racheck_provide_lte_phich_groups(plugin, model_phich_groups);
    racheck_provide_lte_phich_timing(plugin, model_phich_timing);
    racheck_provide_lte_phich_tb2(plugin, model_phich_tb2);
    racheck_provide_lte_dci_size(plugin, model_dci_size);
    racheck_provide_lte_dci_unpack(plugin, model_dci_unpack);
    racheck_provide_lte_dci_pack(plugin, model_dci_pack);
    return true;
}

void rc_list_faults(FILE *out, bool as_json)
{
    json_t *list = json_array();
    json_t *listing = json_pack("{so}", "faults", list);

    for (fault_id id = FAULT_NONE + 1; id < FAULT_COUNT; id++) {
        json_array_append_new(
            list, json_pack("{ss ss}", "name", faults[id].name, "mistake", faults[id].mistake));
        if (!as_json) {
            fprintf(out, "fault:%-27s %s\n", faults[id].name, faults[id].mistake);
        }
    }
    if (as_json) {
        rc_json_print(out, listing);
    }
    json_decref(listing);
}
