#include "fuzz/logbook.h"

#include "support/stop.h"

void rc_logbook_begin(rc_logbook *logbook)
{
    pthread_mutex_lock(&logbook->lock);
    rc_campaign_begin(&logbook->results);
}

void rc_logbook_commit(rc_logbook *logbook)
{
    if (!rc_campaign_commit(&logbook->results, &logbook->problem)) {
        rc_request_stop();
    }
    pthread_mutex_unlock(&logbook->lock);
}

void rc_logbook_note(rc_logbook *logbook, json_t *text)
{
    rc_logbook_begin(logbook);
    rc_logbook_put(logbook, RC_CAMPAIGN_NOTE, json_pack("{so}", "text", text));
    rc_logbook_commit(logbook);
}
