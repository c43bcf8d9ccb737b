#include "cli/commands.h"

#include "cli/output.h"
#include "reports/known.h"
#include "reports/terminal.h"
#include "support/alloc.h"
#include "support/json.h"

#include <string.h>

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
