#include "reports/terminal.h"

#include "support/alloc.h"
#include "support/escape.h"
#include "support/json.h"

#include <stdbool.h>
#include <string.h>

enum {
    FINDINGS_ON_SCREEN = 4,
    SCREEN_WIDTH = 100,
    LONGEST_VALUE_ON_SCREEN = 200
};

typedef struct page {
    const json_t *run;
    rc_detail detail;
    rc_text text;
} page;

static bool is(const json_t *object, const char *key, const char *value)
{
    return strcmp(rc_json_text(object, key), value) == 0;
}

static rc_grouped_number grouped(const json_t *object, const char *key)
{
    return rc_grouped(rc_json_count(object, key));
}

/* ---- Families ---- */

static void add_family_row(page *p, const json_t *family)
{
    rc_text remarks = {0};

    if (is(family, "coverage", "exhaustive")) {
        rc_text_add(&remarks, "exhaustive");
    }
    if (rc_json_count(family, "skipped") > 0) {
        rc_text_addf(&remarks, "%s skipped", grouped(family, "skipped").text);
    }
    if (rc_json_count(family, "warned") > 0) {
        rc_text_separate(&remarks, ", ");
        rc_text_addf(&remarks, "%s warned", grouped(family, "warned").text);
    }
    rc_text_addf(&p->text, "%-18s %-10s %13s %13s %11s%s%s\n", rc_json_text(family, "name"),
                 is(family, "status", "fail") ? "FAIL" : rc_json_text(family, "status"),
                 grouped(family, "cases").text, grouped(family, "domain").text,
                 grouped(family, "failed").text, remarks.length > 0 ? "  " : "",
                 rc_text_str(&remarks));
    rc_text_free(&remarks);
}

/* Adds an item to a comma-separated list, on a new line if it would not fit. */
static void add_item(rc_text *list, const char *heading, const char *item)
{
    const char *line_break = strrchr(rc_text_str(list), '\n');
    const size_t column = line_break != NULL ? strlen(line_break + 1) : list->length;

    if (list->length == 0) {
        rc_text_add(list, heading);
    } else {
        rc_text_add(list, column + strlen(item) + 3 > SCREEN_WIDTH ? ",\n   " : ", ");
    }
    rc_text_add(list, item);
}

static void end_list(page *p, rc_text *list)
{
    if (list->length > 0) {
        rc_text_addf(&p->text, "%s\n", rc_text_str(list));
    }
    rc_text_free(list);
}

static void add_families(page *p)
{
    const json_t *families = json_object_get(p->run, "families");
    const char *undeclared = "";
    rc_text untested = {0};

    if (json_array_size(families) > 0) {
        rc_text_addf(&p->text, "%-18s %-10s %13s %13s %11s\n", "family", "result", "tried",
                     "of inputs", "failed");
    }
    for (size_t i = 0; i < json_array_size(families); i++) {
        const json_t *family = json_array_get(families, i);

        if (is(family, "status", "not tested")) {
            add_item(&untested, "not tested: ", rc_json_text(family, "name"));
            continue;
        }
        add_family_row(p, family);
        if (undeclared[0] == '\0') {
            undeclared = rc_json_text(family, "undeclared_n_rb");
        }
    }
    end_list(p, &untested);
    if (undeclared[0] != '\0') {
        rc_text_addf(&p->text, "not tested, as not declared: %s RBs\n", undeclared);
    }
}

/* ---- Findings ---- */

static void add_field(page *p, const char *label, const char *value, size_t length)
{
    const bool cut = p->detail == RC_ONE_SCREEN && length > LONGEST_VALUE_ON_SCREEN;

    if (length > 0) {
        rc_text_addf(&p->text, "   %-9s %.*s%s\n", label,
                     cut ? LONGEST_VALUE_ON_SCREEN : (int)length, value, cut ? "..." : "");
    }
}

static void add_member(page *p, const char *label, const json_t *finding, const char *key)
{
    add_field(p, label, rc_json_text(finding, key), strlen(rc_json_text(finding, key)));
}

/* On one screen, only the last line. */
static void add_adapter_output(page *p, const char *output)
{
    while (*output != '\0') {
        const size_t length = strcspn(output, "\n");
        const char *next = output + length + strspn(output + length, "\n");

        if (p->detail == RC_EVERYTHING || *next == '\0') {
            add_field(p, "stderr", output, length);
        }
        output = next;
    }
}

static void add_finding(page *p, const json_t *finding, bool is_warning)
{
    rc_text_addf(&p->text, "\n%s. %s: %s%s in %s case%s at %s RBs (%s)\n",
                 grouped(finding, "number").text, rc_json_text(finding, "family"),
                 is_warning ? "warning: " : "", rc_json_text(finding, "kind"),
                 grouped(finding, "count").text, rc_plural(rc_json_count(finding, "count")),
                 rc_json_text(finding, "n_rb"), rc_json_text(finding, "clause"));
    if (p->detail == RC_EVERYTHING) {
        add_member(p, "rule", finding, "rule");
        add_member(p, "smallest", finding, "example");
    }
    add_member(p, "expected", finding, "expected");
    add_member(p, "actual", finding, "actual");
    add_member(p, "witness", finding, "detail");
    add_adapter_output(p, rc_json_text(finding, "adapter_output"));
    if (json_is_false(json_object_get(finding, "repeats"))) {
        rc_text_add(&p->text, "   note      asked alone, the case goes differently: it depends on "
                              "earlier cases or on timing\n");
    }
    rc_text_addf(&p->text, "   %-9s %s\n", "replay", rc_json_text(finding, "replay"));
}

/* Each family's first finding comes before any family's second. */
static void choose_for_screen(const json_t *findings, size_t room, bool *chosen)
{
    for (int pass = 0; pass < 2; pass++) {
        const char *family = "";

        for (size_t i = 0; i < json_array_size(findings) && room > 0; i++) {
            const json_t *finding = json_array_get(findings, i);

            if (!chosen[i] && (pass == 1 || !is(finding, "family", family))) {
                chosen[i] = true;
                room--;
            }
            family = rc_json_text(finding, "family");
        }
    }
}

/* Returns how many were left out. */
static size_t add_findings(page *p, const json_t *findings, bool are_warnings, size_t room)
{
    const size_t count = json_array_size(findings);
    bool *chosen = rc_calloc(count, sizeof *chosen);

    room = p->detail == RC_EVERYTHING || room > count ? count : room;
    choose_for_screen(findings, room, chosen);
    for (size_t i = 0; i < count; i++) {
        if (chosen[i]) {
            add_finding(p, json_array_get(findings, i), are_warnings);
        }
    }
    free(chosen);
    return count - room;
}

static void add_all_findings(page *p)
{
    const json_t *findings = json_object_get(p->run, "findings");
    const json_t *warnings = json_object_get(p->run, "warnings");
    const size_t more = add_findings(p, findings, false, FINDINGS_ON_SCREEN);
    const size_t more_warnings =
        add_findings(p, warnings, true, json_array_size(findings) == 0 ? 2 : 0);
    rc_text left_out = {0};

    if (more > 0) {
        rc_text_addf(&left_out, "%zu more finding%s", more, rc_plural(more));
    }
    if (more_warnings > 0) {
        rc_text_separate(&left_out, " and ");
        rc_text_addf(&left_out, "%zu %swarning%s", more_warnings,
                     more_warnings < json_array_size(warnings) ? "more " : "",
                     rc_plural(more_warnings));
    }
    if (left_out.length > 0) {
        rc_text_addf(&p->text, "\n%s: %s\n", rc_text_str(&left_out),
                     rc_json_text(p->run, "report_command"));
    }
    rc_text_free(&left_out);
}

/* ---- The whole ---- */

static void add_provenance(page *p)
{
    add_member(p, "started", p->run, "started");
    add_member(p, "command", p->run, "command");
    add_member(p, "racheck", p->run, "racheck_version");
    add_member(p, "vectors", p->run, "vector_digest");
    add_member(p, "plug-in", json_object_get(p->run, "implementation"), "digest");
    rc_text_add(&p->text, "\n");
}

static void add_verdict(page *p)
{
    const json_t *notes = json_object_get(p->run, "notes");
    const size_t findings = json_array_size(json_object_get(p->run, "findings"));
    const size_t warnings = json_array_size(json_object_get(p->run, "warnings"));

    rc_text_add(&p->text, "\n");
    for (size_t i = 0; i < json_array_size(notes); i++) {
        rc_text_addf(&p->text, "note: %s\n", json_string_value(json_array_get(notes, i)));
    }
    if (is(p->run, "verdict", "incomplete")) {
        rc_text_addf(&p->text, "INCOMPLETE, with no verdict (%s)", rc_json_text(p->run, "error"));
    } else {
        if (!is(p->run, "error", "")) {
            rc_text_addf(&p->text, "note: the run ended early: %s\n",
                         rc_json_text(p->run, "error"));
        }
        rc_text_add(&p->text,
                    is(p->run, "verdict", "conformant") ? "CONFORMANT" : "NOT CONFORMANT");
    }
    rc_text_addf(&p->text, ": %zu finding%s, %zu warning%s; %s of %s inputs tried in %.1f s\n",
                 findings, rc_plural(findings), warnings, rc_plural(warnings),
                 grouped(p->run, "cases").text, grouped(p->run, "domain").text,
                 json_number_value(json_object_get(p->run, "seconds")));
}

void rc_report_terminal(FILE *out, const json_t *run, rc_detail detail)
{
    const json_t *implementation = json_object_get(run, "implementation");
    const char *version = rc_json_text(implementation, "version");
    page p = {.run = run, .detail = detail};
    rc_text printable = {0};

    rc_text_addf(&p.text, "%s%s%s, run %s%s\n", rc_json_text(implementation, "name"),
                 version[0] != '\0' ? " " : "", version, grouped(run, "run").text,
                 json_is_true(json_object_get(run, "strict")) ? ", strict" : "");
    if (detail == RC_EVERYTHING) {
        add_provenance(&p);
    }
    add_families(&p);
    add_all_findings(&p);
    add_verdict(&p);

    /* racheck stores only printable text, but the results file may come from anywhere. */
    rc_text_add_printable_lines(&printable, p.text.data, p.text.length);
    fputs(rc_text_str(&printable), out);
    rc_text_free(&printable);
    rc_text_free(&p.text);
}
