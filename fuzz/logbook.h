/* A campaign's rows, each stored as soon as it is known, so that a kill loses nothing. */
#ifndef RACHECK_FUZZ_LOGBOOK_H
#define RACHECK_FUZZ_LOGBOOK_H

#include "db/campaigns.h"

#include <pthread.h>

typedef struct rc_logbook {
    rc_results results;
    int64_t campaign;
    pthread_mutex_t lock;
    rc_error problem; /* why it cannot be written, which stops the campaign; else empty */
} rc_logbook;

/* One thread at a time is between these two, and what it puts is stored whole or not at all. */
void rc_logbook_begin(rc_logbook *logbook);
void rc_logbook_commit(rc_logbook *logbook);

static inline void rc_logbook_put(rc_logbook *logbook, rc_campaign_row kind, json_t *row)
{
    rc_campaign_put(&logbook->results, logbook->campaign, kind, row);
}

/* Begins and commits by itself. It consumes the string. */
void rc_logbook_note(rc_logbook *logbook, json_t *text);

#endif
