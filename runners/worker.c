#include "runners/worker.h"

#include "runners/protocol.h"
#include "runners/transport.h"
#include "support/alloc.h"
#include "support/escape.h"
#include "support/stop.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Starting may take longer than answering, so a short timeout does not apply to it. */
static const double least_start_seconds = 10.0;
static const double retire_seconds = 0.5;

struct rc_worker {
    rc_adapter adapter;
    bool has_greeting;
    rc_greeting greeting;
    int shared_fd;
    rc_shared_batch *shared;
    size_t window; /* the size of the next batch */
    rc_excerpt printed;
    rc_child child;
};

rc_worker *rc_worker_new(const rc_adapter *adapter, const rc_greeting *greeting)
{
    rc_worker *worker = rc_calloc(1, sizeof *worker);

    worker->adapter = *adapter;
    worker->shared_fd = -1;
    if (greeting != NULL) {
        worker->has_greeting = true;
        memcpy(&worker->greeting, greeting, sizeof *greeting);
    }
    return worker;
}

static rc_line last_line(const rc_capture *capture)
{
    size_t end = capture->length;

    while (end > 0 && (capture->tail[end - 1] == '\n' || capture->tail[end - 1] == '\r')) {
        end--;
    }
    const char *line_break = memrchr(capture->tail, '\n', end);
    const char *start = line_break != NULL ? line_break + 1 : capture->tail;

    return (rc_line){start, (size_t)(capture->tail + end - start)};
}

static void stop_process(rc_worker *worker)
{
    rc_child_stop(&worker->child);
    if (worker->child.printed.total > 0) {
        worker->printed = rc_excerpt_of(last_line(&worker->child.printed));
    }
}

void rc_worker_retire(rc_worker *worker)
{
    if (worker->child.keeper != 0) {
        rc_child_await_end(&worker->child, retire_seconds);
        stop_process(worker);
    }
}

const char *rc_worker_printed(const rc_worker *worker)
{
    return worker->printed.text[0] != '\0' ? worker->printed.text : NULL;
}

void rc_worker_free(rc_worker *worker)
{
    if (worker == NULL) {
        return;
    }
    rc_worker_retire(worker);
    if (worker->shared != NULL) {
        munmap(worker->shared, sizeof *worker->shared);
    }
    if (worker->shared_fd >= 0) {
        close(worker->shared_fd);
    }
    free(worker);
}

static bool share_memory(rc_worker *worker, rc_error *error)
{
    void *memory = MAP_FAILED;

    worker->shared_fd = memfd_create("racheck-batch", MFD_CLOEXEC);
    if (worker->shared_fd >= 0 && ftruncate(worker->shared_fd, sizeof *worker->shared) == 0) {
        memory = mmap(NULL, sizeof *worker->shared, PROT_READ | PROT_WRITE, MAP_SHARED,
                      worker->shared_fd, 0);
    }
    if (memory == MAP_FAILED) {
        return RC_FAIL(error, "cannot share memory with a worker process: %s", strerror(errno));
    }
    worker->shared = memory;
    return true;
}

static bool read_greeting(rc_worker *worker, rc_greeting *greeting, rc_error *error)
{
    rc_adapter starting = worker->adapter;
    rc_exchange exchange = {0};
    rc_line line;

    if (starting.timeout < least_start_seconds) {
        starting.timeout = least_start_seconds;
    }
    const rc_read_result result = rc_child_read_line(&worker->child, starting.timeout, &line);
    if (result == RC_READ_LINE) {
        return rc_greeting_parse(line, greeting, error);
    }
    rc_exchange_fail(&exchange, &worker->child, &starting, result, line);
    if (exchange.incident == RC_NOT_ASKED) {
        return RC_FAIL(error, "interrupted");
    }
    if (starting.kind == RC_PLUGIN) {
        return RC_FAIL(error, "loading it ended in %s", exchange.what.message);
    }
    return RC_FAIL(error, "instead of its greeting there was %s%s", exchange.what.message,
                   exchange.incident == RC_HUNG
                       ? "; an adapter speaks first, and flushes each line that it writes"
                       : "");
}

static bool check_greeting(rc_worker *worker, rc_error *error)
{
    rc_greeting greeting;

    if (!read_greeting(worker, &greeting, error)) {
        return false;
    }
    if (!worker->has_greeting) {
        worker->has_greeting = true;
        memcpy(&worker->greeting, &greeting, sizeof greeting);
    }
    return memcmp(&greeting, &worker->greeting, sizeof greeting) == 0 ||
           RC_FAIL(error, "its name, version, families or bandwidths have changed");
}

const rc_greeting *rc_worker_start(rc_worker *worker, rc_error *error)
{
    const bool again = worker->has_greeting;

    if (worker->child.keeper != 0) {
        return &worker->greeting;
    }
    if ((worker->adapter.kind == RC_PLUGIN && worker->shared == NULL &&
         !share_memory(worker, error)) ||
        !rc_child_start(&worker->child, &worker->adapter, worker->shared_fd, error)) {
        return NULL;
    }
    /* A process adapter earns its pipelining, so that an early incident is cheap to pin. */
    worker->window = worker->adapter.kind == RC_PLUGIN ? RC_MAX_BATCH : 1;
    if (check_greeting(worker, error)) {
        return &worker->greeting;
    }
    stop_process(worker);

    const rc_line complaint = last_line(&worker->child.errors);
    rc_error_set(error, "cannot start %s%.200s: %s%s%s%s", again ? "another copy of " : "",
                 worker->adapter.source, error->message,
                 complaint.length > 0 ? "; its standard error ends with " : "",
                 complaint.length > 0 ? rc_excerpt_of(complaint).text : "",
                 again ? " (--jobs 1 runs one copy at a time)" : "");
    return NULL;
}

/* Ends the process and returns the end of its standard error. */
static char *stop_and_take_output(rc_worker *worker)
{
    const rc_capture *errors = &worker->child.errors;
    rc_text output = {0};

    stop_process(worker);
    rc_text_add_printable_lines(&output, errors->tail, errors->length);
    return rc_text_take(&output);
}

/*
 * While requests are pipelined, an incident may show at the wrong case: answers can be lost in the
 * adapter's buffer, and a missing or extra line shifts all that follow it. So the batch is put
 * again to a new process, one case at a time. If all goes well then, the first incident stands.
 */
static bool pin_incident(rc_worker *worker, rc_batch batch, rc_exchange *exchange, char **output,
                         rc_error *error)
{
    const rc_exchange first = *exchange;

    if (rc_worker_start(worker, error) == NULL) {
        if (rc_stop_requested()) {
            *exchange = (rc_exchange){0};
        }
        return false;
    }
    for (size_t i = 0; i < batch.count; i++) {
        const rc_batch one = {batch.block, batch.replies, batch.first + i, 1};
        const bool may_have_extra_line = first.surplus || i + 1 == first.answered;

        rc_exchange_exec(&worker->child, &worker->adapter, one, may_have_extra_line, exchange);
        if (exchange->answered == 0) {
            exchange->answered = i;
            free(*output);
            *output = stop_and_take_output(worker);
            return true;
        }
    }
    *exchange = first;
    stop_process(worker);
    return true;
}

/* Moves `*next` past the cases that it has settled. */
static bool ask_batch(rc_worker *worker, rc_batch batch, rc_budget *budget, size_t *next,
                      rc_error *error)
{
    const bool pipelined = worker->adapter.kind == RC_EXEC && batch.count > 1;
    rc_exchange exchange;

    if (worker->adapter.kind == RC_PLUGIN) {
        rc_exchange_plugin(&worker->child, worker->shared, &worker->adapter, batch, &exchange);
    } else {
        rc_exchange_exec(&worker->child, &worker->adapter, batch, true, &exchange);
    }
    if (exchange.incident == RC_NOT_ASKED) {
        worker->window = 2 * worker->window < RC_MAX_BATCH ? 2 * worker->window : RC_MAX_BATCH;
        *next += exchange.answered;
        return true;
    }
    char *output = stop_and_take_output(worker);
    const bool ok = !pipelined || pin_incident(worker, batch, &exchange, &output, error);

    *next += exchange.answered;
    memset(batch.replies->outcomes + *next, RC_NOT_ASKED, batch.count - exchange.answered);
    if (exchange.incident == RC_NOT_ASKED) {
        free(output);
        return ok;
    }
    rc_replies_add_incident(batch.replies, exchange.incident,
                            (rc_incident){(*next)++, rc_printable(exchange.what.message), output});
    rc_budget_charge(budget, batch.block, exchange.incident);
    return ok;
}

bool rc_worker_ask(rc_worker *worker, const rc_block *block, rc_budget *budget, rc_replies *replies,
                   rc_error *error)
{
    rc_replies_reset(replies, block);
    for (size_t next = 0;
         next < block->count && rc_budget_allows(budget, block) && !rc_stop_requested();) {
        if (rc_worker_start(worker, error) == NULL) {
            return false;
        }
        const size_t left = block->count - next;
        const rc_batch batch = {block, replies, next,
                                left < worker->window ? left : worker->window};

        if (!ask_batch(worker, batch, budget, &next, error)) {
            return false;
        }
    }
    return true;
}
