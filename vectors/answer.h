/* An answer: a family's outputs one after another, as words. */
#ifndef RACHECK_VECTORS_ANSWER_H
#define RACHECK_VECTORS_ANSWER_H

#include "vectors/family.h"

static inline unsigned rc_output_words(const rc_output *output)
{
    return rc_type_words(output->type);
}

/* Where output `index` starts. */
static inline unsigned rc_output_offset(const rc_family *family, unsigned index)
{
    unsigned offset = 0;

    for (unsigned i = 0; i < index; i++) {
        offset += rc_output_words(&family->outputs[i]);
    }
    return offset;
}

static inline unsigned rc_answer_words(const rc_family *family)
{
    return rc_output_offset(family, family->output_count);
}

/* Whether the oracle gives outputs for a case with this reason. */
static inline bool rc_has_answer(ra_reason reason)
{
    return reason == RA_VALID || ra_reason_class(reason) == RA_CLASS_OPTIONAL;
}

/* What a plug-in's output struct holds on entry: no numbers, empty sets, and bits that are ones. */
void rc_answer_blank(const rc_family *family, uint32_t *answer);

/* Zeroes whatever a plug-in has left after the end of any bits. */
void rc_answers_trim(const rc_family *family, uint32_t *answers, size_t count);

static inline void rc_answer_trim(const rc_family *family, uint32_t *answer)
{
    rc_answers_trim(family, answer, 1);
}

/* A set of a family's outputs. */
#define RC_OUTPUT_BIT(index) (UINT64_C(1) << (index))
#define RC_ALL_OUTPUTS UINT64_MAX

/* The outputs that have a value. */
uint64_t rc_outputs_set(const rc_family *family, const uint32_t *answer);

/* The outputs that have a value in both answers, and not the same one. */
uint64_t rc_outputs_differing(const rc_family *family, const uint32_t *a, const uint32_t *b);

/*
 * These leave out optional outputs that have no value. For people, the outputs in `shown`:
 * "slot0=0-2,9 slot1=none". As JSON members, without braces: "slot0":[0,1,2,9],"slot1":[]
 */
void rc_text_add_answer(rc_text *text, const rc_family *family, const uint32_t *answer,
                        uint64_t shown);
void rc_text_add_answer_json(rc_text *text, const rc_family *family, const uint32_t *answer);

#endif
