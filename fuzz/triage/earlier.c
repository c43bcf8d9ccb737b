#include "fuzz/triage/earlier.h"

#include "runners/provenance.h"
#include "support/json.h"

#include <stdlib.h>
#include <string.h>

enum {
    TRIALS = 3,
    TRIALS_IF_FLAKY = 10
};

/* Its sequence, and in `example` the case that fails. Fails if the scope lacks any of them. */
static bool read_cases(const rc_scope *scope, const json_t *row, rc_case_list *sequence,
                       rc_case *example)
{
    json_t *ids = json_loads(rc_json_text(row, "sequence"), 0, NULL);
    rc_text words = {0};
    rc_error error;

    for (size_t i = 0; i < json_array_size(ids); i++) {
        const char *id = json_string_value(json_array_get(ids, i));

        rc_text_addf(&words, "%s ", id != NULL ? id : "");
    }
    rc_text_add(&words, rc_json_text(row, "example"));
    const bool is_read = rc_cases_parse(rc_text_str(&words), sequence, &error);
    bool ok = is_read && sequence->count > 1;

    for (size_t i = 0; ok && i < sequence->count; i++) {
        ok = rc_scope_has(scope, &sequence->cases[i]);
    }
    if (ok) {
        *example = sequence->cases[--sequence->count];
    } else if (is_read) {
        free(sequence->cases);
    }
    rc_text_free(&words);
    json_decref(ids);
    return ok;
}

/* Whether the passing of its cases says nothing about it. */
static bool could_be_hidden(const rc_triage *triage, const json_t *row, const char *sanitizers)
{
    char *digest = rc_adapter_digest(triage->lab.adapter);
    const bool is_same_build =
        digest != NULL && strcmp(digest, rc_json_text(row, "adapter_digest")) == 0;
    const char *detail = rc_json_text(row, "detail");

    free(digest);
    return (rc_json_count(row, "flaky") != 0 && is_same_build) ||
           (strstr(detail, "AddressSanitizer") != NULL && strstr(sanitizers, "address") == NULL) ||
           (strstr(detail, "runtime error") != NULL && strstr(sanitizers, "undefined") == NULL);
}

static rc_confidence confidence_in(rc_triage *triage, rc_case_list sequence,
                                   const rc_symptom *wanted)
{
    bool shows = true;

    for (unsigned i = 1; shows && i < TRIALS; i++) {
        rc_sighting seen = rc_trial(&triage->lab, sequence, wanted, RC_HASTY);

        shows = rc_symptoms_alike(&seen.symptom, wanted);
        rc_example_free(&seen.example);
    }
    return shows ? RC_CONFIRMED : RC_FLAKY;
}

/* Consumes `sequence`. */
static void replay(rc_triage *triage, json_t *row, rc_case_list sequence, const rc_symptom *wanted,
                   const char *sanitizers)
{
    const bool was_flaky = rc_json_count(row, "flaky") != 0;
    bool is_masked = false;

    for (unsigned i = 0; i < (was_flaky ? TRIALS_IF_FLAKY : TRIALS) && !is_masked; i++) {
        rc_sighting seen = rc_trial(&triage->lab, sequence, wanted, RC_CAREFUL);
        rc_account account = {seen.symptom, seen, sequence, i > 0 ? RC_FLAKY : RC_CONFIRMED, 0,
                              row};

        if (rc_symptoms_alike(&seen.symptom, wanted)) {
            account.identity.kind = rc_kind_named(rc_json_text(row, "kind"));
            if (was_flaky && i == 0) {
                account.confidence = confidence_in(triage, sequence, wanted);
            }
            rc_triage_settle(triage, account);
            return;
        }
        is_masked = rc_is_incident(&seen);
        rc_example_free(&seen.example);
    }
    free(sequence.cases);
    if (rc_lab_works(&triage->lab)) {
        rc_findings_carry(&triage->findings, row,
                          is_masked || could_be_hidden(triage, row, sanitizers) ? "open" : "fixed");
    }
}

bool rc_replay_earlier(rc_triage *triage, const char *sanitizers, rc_error *error)
{
    const json_t *rows = triage->findings.earlier;
    size_t left_out = 0;

    for (size_t i = 0; i < json_array_size(rows) && rc_lab_works(&triage->lab); i++) {
        json_t *row = json_array_get(rows, i);
        const rc_kind symptom = rc_kind_named(rc_json_text(row, "symptom"));
        rc_case_list sequence;
        rc_case example;

        if (symptom == RC_NO_KIND || rc_kind_named(rc_json_text(row, "kind")) == RC_NO_KIND ||
            !read_cases(triage->lab.scope, row, &sequence, &example)) {
            left_out++;
            continue;
        }
        const rc_symptom wanted = rc_symptom_of(&example, symptom);
        replay(triage, row, sequence, &wanted, sanitizers);
    }
    if (left_out > 0) {
        rc_journal_note(triage->findings.journal,
                        json_sprintf("%zu earlier finding%s could not be replayed, being outside "
                                     "what is selected and declared, and may still be open",
                                     left_out, rc_plural(left_out)));
    }
    *error = triage->lab.problem;
    return rc_lab_works(&triage->lab);
}
