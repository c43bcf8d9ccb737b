#include "reports/known.h"

#include "support/escape.h"
#include "support/json.h"

#include <string.h>

static void print_line(FILE *out, rc_text *line)
{
    char *printable = rc_printable(rc_text_str(line));

    fprintf(out, "%s\n", printable);
    free(printable);
    rc_text_clear(line);
}

static void print_entries(FILE *out, const json_t *findings, rc_text *line)
{
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        const uint64_t count = rc_json_count(finding, "count");

        if (rc_json_text(finding, "fingerprint")[0] == '\0') {
            continue; /* a missing answer or a stale entry */
        }
        fputc('\n', out);
        rc_text_addf(line, "# %s case%s; the smallest should give %.100s, and gives %.100s",
                     rc_grouped(count).text, rc_plural(count), rc_json_text(finding, "expected"),
                     rc_json_text(finding, "actual"));
        print_line(out, line);
        rc_text_addf(line, "%s | %s | %s | %s", rc_json_text(finding, "example"),
                     rc_json_text(finding, "kind"), rc_json_text(finding, "n_rb"),
                     rc_json_text(finding, "fingerprint"));
        print_line(out, line);
    }
}

void rc_report_known(FILE *out, const json_t *run)
{
    const json_t *implementation = json_object_get(run, "implementation");
    rc_text line = {0};

    rc_text_addf(&line, "# Known failures of %s %s, for `racheck run --known FILE`.",
                 rc_json_text(implementation, "name"), rc_json_text(implementation, "version"));
    print_line(out, &line);
    fputs("# smallest case | kind | bandwidths | fingerprint of the failing cases\n", out);
    print_entries(out, json_object_get(run, "findings"), &line);
    print_entries(out, json_object_get(run, "known"), &line);
    rc_text_free(&line);
}
