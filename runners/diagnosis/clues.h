/*
 * What a finding's failing cases say about its cause. Clues add up: they do not depend on the order
 * of the cases, or on how they were divided among threads and shards. NULL is no clues yet.
 */
#ifndef RACHECK_RUNNERS_DIAGNOSIS_CLUES_H
#define RACHECK_RUNNERS_DIAGNOSIS_CLUES_H

#include "runners/replies.h"

#include <jansson.h>

typedef struct rc_clues rc_clues;

/* Adds failing case `i`. Threads may each add to clues of their own. */
void rc_clues_add(rc_clues **clues, const rc_block *block, const rc_replies *replies, size_t i);
void rc_clues_merge(rc_clues **into, const rc_clues *from);
void rc_clues_free(rc_clues *clues);

/* For checkpoints and shards. What is not such JSON gives no clues. */
json_t *rc_clues_to_json(const rc_clues *clues);
rc_clues *rc_clues_from_json(const rc_family *family, const json_t *saved);

#endif
