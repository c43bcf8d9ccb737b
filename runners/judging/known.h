/*
 * Known failures. Each line of the file is
 *
 *     SMALLEST CASE | KIND | BANDWIDTHS | FINGERPRINT
 *
 * The fingerprint has four characters for each bandwidth: a hash of the cases that fail there. So
 * one line pins any number of cases, and still serves a run of fewer bandwidths.
 *
 * A fuzzer cannot list the cases that fail, so its fingerprint is "fuzz:" and a hash of the
 * finding's signature. A run passes over such entries.
 */
#ifndef RACHECK_RUNNERS_JUDGING_KNOWN_H
#define RACHECK_RUNNERS_JUDGING_KNOWN_H

#include "runners/greeting.h"
#include "runners/judging/ledger.h"

#define RC_FUZZ_PREFIX "fuzz:"

typedef struct rc_fuzz_fingerprint {
    char text[sizeof RC_FUZZ_PREFIX + 8];
} rc_fuzz_fingerprint;

typedef struct rc_known_entry {
    rc_case example;
    char kind[32];
    size_t line;
    rc_bandwidths n_rb;
    char checks[RC_N_RB_LIMIT][4];
    rc_fuzz_fingerprint fuzz; /* empty for an entry from a run */
} rc_known_entry;

static inline bool rc_is_from_fuzzing(const rc_known_entry *entry)
{
    return entry->fuzz.text[0] != '\0';
}

typedef struct rc_known {
    const char *path;
    rc_known_entry *entries; /* for the caller to free */
    size_t count;
} rc_known;

bool rc_known_load(rc_known *known, const char *path, rc_error *error);

/* The caller frees it. */
char *rc_fingerprint_of(const rc_finding *finding);

/*
 * Marks each failure whose cases are exactly those listed, and adds a failure for each entry that
 * no longer fails at a bandwidth where `plan` tested it, unless its example is no longer declared.
 */
void rc_known_apply(const rc_known *known, const rc_greeting *greeting, const rc_plan *plan,
                    rc_ledger *ledger);

#endif
