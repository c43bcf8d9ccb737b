/* The commands about an implementation: run, replay, record, report. */
#include "cli/commands.h"
#include "cli/output.h"
#include "db/results.h"
#include "reports/known.h"
#include "reports/terminal.h"
#include "runners/answers/answer_file.h"
#include "runners/answers/recording.h"
#include "runners/replay.h"
#include "runners/run.h"
#include "support/alloc.h"
#include "support/json.h"
#include "support/number.h"

#include <fnmatch.h>
#include <string.h>

/* Free `adapter->answers` whatever the result. */
static bool adapter_from(const arguments *args, rc_adapter *adapter, rc_error *error)
{
    static const option_id options[] = {
        [RC_PLUGIN] = OPT_PLUGIN, [RC_EXEC] = OPT_EXEC, [RC_ANSWERS] = OPT_ANSWERS};
    const char *timeout = args->values[OPT_TIMEOUT];
    char *end = NULL;
    unsigned named = 0;

    *adapter =
        (rc_adapter){.timeout = timeout != NULL ? strtod(timeout, &end) : RC_DEFAULT_TIMEOUT};
    for (rc_adapter_kind kind = 0; kind < RC_COUNT_OF(options); kind++) {
        if (given(args, options[kind])) {
            adapter->kind = kind;
            adapter->source = args->values[options[kind]];
            named++;
        }
    }
    if (named != 1) {
        return RC_FAIL(error, "name one implementation: --plugin FILE.so, --plugin reference, "
                              "--exec 'COMMAND' or --answers FILE");
    }
    if (timeout != NULL &&
        !(*end == '\0' && adapter->timeout >= 0.01 && adapter->timeout <= 86400)) {
        return RC_FAIL(error,
                       "--timeout is \"%s\"; it must be a number of seconds from 0.01 to 86400",
                       timeout);
    }
    if (adapter->kind == RC_ANSWERS) {
        const bool has_cases = args->cases.length > 0;
        const bool is_quick =
            given(args, OPT_DEPTH) && strcmp(args->values[OPT_DEPTH], "quick") == 0;

        adapter->answers =
            rc_answer_file_load(adapter->source, has_cases || given(args, OPT_FAMILY),
                                has_cases || is_quick || given(args, OPT_N_RB), error);
    }
    return adapter->kind != RC_ANSWERS || adapter->answers != NULL;
}

/* Leaves `*value` alone if the option is not given. */
static bool count_from(const char *name, const char *text, uint32_t most, uint32_t *value,
                       rc_error *error)
{
    return text == NULL || (rc_parse_u32(text, value) && *value >= 1 && *value <= most) ||
           RC_FAIL(error, "%s is \"%s\"; it must be a whole number from 1 to %u", name, text, most);
}

static const char *results_path(const arguments *args)
{
    return given(args, OPT_DB) ? args->values[OPT_DB] : RC_DEFAULT_RESULTS;
}

static json_t *load_run(const char *path, int64_t id, rc_error *error)
{
    rc_results results;
    json_t *run = rc_results_open_to_read(&results, path, error)
                      ? rc_results_load_run(&results, id, error)
                      : NULL;

    rc_results_close(&results);
    return run;
}

status command_run(const arguments *args, rc_error *error)
{
    rc_run_options options = {.vectors = args->values[OPT_VECTORS],
                              .results = results_path(args),
                              .known = args->values[OPT_KNOWN],
                              .strict = given(args, OPT_STRICT),
                              .argv = args->argv};
    uint32_t jobs = 0;
    int64_t id = 0;

    if (selection_from(args, &options.selection, error) &&
        count_from("--jobs", args->values[OPT_JOBS], RC_MAX_JOBS, &jobs, error) &&
        adapter_from(args, &options.adapter, error)) {
        options.jobs = jobs;
        id = rc_run(&options, error);
    }
    rc_answer_file_free(options.adapter.answers);

    json_t *run = id != 0 ? load_run(options.results, id, error) : NULL;
    if (run == NULL) {
        return STATUS_ERROR;
    }
    const char *verdict = rc_json_text(run, "verdict");
    status result = strcmp(verdict, "nonconformant") == 0 ? STATUS_FINDINGS : STATUS_OK;

    if (strcmp(verdict, "incomplete") == 0) {
        rc_error_set(error, "%s", rc_json_text(run, "error"));
        result = STATUS_INCOMPLETE;
    }
    if (given(args, OPT_JSON)) {
        rc_json_print(stdout, run);
    } else {
        rc_report_terminal(stdout, run, RC_ONE_SCREEN);
    }
    json_decref(run);
    return result;
}

status command_replay(const arguments *args, rc_error *error)
{
    rc_adapter adapter;
    rc_case_list list = {0};
    bool failed = false;
    const bool ok = adapter_from(args, &adapter, error) &&
                    rc_cases_parse(rc_text_str(&args->cases), &list, error) &&
                    rc_replay(stdout, &adapter, list, given(args, OPT_STRICT), &failed, error);

    rc_answer_file_free(adapter.answers);
    free(list.cases);
    if (!ok) {
        return STATUS_ERROR;
    }
    return failed ? STATUS_FINDINGS : STATUS_OK;
}

status command_record(const arguments *args, rc_error *error)
{
    static const char *const formats[] = {[RC_CSV] = "csv", [RC_JSONL] = "jsonl"};
    rc_run_options options = {.argv = args->argv};
    const char *path = args->values[OPT_OUTPUT];
    size_t format = path != NULL && fnmatch("*.jsonl", path, 0) == 0 ? RC_JSONL : RC_CSV;
    uint64_t skipped = 0;
    output out;
    const bool ok = selection_from(args, &options.selection, error) &&
                    format_from(args, formats, RC_COUNT_OF(formats), &format, error) &&
                    adapter_from(args, &options.adapter, error) && output_open(&out, path, error) &&
                    output_close(&out,
                                 rc_record_answers(out.stream, &options, (rc_export_format)format,
                                                   &skipped, error),
                                 error);

    if (ok && skipped > 0) {
        rc_error_set(error,
                     "%s cases were skipped after repeated crashes, exits, hangs or malformed "
                     "lines, and have no row",
                     rc_grouped(skipped).text);
    }
    return ok && skipped == 0 ? STATUS_OK : STATUS_ERROR;
}

status command_report(const arguments *args, rc_error *error)
{
    enum {
        TEXT,
        JSON,
        KNOWN
    };
    static const char *const formats[] = {"text", "json", "known"};
    size_t format = given(args, OPT_JSON) ? JSON : TEXT;
    uint32_t id = 0;
    output out;
    json_t *run = format_from(args, formats, RC_COUNT_OF(formats), &format, error) &&
                          count_from("--run", args->values[OPT_RUN], UINT32_MAX, &id, error)
                      ? load_run(results_path(args), id, error)
                      : NULL;
    bool ok = run != NULL &&
              (format != KNOWN || strcmp(rc_json_text(run, "verdict"), "incomplete") != 0 ||
               RC_FAIL(error, "that run is incomplete, so its failures are not all known; name "
                              "another with --run")) &&
              output_open(&out, args->values[OPT_OUTPUT], error);

    if (ok) {
        if (format == TEXT) {
            rc_report_terminal(out.stream, run, RC_EVERYTHING);
        } else {
            (format == JSON ? rc_json_print : rc_report_known)(out.stream, run);
        }
        ok = output_close(&out, true, error);
    }
    json_decref(run);
    return ok ? STATUS_OK : STATUS_ERROR;
}
