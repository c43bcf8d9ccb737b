#include "runners/run.h"

#include "db/file_kind.h"
#include "db/vector_source.h"
#include "runners/judging/judge.h"
#include "runners/judging/known.h"
#include "runners/record.h"
#include "support/alloc.h"
#include "support/clock.h"
#include "support/pool.h"
#include "support/progress.h"
#include "support/stop.h"
#include "vectors/answer.h"

#include <stdatomic.h>
#include <string.h>

/* What one thread works with. */
typedef struct lane {
    rc_judge judge;
    rc_block block;
} lane;

typedef struct run {
    const rc_run_options *options;
    rc_greeting greeting;
    rc_selection under_test;
    rc_vector_source source;
    rc_budget *budget;
    rc_budget *round_trip_budget;
    lane *lanes;
    size_t lane_count;
    rc_progress progress;
    atomic_uint_fast64_t done;
    atomic_bool would_not_start;
    rc_known known;
    rc_ledger ledger;
} run;

static void add_lane(run *r, const rc_greeting *greeting)
{
    r->lanes[r->lane_count++].judge = (rc_judge){
        .worker = rc_worker_new(&r->options->adapter, greeting),
        .greeting = &r->greeting,
        .under_test = &r->under_test,
        .strict = r->options->strict,
        .budget = r->budget,
        .round_trip_budget = r->round_trip_budget,
        .ledger = {.gathers_clues = true},
    };
}

/* Starts the first worker, to learn what there is to test, and readies the others. */
static bool meet_implementation(run *r, rc_error *error)
{
    const size_t wanted = r->options->jobs > 0 ? r->options->jobs : rc_core_count();
    /* Threads would only queue for an answer file. */
    const size_t jobs = r->options->adapter.kind == RC_ANSWERS ? 1 : wanted;

    add_lane(r, NULL);
    const rc_greeting *greeting = rc_worker_start(r->lanes[0].judge.worker, error);
    if (greeting == NULL) {
        return false;
    }
    r->greeting = *greeting;
    while (r->lane_count < jobs && r->lane_count < RC_MAX_JOBS) {
        add_lane(r, greeting);
    }
    return rc_greeting_narrow(greeting, &r->options->selection, &r->under_test, error);
}

/* With only the cases that the implementation declares. */
static bool load_block(run *r, lane *l, size_t job, rc_error *error)
{
    const rc_block_id *id = &r->source.plan.blocks[job];

    if (!rc_source_load(&r->source, job, &l->block, error)) {
        return false;
    }
    rc_greeting_filter(&r->greeting, &l->block);
    rc_ledger_family(&l->judge.ledger, id->family)->undeclared[id->n_rb] +=
        id->count - l->block.count;
    return true;
}

static bool judge_job(void *context, size_t thread, size_t job, rc_error *error)
{
    run *r = context;
    lane *l = &r->lanes[thread];
    const rc_block_id *id = &r->source.plan.blocks[job];

    if (rc_budget_allows(r->budget, id->family, id->n_rb)) {
        const bool sweeps = r->source.file == NULL && rc_judge_can_sweep(&l->judge, id);

        if (!sweeps && !load_block(r, l, job, error)) {
            return false;
        }
        if (!(sweeps ? rc_judge_sweep(&l->judge, id, &l->block, error)
                     : rc_judge_block(&l->judge, &l->block, error))) {
            r->would_not_start = !rc_stop_requested();
            return RC_FAIL(error, "%s%s", error->message,
                           r->lane_count > 1 ? " (--jobs 1 runs one copy at a time)" : "");
        }
    }
    r->done += id->count;
    return true;
}

static bool retire_job(void *context, size_t thread, size_t job, rc_error *error)
{
    lane *l = &((run *)context)->lanes[job];

    (void)thread;
    (void)error;
    rc_judge_retire(&l->judge, &l->block);
    return true;
}

static void show_progress(void *context)
{
    run *r = context;

    r->progress.incidents = rc_budget_incidents(r->budget);
    rc_progress_update(&r->progress, r->done);
}

/* Puts a finding's example to a new process by itself, as its replay command will. */
static bool confirm_job(void *context, size_t thread, size_t job, rc_error *error)
{
    run *r = context;
    lane *l = &r->lanes[thread];
    rc_finding *finding = &r->ledger.findings[job];
    rc_example *example = &finding->example;

    rc_block_take(&l->block, &example->subject, 1);
    if (!rc_worker_ask(l->judge.worker, &l->block, NULL, &l->judge.replies, error) ||
        rc_reply_outcome(&l->judge.replies, 0) == RC_NOT_ASKED) {
        return true; /* the finding stands, unconfirmed */
    }
    const bool was_incident = example->outcome >= RC_MALFORMED;

    rc_worker_retire(l->judge.worker, was_incident ? &l->block : NULL, &l->judge.replies);
    rc_example again = rc_example_of(&l->block, &l->judge.replies, 0);
    const bool same = was_incident ? again.outcome == example->outcome
                                   : strcmp(again.actual, example->actual) == 0;

    finding->repeats = same ? RC_REPEATS : RC_DOES_NOT_REPEAT;
    if (finding->repeats == RC_REPEATS) {
        /* This output belongs to the one case; the first may hold that of others before it. */
        char *first_output = example->adapter_output;

        example->adapter_output = again.adapter_output;
        again.adapter_output = first_output;
    }
    rc_example_free(&again);
    return true;
}

static bool judge_all(run *r, rc_error *error)
{
    r->progress = rc_progress_begin("checking", r->source.plan.cases, "cases");
    bool ok =
        rc_pool_run(&(rc_pool){r->lane_count, r->source.plan.count, r, judge_job, show_progress},
                    error) &&
        rc_pool_run(&(rc_pool){r->lane_count, r->lane_count, r, retire_job, show_progress}, error);

    for (size_t i = 0; i < r->lane_count; i++) {
        rc_ledger_merge(&r->ledger, &r->lanes[i].judge.ledger);
    }
    ok = ok && rc_pool_run(&(rc_pool){r->lane_count, r->ledger.finding_count, r, confirm_job,
                                      show_progress},
                           error);
    if (ok || r->would_not_start) {
        rc_known_apply(&r->known, &r->greeting, &r->source.plan, &r->ledger);
    }
    rc_ledger_sort(&r->ledger);
    rc_progress_end(&r->progress);
    return ok;
}

static bool judge_and_store(run *r, rc_results *results, double started, rc_error *error)
{
    rc_record record = {
        .options = r->options,
        .greeting = &r->greeting,
        .under_test = &r->under_test,
        .plan = &r->source.plan,
        .vector_digest = r->source.file != NULL ? rc_vectors_digest(r->source.file) : NULL,
        .ledger = &r->ledger,
    };
    rc_error cause;

    if (!rc_record_start(results, &record, error)) {
        return false;
    }
    record.cut_short_by = judge_all(r, &cause) ? NULL : cause.message;
    record.would_not_start = r->would_not_start;
    for (size_t i = 0; i < r->lane_count && record.remark == NULL; i++) {
        record.remark = rc_worker_remark(r->lanes[i].judge.worker);
    }
    record.seconds = rc_now() - started;
    return rc_record_outcome(results, &record, error);
}

static bool check_selection(const rc_selection *selection, rc_error *error)
{
    return !rc_selection_has_kind(selection, true) || !rc_selection_has_kind(selection, false) ||
           RC_FAIL(error, "schemes are not 3GPP and never count towards an LTE verdict; give them "
                          "a run of their own");
}

int64_t rc_run(const rc_run_options *options, rc_error *error)
{
    const double started = rc_now();
    rc_results results = {0};
    run r = {.options = options,
             .budget = rc_budget_new(),
             .round_trip_budget = rc_budget_new(),
             .lanes = rc_calloc(RC_MAX_JOBS, sizeof *r.lanes)};
    const bool stored =
        check_selection(&options->selection, error) &&
        rc_file_check(options->results, RC_FILE_RESULTS, error) &&
        (options->known == NULL || rc_known_load(&r.known, options->known, error)) &&
        meet_implementation(&r, error) &&
        rc_source_open(&r.source, &r.under_test, options->vectors, error) &&
        rc_results_open_to_write(&results, options->results, error) &&
        judge_and_store(&r, &results, started, error);

    for (size_t i = 0; i < r.lane_count; i++) {
        rc_judge_free(&r.lanes[i].judge);
        rc_block_free(&r.lanes[i].block);
    }
    rc_results_close(&results);
    rc_source_close(&r.source);
    rc_ledger_free(&r.ledger);
    free(r.known.entries);
    free(r.lanes);
    free(r.budget);
    free(r.round_trip_budget);
    return stored ? results.run : 0;
}
