#include "cli/commands.h"

#include "reports/terminal.h"
#include "runners/answers/answer_file.h"
#include "runners/run.h"
#include "support/json.h"

#include <string.h>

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
