/* One case with its vector and a reply to it, and how that compares with the model's reply. */
#ifndef RACHECK_RUNNERS_DIAGNOSIS_OBSERVATION_H
#define RACHECK_RUNNERS_DIAGNOSIS_OBSERVATION_H

#include "runners/diagnosis/specimens.h"
#include "runners/faults/prediction.h"

/* It owns nothing. */
typedef struct rc_observation {
    const rc_family *family;
    const uint32_t *in;
    const uint32_t *before; /* or NULL */
    const uint32_t *expected;
    const uint32_t *answer;
    ra_reason reason;
    rc_outcome outcome;
    uint64_t reported; /* the optional outputs that the implementation reports in some answer */
} rc_observation;

rc_observation rc_observe_reply(const rc_block *block, const rc_replies *replies, size_t i);

/* Asks the oracle, whose answer goes to `expected`. */
rc_observation rc_observe_specimen(const rc_family *family, const rc_specimen *specimen,
                                   uint32_t *expected);

/* The RC_RULE_BIT()s of the rules that the reply breaks. */
unsigned rc_observation_faults(const rc_observation *seen);

/* Whether the reply breaks no rule that comes before that of this kind of finding. */
bool rc_is_leading(const char *kind, const rc_observation *seen);

/* A hash of the reply, without the outputs that the case does not have. */
uint64_t rc_reply_digest(const rc_observation *seen);

/* The same for the case and its reply together. */
uint64_t rc_observation_digest(const rc_observation *seen);

/* What would have been observed of the model with these faults. It points into `prediction`. */
rc_observation rc_observe_model(const rc_observation *seen, const fault_set *faults,
                                rc_prediction *prediction);

/* Whether the model gave the very reply that was seen, and that reply is at fault. */
bool rc_reproduces(const rc_observation *model, const rc_observation *seen);

/* Whether the model is at fault in a way in which the reply that was seen is not. */
bool rc_overshoots(const rc_observation *model, const rc_observation *seen);

/* The faults to which a wrong reply is due. */
typedef struct rc_credit {
    fault_set faults; /* empty if the reply is not reproduced */
    bool is_combined; /* it takes more than one fault to reproduce it */
} rc_credit;

rc_credit rc_credit_for(const rc_observation *seen, const fault_set *faults);

#endif
