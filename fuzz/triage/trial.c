#include "fuzz/triage/trial.h"

#include "runners/replay.h"
#include "support/alloc.h"

#include <stdlib.h>
#include <string.h>

static const double hasty_hang_seconds = 0.1;

rc_symptom rc_symptom_of(const rc_case *subject, rc_kind kind)
{
    return (rc_symptom){
        .family = subject->family,
        .variant = rc_kind_is_fatal(kind) ? NULL : rc_variant_name(subject->family, subject->in),
        .kind = kind};
}

bool rc_symptoms_alike(const rc_symptom *a, const rc_symptom *b)
{
    return a->family == b->family && a->variant == b->variant && a->kind == b->kind;
}

bool rc_symptoms_equal(const rc_symptom *a, const rc_symptom *b)
{
    return rc_symptoms_alike(a, b) && strcmp(a->frames.text, b->frames.text) == 0;
}

char *rc_signature_of(const rc_symptom *symptom)
{
    const char *parts[] = {symptom->family->name, symptom->variant,
                           rc_kind_rule(symptom->kind, false).kind, symptom->frames.text};
    rc_text signature = {0};

    for (size_t i = 0; i < RC_COUNT_OF(parts); i++) {
        if (parts[i] != NULL && parts[i][0] != '\0') {
            rc_text_separate(&signature, "/");
            rc_text_add(&signature, parts[i]);
        }
    }
    return rc_text_take(&signature);
}

static rc_finding *choose(const rc_ledger *ledger, const rc_symptom *wanted)
{
    rc_finding *incident = NULL;

    for (size_t i = 0; i < ledger->finding_count; i++) {
        rc_finding *finding = &ledger->findings[i];
        const rc_kind kind = rc_kind_named(finding->rule.kind);
        const rc_symptom symptom = rc_symptom_of(&finding->example.subject, kind);

        if (rc_symptoms_alike(&symptom, wanted)) {
            return finding;
        }
        if (kind < RC_CASE_RULE_COUNT && finding->example.outcome >= RC_MALFORMED) {
            incident = finding;
        }
    }
    return incident;
}

static rc_sighting take_sighting(rc_finding *finding)
{
    const rc_kind kind = rc_kind_named(finding->rule.kind);
    rc_sighting seen = {rc_symptom_of(&finding->example.subject, kind), finding->rule,
                        finding->example};

    finding->example = (rc_example){0};
    if (kind == RC_RULE_CRASH || kind == RC_RULE_EXIT) {
        seen.symptom.frames = rc_frames_of(seen.example.adapter_output, seen.example.actual);
        seen.example.detail = rc_sanitizer_summary(seen.example.adapter_output);
    }
    if (kind >= RC_CASE_RULE_COUNT) {
        seen.example.outcome = RC_ANSWERED; /* a decoder's crash is a finding of its own */
    }
    return seen;
}

rc_sighting rc_trial(rc_lab *lab, rc_case_list cases, const rc_symptom *wanted, rc_care care)
{
    rc_adapter adapter = *lab->adapter;
    const rc_replaying how = {&adapter, lab->strict, &lab->scope->greeting, lab->budget, NULL};
    rc_ledger ledger = {0};
    rc_sighting seen = {0};
    rc_error error;

    adapter.skips_symbols = care == RC_HASTY;
    if (care == RC_HASTY && wanted->kind == RC_RULE_HANG && adapter.timeout > hasty_hang_seconds) {
        adapter.timeout = hasty_hang_seconds;
    }
    rc_budget_allow_one(lab->budget);
    if (rc_lab_works(lab) && !rc_replay_cases(&how, cases, &ledger, &error)) {
        lab->problem = error;
    }
    rc_finding *finding = rc_lab_works(lab) ? choose(&ledger, wanted) : NULL;
    if (finding != NULL) {
        seen = take_sighting(finding);
    }
    rc_ledger_free(&ledger);
    return seen;
}

bool rc_trial_shows(rc_lab *lab, rc_case_list cases, const rc_symptom *wanted)
{
    rc_sighting seen = rc_trial(lab, cases, wanted, RC_HASTY);

    rc_example_free(&seen.example);
    return rc_symptoms_equal(&seen.symptom, wanted);
}

rc_case_list rc_cases_copy(rc_case_list cases)
{
    const rc_case_list copy = {rc_calloc(cases.count, sizeof(rc_case)), cases.count};

    memcpy(copy.cases, cases.cases, cases.count * sizeof(rc_case));
    return copy;
}
