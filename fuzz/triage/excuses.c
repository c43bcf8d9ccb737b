#include "fuzz/triage/excuses.h"

#include "support/alloc.h"
#include "support/digest.h"
#include "vectors/domain.h"

#include <stdlib.h>
#include <string.h>

static rc_fuzz_fingerprint fingerprint_of(const rc_symptom *identity)
{
    char *signature = rc_signature_of(identity);
    rc_fuzz_fingerprint fingerprint;

    snprintf(fingerprint.text, sizeof fingerprint.text, RC_FUZZ_PREFIX "%.8s",
             rc_digest_of(signature, strlen(signature)).text);
    free(signature);
    return fingerprint;
}

rc_excuses rc_excuses_of(const rc_known *known, rc_lab *lab)
{
    const rc_excuses excuses = {known, rc_calloc(known->count, sizeof(rc_symptom))};

    for (size_t i = 0; i < known->count; i++) {
        rc_case example = known->entries[i].example;
        const rc_kind kind = rc_kind_named(known->entries[i].kind);

        excuses.symptoms[i] = rc_symptom_of(&example, kind);
        if ((kind == RC_RULE_CRASH || kind == RC_RULE_EXIT) &&
            !rc_is_from_fuzzing(&known->entries[i]) &&
            rc_greeting_declares(&lab->scope->greeting, example.family, example.in)) {
            rc_sighting seen =
                rc_trial(lab, (rc_case_list){&example, 1}, &excuses.symptoms[i], RC_CAREFUL);

            excuses.symptoms[i].frames = seen.symptom.frames;
            rc_example_free(&seen.example);
        }
    }
    return excuses;
}

rc_bandwidths rc_excused_at(const rc_excuses *excuses, const rc_symptom *identity)
{
    const rc_fuzz_fingerprint fingerprint = fingerprint_of(identity);
    rc_bandwidths excused = prb_set_empty();

    for (size_t i = 0; i < excuses->known->count; i++) {
        const rc_known_entry *entry = &excuses->known->entries[i];
        const bool is_from_run = !rc_is_from_fuzzing(entry);
        const bool matches = is_from_run ? rc_symptoms_equal(&excuses->symptoms[i], identity)
                                         : strcmp(entry->fuzz.text, fingerprint.text) == 0;

        for (uint32_t n_rb = 0; matches && n_rb < RC_N_RB_LIMIT; n_rb++) {
            if (rc_kind_is_fatal(identity->kind) || prb_set_has(&entry->n_rb, n_rb)) {
                prb_set_add(&excused, n_rb);
            }
        }
    }
    return excused;
}

char *rc_known_line(const rc_symptom *identity, const rc_case *example)
{
    const rc_bandwidths all = rc_family_bandwidths(example->family);
    rc_text line = {0};

    rc_text_add_case(&line, example->family, example->in);
    rc_text_addf(&line, " | %s | ", rc_kind_rule(identity->kind, false).kind);
    rc_text_add_ranges(&line, &all);
    rc_text_addf(&line, " | %s", fingerprint_of(identity).text);
    return rc_text_take(&line);
}
