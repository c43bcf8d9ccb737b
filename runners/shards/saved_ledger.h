/* A ledger as JSON, for a checkpoint or a shard. Known failures are applied later, to the whole. */
#ifndef RACHECK_RUNNERS_SHARDS_SAVED_LEDGER_H
#define RACHECK_RUNNERS_SHARDS_SAVED_LEDGER_H

#include "runners/judging/ledger.h"

json_t *rc_ledger_to_json(const rc_ledger *ledger);

/* Fills an empty ledger. Returns false if it is not such JSON; free the ledger either way. */
bool rc_ledger_from_json(rc_ledger *ledger, const json_t *saved);

#endif
