#include "runners/diagnosis/clues_private.h"
#include "runners/judging/case_rules.h"
#include "support/alloc.h"
#include "vectors/answer.h"
#include "vectors/domain.h"

#include <stdlib.h>

enum {
    KEPT_FAILURES = 2048,
    KEPT_PASSES = 512,
    MOST_PROBES = 4096 /* for passes, in one block */
};
_Static_assert((int)KEPT_PASSES >= (int)RC_N_RB_LIMIT, "every bandwidth must have room for one");

static rc_clues *new_clues(const rc_family *family)
{
    rc_clues *clues = rc_calloc(1, sizeof *clues);

    rc_traits_init(&clues->traits, family);
    rc_specimens_init(&clues->failures, family, KEPT_FAILURES);
    rc_specimens_init(&clues->passes, family, KEPT_PASSES);
    return clues;
}

/* Valid and optional cases count as one class. */
static ra_class class_of(const rc_block *block, size_t i)
{
    const ra_reason reason = rc_block_reason(block, i);

    return rc_has_answer(reason) ? RA_CLASS_VALID : ra_reason_class(reason);
}

/* An optional case that was rejected shows nothing of how it would have been answered. */
static bool is_pass(const rc_block *block, const rc_replies *replies, size_t i)
{
    const rc_outcome outcome = rc_reply_outcome(replies, i);

    return (outcome == RC_ANSWERED ||
            (outcome == RC_REJECTED && class_of(block, i) != RA_CLASS_VALID)) &&
           rc_broken_rules(block, replies, i) == 0;
}

/* Samples the block's passes of the same class and named variant as failing case `like`. */
static void add_passes(rc_clues *clues, const rc_block *block, const rc_replies *replies,
                       size_t like)
{
    const rc_family *family = block->family;
    const char *variant = rc_variant_name(family, rc_block_case(block, like));
    const size_t prime = 2654435761U; /* so that no case is probed twice */

    for (size_t probe = 0; probe < block->count && probe < MOST_PROBES; probe++) {
        const size_t i = probe * prime % block->count;
        const uint32_t *in = rc_block_case(block, i);

        if (class_of(block, i) == class_of(block, like) && rc_variant_name(family, in) == variant &&
            rc_specimens_want(&clues->passes, block->n_rb, rc_case_hash(family, in)) &&
            is_pass(block, replies, i)) {
            rc_specimens_add(&clues->passes, rc_specimen_of(block, replies, i));
        }
    }
}

static uint64_t block_key(const rc_block *block)
{
    return (uint64_t)rc_case_hash(block->family, rc_block_case(block, 0)) << 32 ^
           rc_case_hash(block->family, rc_block_case(block, block->count - 1)) ^ block->count;
}

static bool is_smallest(const rc_clues *clues, const uint32_t *in)
{
    return clues->smallest == NULL ||
           rc_domain_compare(clues->traits.family, in, clues->smallest->words) < 0;
}

void rc_clues_add(rc_clues **clues, const rc_block *block, const rc_replies *replies, size_t i)
{
    rc_clues *its = *clues != NULL ? *clues : (*clues = new_clues(block->family));
    const rc_observation seen = rc_observe_reply(block, replies, i);
    const uint64_t key = block_key(block);

    rc_traits_add(&its->traits, &seen);
    its->digests[block->n_rb] += rc_observation_digest(&seen);
    if (is_smallest(its, seen.in)) {
        free(its->smallest);
        its->smallest = rc_specimen_of(block, replies, i);
    }
    if (rc_specimens_want(&its->failures, block->n_rb, rc_case_hash(block->family, seen.in))) {
        rc_specimens_add(&its->failures, rc_specimen_of(block, replies, i));
    }
    if (its->searched[class_of(block, i)] != key) {
        its->searched[class_of(block, i)] = key;
        add_passes(its, block, replies, i);
    }
}

void rc_clues_merge(rc_clues **into, const rc_clues *from)
{
    if (from == NULL) {
        return;
    }
    const rc_family *family = from->traits.family;
    rc_clues *its = *into != NULL ? *into : (*into = new_clues(family));

    rc_traits_merge(&its->traits, &from->traits);
    for (unsigned n_rb = 0; n_rb < RC_N_RB_LIMIT; n_rb++) {
        its->digests[n_rb] += from->digests[n_rb];
    }
    if (is_smallest(its, from->smallest->words)) {
        free(its->smallest);
        its->smallest = rc_specimen_copy(family, from->smallest);
    }
    rc_specimens_merge(&its->failures, &from->failures);
    rc_specimens_merge(&its->passes, &from->passes);
}

void rc_clues_free(rc_clues *clues)
{
    if (clues != NULL) {
        free(clues->smallest);
        rc_specimens_free(&clues->failures);
        rc_specimens_free(&clues->passes);
        free(clues);
    }
}

json_t *rc_clues_to_json(const rc_clues *clues)
{
    if (clues == NULL) {
        return json_null();
    }
    json_t *digests = json_array();

    RC_FOR_EACH_BANDWIDTH(n_rb, &clues->traits.bandwidths) {
        json_array_append_new(digests, json_integer((json_int_t)clues->digests[n_rb]));
    }
    return json_pack(
        "{so so so so so}", "traits", rc_traits_to_json(&clues->traits), "digests", digests,
        "smallest", rc_specimen_to_json(clues->traits.family, clues->smallest), "failures",
        rc_specimens_to_json(&clues->failures), "passes", rc_specimens_to_json(&clues->passes));
}

rc_clues *rc_clues_from_json(const rc_family *family, const json_t *saved)
{
    const json_t *digests = json_object_get(saved, "digests");
    rc_clues *clues = new_clues(family);
    size_t next = 0;

    clues->smallest = rc_specimen_from_json(family, json_object_get(saved, "smallest"));
    if (clues->smallest == NULL ||
        !rc_traits_from_json(&clues->traits, json_object_get(saved, "traits")) ||
        !rc_specimens_from_json(&clues->failures, json_object_get(saved, "failures")) ||
        !rc_specimens_from_json(&clues->passes, json_object_get(saved, "passes")) ||
        json_array_size(digests) != prb_set_count(&clues->traits.bandwidths)) {
        rc_clues_free(clues);
        return NULL;
    }
    RC_FOR_EACH_BANDWIDTH(n_rb, &clues->traits.bandwidths) {
        clues->digests[n_rb] = (uint64_t)json_integer_value(json_array_get(digests, next++));
    }
    return clues;
}
