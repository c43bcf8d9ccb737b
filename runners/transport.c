#include "runners/transport.h"

#include "racheck_adapter.h"
#include "runners/protocol.h"
#include "support/stop.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>

static const double exit_grace_seconds = 1.0;
static const double silence_seconds = 0.0005;

/* Checks of a plug-in's progress per timeout. */
enum {
    PROGRESS_CHECKS = 10
};

static void describe_end(rc_exchange *exchange, int status, rc_adapter_kind kind)
{
    const int code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
    /* The shell that runs a command reports death by signal N as status 128 + N. */
    const int from_shell = kind == RC_EXEC && code > 128 && code <= 128 + SIGSYS ? code - 128 : 0;
    const int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : from_shell;

    if (signal_number != 0) {
        exchange->incident = RC_CRASHED;
        rc_error_set(&exchange->what, "a crash with signal %d (%s)", signal_number,
                     strsignal(signal_number));
    } else {
        exchange->incident = RC_EXITED;
        rc_error_set(&exchange->what, "an exit with status %d", code);
    }
}

void rc_exchange_fail(rc_exchange *exchange, rc_child *child, const rc_adapter *adapter,
                      rc_read_result result, rc_line partial)
{
    if (result == RC_READ_TOO_LONG) {
        exchange->incident = RC_MALFORMED;
        rc_error_set(&exchange->what, "a line longer than %d bytes: %s", RC_MAX_LINE,
                     rc_excerpt_of(partial).text);
    } else if (result == RC_READ_TIMEOUT) {
        exchange->incident = RC_HUNG;
        rc_error_set(&exchange->what, "no reply within %g s", adapter->timeout);
        if (partial.length > 0) {
            rc_error_set(&exchange->what, "no line end within %g s after %s", adapter->timeout,
                         rc_excerpt_of(partial).text);
        }
    } else if (rc_child_await_end(child, exit_grace_seconds)) {
        describe_end(exchange, child->status, adapter->kind);
    } else {
        exchange->incident = RC_EXITED;
        rc_error_set(&exchange->what, "an end of its output, with the process still running");
    }
    if (rc_stop_requested()) {
        exchange->incident = RC_NOT_ASKED; /* whatever stopped racheck may have ended the child */
    }
}

static void exchange_reset(rc_exchange *exchange, rc_child *child)
{
    exchange->answered = 0;
    exchange->incident = RC_NOT_ASKED;
    exchange->surplus = false;
    child->errors.length = 0;
}

/* The timeout runs for each case: it starts again whenever the worker has moved on. */
static rc_read_result await_worker(rc_child *child, const rc_shared_batch *shared, double timeout,
                                   rc_line *line)
{
    unsigned seen = 0;

    for (unsigned idle_checks = 0; idle_checks < PROGRESS_CHECKS;) {
        const rc_read_result result = rc_child_read_line(child, timeout / PROGRESS_CHECKS, line);
        const unsigned answered = atomic_load(&shared->answered);

        if (result != RC_READ_TIMEOUT) {
            return result;
        }
        idle_checks = answered > seen && answered <= RC_MAX_BATCH ? 0 : idle_checks + 1;
        seen = answered > seen ? answered : seen;
    }
    return RC_READ_TIMEOUT;
}

static void collect_answers(const rc_shared_batch *shared, rc_batch batch, size_t count)
{
    memcpy(rc_reply_answer(batch.replies, batch.first), shared->answers,
           count * batch.block->answer_words * sizeof(uint32_t));
    for (size_t i = 0; i < count; i++) {
        const racheck_status status = shared->statuses[i];
        rc_outcome outcome = RC_ANSWERED;

        if (status == RACHECK_REJECT) {
            outcome = RC_REJECTED;
        } else if (status == RACHECK_UNSUPPORTED) {
            outcome = RC_UNSUPPORTED;
        } else if (status != RACHECK_OK) {
            outcome = RC_BAD_STATUS;
            rc_reply_answer(batch.replies, batch.first + i)[0] = (uint32_t)status;
        }
        batch.replies->outcomes[batch.first + i] = (uint8_t)outcome;
    }
}

void rc_exchange_plugin(rc_child *child, rc_shared_batch *shared, const rc_adapter *adapter,
                        rc_batch batch, rc_exchange *exchange)
{
    const rc_family *family = batch.block->family;
    rc_line line;

    exchange_reset(exchange, child);
    shared->family = (uint32_t)rc_family_index(family);
    shared->count = (uint32_t)batch.count;
    memcpy(shared->cases, rc_block_case(batch.block, batch.first),
           batch.count * family->input_count * sizeof(uint32_t));
    atomic_store(&shared->answered, 0);
    rc_child_send(child, "!", 1);

    const rc_read_result result = await_worker(child, shared, adapter->timeout, &line);
    const size_t answered = atomic_load(&shared->answered); /* vendor code can write here too */

    if (result == RC_READ_LINE && line.length == 0 && answered == batch.count) {
        exchange->answered = batch.count;
    } else {
        exchange->answered = answered < batch.count ? answered : batch.count - 1;
        if (result == RC_READ_LINE) {
            exchange->incident = RC_MALFORMED;
            rc_error_set(&exchange->what, "a write to the worker's own memory or descriptors");
        } else {
            rc_exchange_fail(exchange, child, adapter, result, line);
        }
    }
    collect_answers(shared, batch, exchange->answered);
}

static bool read_reply(rc_child *child, const rc_adapter *adapter, rc_batch batch,
                       rc_exchange *exchange)
{
    const size_t index = batch.first + exchange->answered;
    rc_line line;
    const rc_read_result result = rc_child_read_line(child, adapter->timeout, &line);

    if (result != RC_READ_LINE) {
        rc_exchange_fail(exchange, child, adapter, result, line);
        return false;
    }
    const rc_outcome outcome = rc_protocol_parse_reply(
        line, batch.block->family, rc_reply_answer(batch.replies, index), &exchange->what);
    if (outcome == RC_MALFORMED) {
        exchange->incident = RC_MALFORMED;
        rc_error_set(&exchange->what, "a malformed line: %s", exchange->what.message);
        return false;
    }
    batch.replies->outcomes[index] = (uint8_t)outcome;
    return true;
}

void rc_exchange_exec(rc_child *child, const rc_adapter *adapter, rc_batch batch,
                      bool check_silence, rc_exchange *exchange)
{
    rc_text requests = {0};
    rc_line extra;

    exchange_reset(exchange, child);
    for (size_t i = 0; i < batch.count; i++) {
        rc_protocol_add_request(&requests, batch.block->family,
                                rc_block_case(batch.block, batch.first + i));
    }
    rc_child_send(child, requests.data, requests.length);
    while (exchange->answered < batch.count && read_reply(child, adapter, batch, exchange)) {
        exchange->answered++;
    }
    if (exchange->answered == batch.count &&
        (rc_child_read_line(child, check_silence ? silence_seconds : 0, &extra) == RC_READ_LINE ||
         extra.length > 0)) {
        exchange->answered--;
        exchange->incident = RC_MALFORMED;
        exchange->surplus = true;
        rc_error_set(&exchange->what, "more than one line for one request: %s",
                     rc_excerpt_of(extra).text);
    }
    child->unsent_length = 0;
    rc_text_free(&requests);
}
