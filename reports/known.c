#include "reports/known.h"

#include "reports/verdict.h"
#include "reports/wording.h"
#include "support/escape.h"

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

        if (!rc_has(finding, "fingerprint") && !rc_has(finding, "known_entry")) {
            continue; /* a missing answer or a stale entry */
        }
        fputc('\n', out);
        rc_text_addf(line, "# %s case%s; the smallest should give %.100s, and gives %.100s",
                     rc_grouped(count).text, rc_plural(count), rc_json_text(finding, "expected"),
                     rc_json_text(finding, "actual"));
        print_line(out, line);
        if (rc_has(finding, "known_entry")) {
            rc_text_add(line, rc_json_text(finding, "known_entry"));
        } else {
            rc_text_addf(line, "%s | %s | %s | %s", rc_json_text(finding, "example"),
                         rc_json_text(finding, "kind"), rc_json_text(finding, "n_rb"),
                         rc_json_text(finding, "fingerprint"));
        }
        print_line(out, line);
    }
}

void rc_report_known(FILE *out, const json_t *document)
{
    const bool is_campaign = rc_is_campaign(document);
    rc_text line = {0};

    rc_text_add(&line, "# Known failures of ");
    rc_say_implementation(&line, document);
    rc_text_addf(&line, ", for `racheck %s --known FILE`.", is_campaign ? "fuzz" : "run");
    print_line(out, &line);
    if (!is_campaign) {
        fputs("# smallest case | kind | bandwidths | fingerprint of the failing cases\n", out);
    }
    print_entries(out, json_object_get(document, "findings"), &line);
    print_entries(out, json_object_get(document, "known"), &line);
    rc_text_free(&line);
}
