/* The commands about an implementation: run, replay, report. */
#include "cli/commands.h"
#include "cli/output.h"
#include "db/results.h"
#include "reports/terminal.h"
#include "runners/replay.h"
#include "runners/run.h"
#include "support/json.h"
#include "support/number.h"

#include <string.h>

static bool adapter_from(const arguments *args, rc_adapter *adapter, rc_error *error)
{
    const char *timeout = args->values[OPT_TIMEOUT];
    const bool plugin = given(args, OPT_PLUGIN);
    char *end = NULL;

    if (plugin == given(args, OPT_EXEC)) {
        return RC_FAIL(error, "name one implementation: --plugin FILE.so, --plugin reference or "
                              "--exec 'COMMAND'");
    }
    *adapter =
        (rc_adapter){plugin ? RC_PLUGIN : RC_EXEC, args->values[plugin ? OPT_PLUGIN : OPT_EXEC],
                     timeout != NULL ? strtod(timeout, &end) : RC_DEFAULT_TIMEOUT};
    return timeout == NULL ||
           (*end == '\0' && adapter->timeout >= 0.01 && adapter->timeout <= 86400) ||
           RC_FAIL(error, "--timeout is \"%s\"; it must be a number of seconds from 0.01 to 86400",
                   timeout);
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

static void print_run(FILE *out, const json_t *run, bool as_json, rc_detail detail)
{
    if (as_json) {
        rc_json_print(out, run);
    } else {
        rc_report_terminal(out, run, detail);
    }
}

status command_run(const arguments *args, rc_error *error)
{
    rc_run_options options = {.vectors = args->values[OPT_VECTORS],
                              .results = results_path(args),
                              .strict = given(args, OPT_STRICT),
                              .argv = args->argv};
    uint32_t jobs = 0;

    if (!adapter_from(args, &options.adapter, error) ||
        !selection_from(args, &options.selection, error) ||
        !count_from("--jobs", args->values[OPT_JOBS], RC_MAX_JOBS, &jobs, error)) {
        return STATUS_ERROR;
    }
    options.jobs = jobs;

    const int64_t id = rc_run(&options, error);
    json_t *run = id != 0 ? load_run(options.results, id, error) : NULL;
    if (run == NULL) {
        return STATUS_ERROR;
    }
    const char *verdict = rc_json_text(run, "verdict");
    status result = strcmp(verdict, "conformant") == 0 ? STATUS_OK : STATUS_FINDINGS;

    if (strcmp(verdict, "incomplete") == 0) {
        rc_error_set(error, "%s", rc_json_text(run, "error"));
        result = STATUS_INCOMPLETE;
    }
    print_run(stdout, run, given(args, OPT_JSON), RC_ONE_SCREEN);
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

    free(list.cases);
    if (!ok) {
        return STATUS_ERROR;
    }
    return failed ? STATUS_FINDINGS : STATUS_OK;
}

status command_report(const arguments *args, rc_error *error)
{
    const char *format = given(args, OPT_FORMAT) ? args->values[OPT_FORMAT] : "text";
    const bool as_json = given(args, OPT_JSON) || strcmp(format, "json") == 0;
    uint32_t id = 0;
    output out;

    if (!as_json && strcmp(format, "text") != 0) {
        rc_error_set(error, "--format is \"%s\"; a report can be text or json", format);
        return STATUS_ERROR;
    }
    json_t *run = count_from("--run", args->values[OPT_RUN], UINT32_MAX, &id, error)
                      ? load_run(results_path(args), id, error)
                      : NULL;
    bool ok = run != NULL && output_open(&out, args->values[OPT_OUTPUT], error);

    if (ok) {
        print_run(out.stream, run, as_json, RC_EVERYTHING);
        ok = output_close(&out, true, error);
    }
    json_decref(run);
    return ok ? STATUS_OK : STATUS_ERROR;
}
