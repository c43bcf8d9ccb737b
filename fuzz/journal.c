#include "fuzz/journal.h"

#include "support/stop.h"

void rc_journal_begin(rc_journal *journal)
{
    pthread_mutex_lock(&journal->lock);
    rc_campaign_begin(&journal->results);
}

void rc_journal_commit(rc_journal *journal)
{
    if (!rc_campaign_commit(&journal->results, &journal->problem)) {
        rc_request_stop();
    }
    pthread_mutex_unlock(&journal->lock);
}

void rc_journal_note(rc_journal *journal, json_t *text)
{
    rc_journal_begin(journal);
    rc_journal_put(journal, RC_CAMPAIGN_NOTE, json_pack("{so}", "text", text));
    rc_journal_commit(journal);
}
