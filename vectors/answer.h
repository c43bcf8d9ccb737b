/*
 * Answers as words. A number or PRB is one signed word. A PRB set is a prb_set followed by its
 * stray: the first member that was negative or too large to hold, or 0.
 */
#ifndef RACHECK_VECTORS_ANSWER_H
#define RACHECK_VECTORS_ANSWER_H

#include "oracle/prb_set.h"
#include "vectors/family.h"

enum {
    RC_SET_WORDS = PRB_SET_WORDS + 1
};

/* A number output that the implementation never wrote. */
#define RC_UNSET INT32_MIN

static inline unsigned rc_output_words(const rc_output *output)
{
    return output->type == RC_PRB_SET ? RC_SET_WORDS : 1;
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

static inline const prb_set *rc_set_at(const uint32_t *words)
{
    return (const prb_set *)words;
}

static inline int32_t rc_stray_at(const uint32_t *words)
{
    return (int32_t)words[PRB_SET_WORDS];
}

/* Whether the oracle gives outputs for a case with this reason. */
static inline bool rc_has_answer(ra_reason reason)
{
    return reason == RA_VALID || ra_reason_class(reason) == RA_CLASS_OPTIONAL;
}

/* "0-2,9"; nothing for the empty set. */
void rc_text_add_ranges(rc_text *text, const prb_set *set);

/* One output for people: "0-2,9", "none", "17". */
void rc_text_add_output(rc_text *text, const rc_output *output, const uint32_t *words);

/* All outputs for people: "slot0=0-2,9 slot1=none". */
void rc_text_add_answer(rc_text *text, const rc_family *family, const uint32_t *answer);

/* All outputs as JSON members, without braces: "slot0":[0,1,2,9],"slot1":[] */
void rc_text_add_answer_json(rc_text *text, const rc_family *family, const uint32_t *answer);

#endif
