#include "runners/diagnosis/observation.h"

#include "runners/judging/case_rules.h"
#include "vectors/answer.h"

#include <string.h>
#include <xxhash.h>

rc_observation rc_observe_reply(const rc_block *block, const rc_replies *replies, size_t i)
{
    return (rc_observation){.family = block->family,
                            .in = rc_block_case(block, i),
                            .before = i > 0 ? rc_block_case(block, i - 1) : NULL,
                            .expected = rc_block_answer(block, i),
                            .answer = rc_reply_answer(replies, i),
                            .reason = rc_block_reason(block, i),
                            .outcome = rc_reply_outcome(replies, i)};
}

rc_observation rc_observe_specimen(const rc_family *family, const rc_specimen *specimen,
                                   uint32_t *expected)
{
    const uint32_t *before = specimen->words + rc_case_words(family);

    memset(expected, 0, rc_answer_words(family) * sizeof *expected);
    return (rc_observation){.family = family,
                            .in = specimen->words,
                            .before = before[0] != 0 ? before : NULL,
                            .expected = expected,
                            .answer = before + rc_case_words(family),
                            .reason = family->oracle(specimen->words, expected),
                            .outcome = (rc_outcome)specimen->outcome};
}

unsigned rc_observation_faults(const rc_observation *seen)
{
    uint8_t reason = (uint8_t)seen->reason;
    uint8_t outcome = (uint8_t)seen->outcome;
    /* A block of one case, which is only read. */
    const rc_block block = {.family = seen->family,
                            .n_rb = seen->in[0],
                            .count = 1,
                            .answer_words = rc_answer_words(seen->family),
                            .cases = (uint32_t *)seen->in,
                            .answers = (uint32_t *)seen->expected,
                            .reasons = &reason};
    const rc_replies replies = {.outcomes = &outcome, .answers = (uint32_t *)seen->answer};

    return rc_broken_rules(&block, &replies, 0);
}

bool rc_is_leading(const char *kind, const rc_observation *seen)
{
    return (rc_observation_faults(seen) & (RC_RULE_BIT(rc_case_rule_rank(kind)) - 1)) == 0;
}

uint64_t rc_reply_digest(const rc_observation *seen)
{
    const rc_family *family = seen->family;
    uint32_t kept[RC_MAX_ANSWER_WORDS];
    size_t count = 0;

    if (seen->outcome != RC_ANSWERED) {
        return seen->outcome;
    }
    if (!family->outputs_optional || !rc_has_answer(seen->reason)) {
        return XXH3_64bits(seen->answer, rc_answer_words(family) * sizeof *kept);
    }
    for (unsigned i = 0, at = 0; i < family->output_count; i++) {
        const unsigned words = rc_output_words(&family->outputs[i]);

        if (!rc_is_unset(family->outputs[i].type, seen->expected + at)) {
            memcpy(kept + count, seen->answer + at, words * sizeof *kept);
            count += words;
        }
        at += words;
    }
    return XXH3_64bits(kept, count * sizeof *kept);
}

uint64_t rc_observation_digest(const rc_observation *seen)
{
    return XXH3_64bits_withSeed(seen->in, rc_case_words(seen->family) * sizeof *seen->in,
                                rc_reply_digest(seen));
}

rc_observation rc_observe_model(const rc_observation *seen, const fault_set *faults,
                                rc_prediction *prediction)
{
    rc_observation model = *seen;

    rc_model_predict(seen->family, faults, seen->before, seen->in, prediction);
    model.outcome = prediction->outcome;
    model.answer = prediction->answer;
    return model;
}

/* The outputs that the case has and the reply lacks, though other replies have them. */
static uint64_t omitted(const rc_observation *seen)
{
    if (!seen->family->outputs_optional || seen->outcome != RC_ANSWERED ||
        !rc_has_answer(seen->reason)) {
        return 0;
    }
    return seen->reported & rc_outputs_set(seen->family, seen->expected) &
           ~rc_outputs_set(seen->family, seen->answer);
}

static bool is_same_reply(const rc_observation *model, const rc_observation *seen)
{
    const rc_family *family = seen->family;

    if (model->outcome != seen->outcome || seen->outcome != RC_ANSWERED) {
        return model->outcome == seen->outcome;
    }
    if (family->outputs_optional) {
        /* A model that misreads a message may leave out outputs that other code always fills in. */
        return rc_outputs_differing(family, model->answer, seen->answer) == 0 &&
               ((omitted(model) & ~omitted(seen)) == 0 || rc_observation_faults(model) != 0);
    }
    return memcmp(model->answer, seen->answer, rc_answer_words(family) * sizeof(uint32_t)) == 0;
}

static bool is_at_fault(const rc_observation *seen)
{
    return rc_observation_faults(seen) != 0 || omitted(seen) != 0;
}

bool rc_reproduces(const rc_observation *model, const rc_observation *seen)
{
    if (!is_same_reply(model, seen)) {
        return false;
    }
    /* Where outputs are optional, either reply can be wrong in one that the other leaves out. */
    const unsigned broken = rc_observation_faults(seen);

    return broken == 0
               ? omitted(model) != 0
               : !seen->family->outputs_optional || (broken & ~rc_observation_faults(model)) == 0;
}

bool rc_overshoots(const rc_observation *model, const rc_observation *seen)
{
    return !is_same_reply(model, seen) && is_at_fault(model);
}

/* Drops faults for as long as the rest still reproduce the reply. */
static fault_set needed_for(const rc_observation *seen, const fault_set *faults)
{
    rc_prediction prediction;
    rc_observation model = rc_observe_model(seen, faults, &prediction);
    fault_set consulted = prediction.consulted;
    fault_set kept = *faults;
    fault_set needed = {{0}};

    if (!rc_reproduces(&model, seen)) {
        return needed;
    }
    FOR_EACH_FAULT(id, faults) {
        const fault_set rest = fault_set_toggled(kept, id);

        if (id >= FAULT_COUNT) {
            break;
        }
        if (!fault_set_has(&consulted, id)) {
            kept = rest;
            continue;
        }
        model = rc_observe_model(seen, &rest, &prediction);
        if (rc_reproduces(&model, seen)) {
            kept = rest;
            consulted = prediction.consulted;
        } else {
            fault_set_add(&needed, id);
        }
    }
    return needed;
}

static bool fails_with(const rc_observation *seen, fault_set faults)
{
    rc_prediction prediction;
    const rc_observation model = rc_observe_model(seen, &faults, &prediction);

    return is_at_fault(&model);
}

/*
 * Of several faults, the causes are those that would fail the case alone or, if none would, those
 * without which it passes. The others only shape the wrong reply.
 */
rc_credit rc_credit_for(const rc_observation *seen, const fault_set *faults)
{
    const fault_set needed = needed_for(seen, faults);
    const fault_set none = {{0}};
    fault_set sufficient = none;
    fault_set necessary = none;

    if (fault_set_size(&needed) <= 1) {
        return (rc_credit){needed, false};
    }
    FOR_EACH_FAULT(id, &needed) {
        if (fails_with(seen, fault_set_toggled(none, id))) {
            fault_set_add(&sufficient, id);
        }
    }
    if (fault_set_size(&sufficient) > 0) {
        return (rc_credit){sufficient, true};
    }
    FOR_EACH_FAULT(id, &needed) {
        if (!fails_with(seen, fault_set_toggled(needed, id))) {
            fault_set_add(&necessary, id);
        }
    }
    return (rc_credit){fault_set_size(&necessary) > 0 ? necessary : needed, true};
}
