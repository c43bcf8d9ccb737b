#include "cli/commands.h"

#include "reports/terminal.h"
#include "runners/answers/answer_file.h"
#include "runners/run.h"
#include "support/json.h"

#include <string.h>

status status_of_run(const json_t *run, rc_error *error)
{
    if (strcmp(rc_json_text(run, "verdict"), "incomplete") == 0) {
        rc_error_set(error, "%s", rc_json_text(run, "error"));
        return STATUS_INCOMPLETE;
    }
    return json_array_size(json_object_get(run, "findings")) > 0 ? STATUS_FINDINGS : STATUS_OK;
}

status command_run(const arguments *args, rc_error *error)
{
    rc_run_options options = {.vectors = args->values[OPT_VECTORS],
                              .results = results_path(args),
                              .known = args->values[OPT_KNOWN],
                              .strict = given(args, OPT_STRICT),
                              .fresh = given(args, OPT_FRESH),
                              .argv = args->argv};
    uint32_t jobs = 0;
    int64_t id = 0;

    if (selection_from(args, &options.selection, error) &&
        count_from("--jobs", args->values[OPT_JOBS], RC_MAX_JOBS, &jobs, error) &&
        rc_shard_parse(&options.shard, args->values[OPT_SHARD], error) &&
        adapter_from(args, &options.adapter, error)) {
        options.jobs = jobs;
        id = rc_run(&options, error);
    }
    rc_answer_file_free(options.adapter.answers);

    json_t *run = id != 0 ? load_run(options.results, id, error) : NULL;
    if (run == NULL) {
        return STATUS_ERROR;
    }
    const status result = status_of_run(run, error);

    if (given(args, OPT_JSON)) {
        rc_json_print(stdout, run);
    } else {
        rc_report_terminal(stdout, run, RC_ONE_SCREEN);
    }
    json_decref(run);
    return result;
}
