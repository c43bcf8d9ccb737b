#include "runners/judging/case_rules.h"

#include "vectors/answer.h"

#include <string.h>

static const rc_rule rules[RC_CASE_RULE_COUNT] = {
    [RC_RULE_CRASH] = {"crash", "no input crashes the implementation", false},
    [RC_RULE_HANG] = {"hang", "every input is answered within the timeout", false},
    [RC_RULE_EXIT] = {"exit", "no input makes the implementation exit", false},
    [RC_RULE_MALFORMED] = {"malformed", "every reply follows the adapter interface", false},
    [RC_RULE_WRONG_ANSWER] = {"wrong-answer", "the answer is the specification's", false},
    [RC_RULE_REJECTED] = {"rejected-valid", "a valid input is not rejected", false},
    [RC_RULE_UNSUPPORTED] = {"unsupported", "what is declared is implemented", false},
    [RC_RULE_OUT_OF_BAND] = {"out-of-band", "every PRB is in the band", false},
    [RC_RULE_ACCEPTED_INVALID] = {"accepted-invalid", "an input that signals nothing is rejected",
                                  true},
};

rc_rule rc_case_rule(rc_case_rule_id id, bool strict)
{
    rc_rule rule = rules[id];

    rule.is_warning = rule.is_warning && !strict;
    return rule;
}

rc_case_rule_id rc_case_rule_rank(const char *kind)
{
    rc_case_rule_id id = 0;

    while (id < RC_CASE_RULE_COUNT && strcmp(rules[id].kind, kind) != 0) {
        id++;
    }
    return id;
}

/* The rules that need no vector. */
static unsigned broken_by_form(const rc_family *family, uint32_t n_rb, const uint32_t *words)
{
    unsigned broken = 0;

    for (unsigned i = 0; i < family->output_count; i++) {
        const rc_output *output = &family->outputs[i];
        bool outside = output->type == RC_PRB && words[0] >= n_rb;

        if (output->type == RC_PRB_SET) {
            outside =
                rc_stray_at(words) != 0 || prb_set_next(rc_set_at(words), n_rb) < PRB_SET_CAPACITY;
        } else if ((int32_t)words[0] == RC_UNSET) {
            return RC_RULE_BIT(RC_RULE_MALFORMED);
        }
        broken |= outside ? RC_RULE_BIT(RC_RULE_OUT_OF_BAND) : 0;
        words += rc_output_words(output);
    }
    return broken;
}

static unsigned broken_by_answer(const rc_block *block, const rc_replies *replies, size_t i)
{
    const uint32_t *answer = rc_reply_answer(replies, i);
    const ra_reason reason = rc_block_reason(block, i);
    const unsigned form = broken_by_form(block->family, block->n_rb, answer);

    if (form == RC_RULE_BIT(RC_RULE_MALFORMED)) {
        return form;
    }
    if (rc_has_answer(reason)) {
        const size_t size = block->answer_words * sizeof *answer;
        const bool right = memcmp(answer, rc_block_answer(block, i), size) == 0 &&
                           !rc_reply_repeats_a_prb(replies, i);

        return right ? form : form | RC_RULE_BIT(RC_RULE_WRONG_ANSWER);
    }
    if (form == 0 && ra_reason_class(reason) == RA_CLASS_INVALID) {
        return RC_RULE_BIT(RC_RULE_ACCEPTED_INVALID);
    }
    return form;
}

unsigned rc_broken_rules(const rc_block *block, const rc_replies *replies, size_t i)
{
    switch (rc_reply_outcome(replies, i)) {
    case RC_ANSWERED:
        return broken_by_answer(block, replies, i);
    case RC_REJECTED:
        return rc_block_reason(block, i) == RA_VALID ? RC_RULE_BIT(RC_RULE_REJECTED) : 0;
    case RC_UNSUPPORTED:
        return RC_RULE_BIT(RC_RULE_UNSUPPORTED);
    case RC_BAD_STATUS:
    case RC_MALFORMED:
        return RC_RULE_BIT(RC_RULE_MALFORMED);
    case RC_CRASHED:
        return RC_RULE_BIT(RC_RULE_CRASH);
    case RC_EXITED:
        return RC_RULE_BIT(RC_RULE_EXIT);
    case RC_HUNG:
        return RC_RULE_BIT(RC_RULE_HANG);
    case RC_NOT_ASKED:
        break;
    }
    return 0;
}
