#include "runners/diagnosis/scrutiny.h"

#include "support/alloc.h"
#include "vectors/answer.h"
#include "vectors/domain.h"

#include <stdlib.h>

enum {
    LEAST_SUPPORT = 3, /* replies, unless every failure of the family is reproduced */
    STOCK_SHARE = 4    /* an answer is stock if it is one in this many of the unexplained ones */
};

/* The failures of one bandwidth and variant, among the cases with a right answer or without. */
typedef struct cell {
    unsigned failed;
    unsigned reproduced;
} cell;

typedef struct survey {
    const rc_hypothesis *hypothesis;
    cell cells[RC_N_RB_LIMIT][RC_MAX_VARIANTS][2];
    /* Replies that the implementation also gives where no fault accounts for them. */
    uint64_t stock[RC_HUNG + 1 + STOCK_SHARE];
    size_t stock_count;
    size_t unmatched;
} survey;

static cell *cell_of(survey *s, const rc_observation *seen)
{
    return &s->cells[seen->in[0]][rc_variant_position(seen->family, seen->in)]
                    [rc_has_answer(seen->reason)];
}

static int compare_digests(const void *left, const void *right)
{
    const uint64_t *a = left;
    const uint64_t *b = right;

    return (*a > *b) - (*a < *b);
}

/* A rejection, crash or hang carries so little that once is enough. Its digest is its outcome. */
static void find_stock(survey *s, uint64_t *digests, size_t count)
{
    qsort(digests, count, sizeof *digests, compare_digests);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && digests[end] == digests[first]) {
            end++;
        }
        if (digests[first] <= RC_HUNG || (end - first) * STOCK_SHARE >= count) {
            s->stock[s->stock_count++] = digests[first];
        }
    }
}

static survey *survey_of(const rc_hypothesis *h)
{
    survey *s = rc_calloc(1, sizeof *s);
    uint64_t *digests = rc_calloc(h->book->count + 1, sizeof *digests);

    s->hypothesis = h;
    for (size_t i = 0; i < h->book->count; i++) {
        const rc_exhibit *exhibit = &h->book->exhibits[i];
        cell *its = cell_of(s, &exhibit->seen);

        its->failed += exhibit->failed ? 1 : 0;
        its->reproduced += h->fittings[i].fit == RC_REPRODUCED ? 1 : 0;
        if (h->fittings[i].fit == RC_UNMATCHED) {
            digests[s->unmatched++] = rc_reply_digest(&exhibit->seen);
        }
    }
    find_stock(s, digests, s->unmatched);
    free(digests);
    return s;
}

static bool is_stock(const survey *s, const rc_observation *seen)
{
    const uint64_t digest = rc_reply_digest(seen);

    for (size_t i = 0; i < s->stock_count; i++) {
        if (s->stock[i] == digest) {
            return true;
        }
    }
    return false;
}

/* What speaks for and against one fault, among the cases with a right answer or those without. */
typedef struct record {
    size_t acted;   /* failures at which it changes the model's reply */
    size_t matched; /* those then reproduced, in a cell of which nine in ten are */
    size_t telling; /* of these, the replies that are not stock */
    size_t refuted; /* passes that it would have failed */
} record;

static void weigh_failure(survey *s, size_t i, const fault_set *rest, record *r)
{
    const rc_hypothesis *h = s->hypothesis;
    const rc_observation *seen = &h->book->exhibits[i].seen;
    rc_prediction predictions[2];
    const rc_observation without = rc_observe_model(seen, rest, &predictions[0]);

    if (h->fittings[i].fit == RC_UNMATCHED) {
        const rc_observation with = rc_observe_model(seen, &h->faults, &predictions[1]);

        r->acted += rc_reply_digest(&with) != rc_reply_digest(&without) ? 1 : 0;
    } else if (!rc_reproduces(&without, seen)) {
        const cell *its = cell_of(s, seen);
        const bool is_clean = 10 * its->reproduced >= 9 * its->failed;

        r->acted++;
        r->matched += is_clean ? 1 : 0;
        r->telling += is_clean && !is_stock(s, seen) ? 1 : 0;
    }
}

static record record_of(survey *s, fault_id fault)
{
    const rc_hypothesis *h = s->hypothesis;
    const fault_set rest = fault_set_toggled(h->faults, fault);
    const fault_set alone = fault_set_toggled((fault_set){{0}}, fault);
    record records[2] = {{0}};
    rc_prediction prediction;

    for (size_t i = 0; i < h->book->count; i++) {
        const rc_exhibit *exhibit = &h->book->exhibits[i];
        record *r = &records[rc_has_answer(exhibit->seen.reason)];

        if (!fault_set_has(&h->fittings[i].consulted, fault) || h->fittings[i].fit == RC_UPHELD) {
            continue;
        }
        if (exhibit->failed) {
            weigh_failure(s, i, &rest, r);
        } else if (rc_fit_of(exhibit, &rest, &prediction) == RC_UPHELD ||
                   rc_fit_of(exhibit, &alone, &prediction) != RC_UPHELD) {
            r->refuted++;
        }
    }
    /* Code has checks of its own for cases without an answer, so those count only if no others do.
     */
    if (records[true].telling > 0) {
        return records[true];
    }
    records[false].refuted += records[true].refuted;
    records[false].acted += records[true].acted - records[true].matched;
    return records[false];
}

static bool is_borne_out(const survey *s, record r)
{
    return r.refuted == 0 && 2 * r.matched > r.acted &&
           r.telling >= (s->unmatched == 0 ? 1 : LEAST_SUPPORT);
}

fault_id rc_least_credible(const rc_hypothesis *hypothesis)
{
    survey *s = survey_of(hypothesis);
    fault_id worst = FAULT_NONE;
    size_t least = SIZE_MAX;

    FOR_EACH_FAULT(id, &hypothesis->faults) {
        const record r = record_of(s, id);

        if (id < FAULT_COUNT && !is_borne_out(s, r) && r.acted < least) {
            worst = id;
            least = r.acted;
        }
    }
    free(s);
    return worst;
}
