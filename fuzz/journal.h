/* A campaign's rows, each stored as soon as it is known, so that a kill loses nothing. */
#ifndef RACHECK_FUZZ_JOURNAL_H
#define RACHECK_FUZZ_JOURNAL_H

#include "db/campaigns.h"

#include <pthread.h>

typedef struct rc_journal {
    rc_results results;
    int64_t campaign;
    pthread_mutex_t lock;
    rc_error problem; /* why it cannot be written, which stops the campaign; else empty */
} rc_journal;

/* One thread at a time is between these two, and what it puts is stored whole or not at all. */
void rc_journal_begin(rc_journal *journal);
void rc_journal_commit(rc_journal *journal);

static inline void rc_journal_put(rc_journal *journal, rc_campaign_row kind, json_t *row)
{
    rc_campaign_put(&journal->results, journal->campaign, kind, row);
}

/* Begins and commits by itself. It consumes the string. */
void rc_journal_note(rc_journal *journal, json_t *text);

#endif
