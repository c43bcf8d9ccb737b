/* What several commands take from their arguments. */
#include "cli/commands.h"

#include "db/results.h"
#include "runners/answers/answer_file.h"
#include "runners/run.h"
#include "support/alloc.h"

#include <stdlib.h>
#include <string.h>

bool adapter_from(const arguments *args, rc_adapter *adapter, rc_error *error)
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

const char *results_path(const arguments *args)
{
    return given(args, OPT_DB) ? args->values[OPT_DB] : RC_DEFAULT_RESULTS;
}

json_t *load_run(const char *path, int64_t id, rc_error *error)
{
    rc_results results;
    json_t *run = rc_results_open_to_read(&results, path, error)
                      ? rc_results_load_run(&results, id, error)
                      : NULL;

    rc_results_close(&results);
    return run;
}
