/*
 * A family, described once as data. Storage, the runners, export and explain work from this
 * description and know no family by name.
 *
 * A case is an array of words, one per input, and input 0 is always the bandwidth, n_rb. An answer
 * is an array of words holding the outputs one after another (see answer.h). Both have the layout
 * of the family's structs in racheck_adapter.h.
 */
#ifndef RACHECK_VECTORS_FAMILY_H
#define RACHECK_VECTORS_FAMILY_H

#include "oracle/reason.h"
#include "support/error.h"
#include "vectors/working.h"

#include <stddef.h>
#include <stdint.h>

enum {
    RC_MAX_INPUTS = 16,
    RC_MAX_ANSWER_WORDS = 64,
    RC_MAX_PROPERTIES = 4,
    RC_MAX_DECODERS = 2
};

/* The values of one input, ascending: `values[0 .. count - 1]`, or a run from `first`. */
typedef struct rc_axis {
    uint32_t first;
    uint32_t count;
    const uint32_t *values;
} rc_axis;

typedef struct rc_input {
    const char *name;
    /* May read n_rb and those earlier inputs that have `shapes_later`. Never empty. */
    rc_axis (*axis)(const uint32_t *in);
    bool shapes_later;
    bool is_variant; /* results are tallied for each of its values; one such input at most */
} rc_input;

typedef enum rc_output_type {
    RC_NUMBER,
    RC_PRB,    /* a number that must lie in the band */
    RC_PRB_SET /* all of whose members must */
} rc_output_type;

typedef struct rc_output {
    const char *name;
    rc_output_type type;
} rc_output;

/*
 * A property is judged on an implementation's own answers to valid and optional cases. The first
 * three forms compare cases that differ only in the property's `varying` inputs.
 */
typedef enum rc_property_form {
    RC_ONE_TO_ONE, /* each output, taken alone, differs */
    RC_DISTINCT,   /* the answers differ */
    RC_DISJOINT,   /* cases with disjoint VRB ranges share no PRB in any PRB set */
    RC_SAME_COUNT, /* an answer's PRB sets are equally large */
    RC_ROUND_TRIP  /* the implementation's decoders undo its answer */
} rc_property_form;

typedef struct rc_vrb_range {
    uint32_t start;
    uint32_t end; /* one past the last */
} rc_vrb_range;

#define RC_INPUT_BIT(index) (UINT32_C(1) << (index))

typedef struct rc_property {
    const char *kind; /* of the finding, when it fails */
    const char *statement;
    rc_property_form form;
    uint32_t varying;                    /* RC_INPUT_BIT()s; the last inputs, for RC_DISJOINT */
    bool (*applies)(const uint32_t *in); /* NULL: to every case */

    rc_vrb_range (*vrbs)(const uint32_t *in); /* RC_DISJOINT */

    /* RC_ROUND_TRIP: the decoders' families, the case to put to them, and what must come back. */
    const char *decoders[RC_MAX_DECODERS];
    void (*decoder_case)(const uint32_t *in, const uint32_t *answer, uint32_t *decoder_in);
    void (*decoded)(const uint32_t *in, uint32_t *decoder_answer);
} rc_property;

typedef struct rc_family {
    const char *name;
    const char *summary;
    const char *clause;
    /* Raise this whenever the family's vectors change, so that stored ones are not trusted. */
    unsigned revision;

    unsigned input_count;
    unsigned output_count;
    const rc_input *inputs;
    const rc_output *outputs;

    /* `in` is in the domain and `answer` is zeroed. */
    ra_reason (*oracle)(const uint32_t *in, uint32_t *answer);
    /* Optional: the intermediate values that `explain` shows. */
    void (*working)(const uint32_t *in, rc_working *working);
    /* Optional: how many low bits of the last input are a bitmap, whose edge cases are sampled. */
    unsigned (*bitmap_bits)(uint32_t n_rb);

    const rc_property *properties[RC_MAX_PROPERTIES];
} rc_family;

/* The family table. */
extern const rc_family rc_families[];
extern const size_t rc_family_count;

static inline size_t rc_family_index(const rc_family *family)
{
    return (size_t)(family - rc_families);
}

/* NULL if there is none. */
const rc_family *rc_family_named(const char *name);

/* The family whose name is the fewest edits away. */
const rc_family *rc_family_nearest(const char *name);

unsigned rc_property_count(const rc_family *family);

/* The index of the input that has `is_variant`, or -1. */
int rc_variant_input(const rc_family *family);

#endif
