#include "reason.h"

typedef struct reason_row {
    ra_class case_class;
    const char *name;
    const char *text;
} reason_row;

static const reason_row reasons[RA_REASON_COUNT] = {
    [RA_VALID] = {RA_CLASS_VALID, "", ""},
    [RA_OUT_OF_DOMAIN] = {RA_CLASS_NONE, "out-of-domain", "an argument is outside its range"},
    [RA_EMPTY_BITMAP] = {RA_CLASS_OPTIONAL, "empty-bitmap", "the bitmap allocates nothing"},
    [RA_PUSCH_SIZE] = {RA_CLASS_OPTIONAL, "pusch-size",
                       "the PRB count is not 2^a * 3^b * 5^c (TS 36.211 5.3.3)"},
    [RA_NO_SUCH_SUBSET] = {RA_CLASS_INVALID, "no-such-subset",
                           "the subset number is not below the RBG size P"},
    [RA_RESERVED_RIV] = {RA_CLASS_INVALID, "reserved-riv", "no start and length give this RIV"},
    [RA_SPAN_PAST_N_VRB] = {RA_CLASS_INVALID, "span-past-n-vrb",
                            "the span runs past the last distributed VRB"},
    [RA_NO_SUCH_VRB] = {RA_CLASS_INVALID, "no-such-vrb", "the VRB number is not below N_VRB"},
    [RA_RESERVED_INDEX] = {RA_CLASS_INVALID, "reserved-index",
                           "no two clusters give this combinatorial index"},
};

static const reason_row *row_of(ra_reason reason)
{
    return &reasons[(unsigned)reason < RA_REASON_COUNT ? reason : RA_OUT_OF_DOMAIN];
}

ra_class ra_reason_class(ra_reason reason)
{
    return row_of(reason)->case_class;
}

const char *ra_reason_name(ra_reason reason)
{
    return row_of(reason)->name;
}

const char *ra_reason_text(ra_reason reason)
{
    return row_of(reason)->text;
}

const char *ra_class_name(ra_class case_class)
{
    static const char *const names[] = {"valid", "optional", "invalid", "unspecified", "none"};

    return names[(unsigned)case_class < RA_CLASS_NONE ? case_class : RA_CLASS_NONE];
}
