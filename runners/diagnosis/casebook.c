#include "runners/diagnosis/casebook.h"

#include "runners/diagnosis/clues_private.h"
#include "support/alloc.h"
#include "vectors/answer.h"

#include <stdlib.h>
#include <string.h>

bool rc_is_diagnosable(const rc_finding *finding, const rc_family *family)
{
    /* A scheme's only warning that is about right answers is what it lacks by design. */
    return finding->clues != NULL && finding->example.subject.family == family &&
           strcmp(finding->rule.kind, "lacks-by-design") != 0;
}

static rc_exhibit *append(rc_casebook *book, rc_specimen *specimen, bool failed)
{
    const size_t growth = 1024;

    if (book->count % growth == 0) {
        book->exhibits = rc_resize(book->exhibits, book->count + growth, sizeof *book->exhibits);
    }
    book->exhibits[book->count] =
        (rc_exhibit){.seen.family = book->family, .failed = failed, .specimen = specimen};
    return &book->exhibits[book->count++];
}

static void observe(const rc_casebook *book, rc_exhibit *exhibit)
{
    exhibit->expected = rc_calloc(rc_answer_words(book->family), sizeof *exhibit->expected);
    exhibit->seen = rc_observe_specimen(book->family, exhibit->specimen, exhibit->expected);
    exhibit->seen.reported = book->reported;
}

static void append_copy(rc_casebook *book, const rc_specimen *specimen, bool failed)
{
    if (rc_was_tried((rc_outcome)specimen->outcome)) {
        append(book, rc_specimen_copy(book->family, specimen), failed);
    }
}

static void append_all(rc_casebook *book, const rc_specimens *sample, bool failed)
{
    for (const rc_shelf *shelf = sample->at; shelf < sample->at + RC_N_RB_LIMIT; shelf++) {
        for (uint32_t i = 0; i < shelf->count; i++) {
            append_copy(book, shelf->items[i], failed);
        }
    }
}

/* A case can break a property and no rule. It then counts as a failure, which comes first. */
static int compare_exhibits(const void *left, const void *right)
{
    const rc_exhibit *a = left;
    const rc_exhibit *b = right;
    const int order = rc_specimen_compare(a->seen.family, a->specimen, b->specimen);

    return order != 0 ? order : b->failed - a->failed;
}

static void drop_repeats(rc_casebook *book)
{
    size_t kept = 0;

    qsort(book->exhibits, book->count, sizeof *book->exhibits, compare_exhibits);
    for (size_t i = 0; i < book->count; i++) {
        rc_specimen *specimen = book->exhibits[i].specimen;

        if (kept > 0 &&
            rc_specimen_compare(book->family, book->exhibits[kept - 1].specimen, specimen) == 0) {
            free(specimen);
        } else {
            book->exhibits[kept++] = book->exhibits[i];
        }
    }
    book->count = kept;
}

rc_casebook rc_casebook_open(const rc_ledger *ledger, const rc_family *family)
{
    const rc_family_ledger *counts = ledger->families[rc_family_index(family)];
    rc_casebook book = {.ledger = ledger, .family = family};

    for (unsigned i = 0; counts != NULL && i < family->output_count; i++) {
        book.reported |= counts->output_compared[i] > 0 ? RC_OUTPUT_BIT(i) : 0;
    }
    for (size_t i = 0; i < ledger->finding_count; i++) {
        const rc_clues *clues = ledger->findings[i].clues;

        if (rc_is_diagnosable(&ledger->findings[i], family)) {
            append_copy(&book, clues->smallest, true);
            append_all(&book, &clues->failures, true);
            append_all(&book, &clues->passes, false);
        }
    }
    if (book.count > 0) {
        drop_repeats(&book);
    }
    for (size_t i = 0; i < book.count; i++) {
        observe(&book, &book.exhibits[i]);
    }
    return book;
}

void rc_casebook_add_pass(rc_casebook *book, const rc_observation *vector)
{
    const rc_family *family = book->family;
    uint32_t answer[RC_MAX_ANSWER_WORDS];

    memcpy(answer, vector->expected, rc_answer_words(family) * sizeof *answer);
    for (unsigned i = 0; family->outputs_optional && i < family->output_count; i++) {
        if ((book->reported & RC_OUTPUT_BIT(i)) == 0) {
            rc_set_unset(family->outputs[i].type, answer + rc_output_offset(family, i));
        }
    }
    const rc_outcome outcome = rc_has_answer(vector->reason) ? RC_ANSWERED : RC_REJECTED;

    observe(book, append(book, rc_specimen_new(family, vector->in, vector->before, outcome, answer),
                         false));
}

void rc_casebook_free(rc_casebook *book)
{
    for (size_t i = 0; i < book->count; i++) {
        free(book->exhibits[i].specimen);
        free(book->exhibits[i].expected);
    }
    free(book->exhibits);
}

rc_fit rc_fit_of(const rc_exhibit *exhibit, const fault_set *faults, rc_prediction *prediction)
{
    const rc_observation model = rc_observe_model(&exhibit->seen, faults, prediction);

    if (exhibit->failed) {
        return rc_reproduces(&model, &exhibit->seen) ? RC_REPRODUCED : RC_UNMATCHED;
    }
    if (!rc_overshoots(&model, &exhibit->seen)) {
        return RC_UPHELD;
    }
    return rc_has_answer(exhibit->seen.reason) ? RC_CONTRADICTED : RC_DOUBTED;
}
