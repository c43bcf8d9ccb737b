#include "reports/terminal.h"

#include "support/alloc.h"
#include "support/escape.h"
#include "support/json.h"

#include <stdbool.h>
#include <string.h>
#include <unistd.h>

enum {
    RED = 31,
    GREEN = 32,
    YELLOW = 33,
    FINDINGS_ON_SCREEN = 4,
    SCREEN_WIDTH = 100,
    LONGEST_RANGES_ON_SCREEN = 40,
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
    rc_text_addf(
        &p->text, "%-22s %-10s %13s %15s %11s%s%s\n", rc_json_text(family, "name"),
        is(family, "status", "fail") ? "FAIL" : rc_json_text(family, "status"),
        grouped(family, "cases").text, rc_grouped_size(rc_json_size(family, "domain")).text,
        grouped(family, "failed").text, remarks.length > 0 ? "  " : "", rc_text_str(&remarks));
    rc_text_free(&remarks);
}

/* Breaks `line` at spaces, and frees it. */
static void add_wrapped(page *p, rc_text *line)
{
    const char *indent = "";

    for (const char *rest = rc_text_str(line); *rest != '\0'; indent = "   ") {
        const size_t room = SCREEN_WIDTH - 1 - strlen(indent);
        size_t length = strlen(rest);

        for (size_t at = length > room ? room : 0; at > 0; at--) {
            if (rest[at] == ' ') {
                length = at;
                break;
            }
        }
        rc_text_addf(&p->text, "%s%.*s\n", indent, (int)length, rest);
        rest += length + strspn(rest + length, " ");
    }
    rc_text_free(line);
}

static void add_item(rc_text *list, const char *heading, const char *item)
{
    rc_text_addf(list, "%s%s", list->length == 0 ? heading : ", ", item);
}

/* On one screen, a long list of bandwidths keeps its start and its end. */
static void add_bandwidths(const page *p, rc_text *text, const char *ranges)
{
    if (p->detail == RC_EVERYTHING || strlen(ranges) <= LONGEST_RANGES_ON_SCREEN) {
        rc_text_addf(text, "%s RBs", ranges);
        return;
    }
    const char *cut = memrchr(ranges, ',', LONGEST_RANGES_ON_SCREEN - 10);
    const char *last = strrchr(ranges, ',');

    rc_text_addf(text, "%.*s,...%s RBs", cut != NULL ? (int)(cut - ranges) : 0, ranges,
                 last != NULL ? last : "");
}

/* Of a family's optional outputs, says which were never compared, or not always. */
static void add_outputs(page *p, const json_t *family)
{
    const json_t *outputs = json_object_get(family, "outputs");
    rc_text heading = {0};
    rc_text missing = {0};

    rc_text_addf(&heading, "%s: not reported, so not compared: ", rc_json_text(family, "name"));
    for (size_t i = 0; i < json_array_size(outputs); i++) {
        const json_t *output = json_array_get(outputs, i);

        if (rc_json_count(output, "compared") < rc_json_count(output, "cases")) {
            add_item(&missing, rc_text_str(&heading), rc_json_text(output, "name"));
            rc_text_add(&missing, rc_json_count(output, "compared") > 0 ? " (in some cases)" : "");
        }
    }
    add_wrapped(p, &missing);
    rc_text_free(&heading);
}

static void add_families(page *p)
{
    const json_t *families = json_object_get(p->run, "families");
    /* Findings need the room, so the families that pass are then only named. */
    const bool is_crowded =
        p->detail == RC_ONE_SCREEN && json_array_size(json_object_get(p->run, "findings")) > 0;
    const char *undeclared = "";
    rc_text passed = {0};
    rc_text untested = {0};

    if (json_array_size(families) > 0) {
        rc_text_addf(&p->text, "%-22s %-10s %13s %15s %11s\n", "family", "result", "tried",
                     "of inputs", "failed");
    }
    for (size_t i = 0; i < json_array_size(families); i++) {
        const json_t *family = json_array_get(families, i);

        if (is(family, "status", "not tested")) {
            add_item(&untested, "not tested: ", rc_json_text(family, "name"));
            continue;
        }
        if (is_crowded && is(family, "status", "pass")) {
            add_item(&passed, "pass: ", rc_json_text(family, "name"));
        } else {
            add_family_row(p, family);
        }
        if (undeclared[0] == '\0') {
            undeclared = rc_json_text(family, "undeclared_n_rb");
        }
    }
    add_wrapped(p, &passed);
    add_wrapped(p, &untested);
    if (undeclared[0] != '\0') {
        rc_text_addf(&p->text, "not tested, as not declared: %s RBs\n", undeclared);
    }
    for (size_t i = 0; i < json_array_size(families); i++) {
        add_outputs(p, json_array_get(families, i));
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

static void add_finding(page *p, const json_t *finding, const char *severity)
{
    rc_text heading = {0};

    rc_text_addf(&heading, "%s. %s", grouped(finding, "number").text,
                 rc_json_text(finding, "family"));
    if (!is(finding, "variant", "")) {
        rc_text_addf(&heading, ", %s", rc_json_text(finding, "variant"));
    }
    rc_text_addf(&heading, ": %s%s in %s case%s at ", severity, rc_json_text(finding, "kind"),
                 grouped(finding, "count").text, rc_plural(rc_json_count(finding, "count")));
    add_bandwidths(p, &heading, rc_json_text(finding, "n_rb"));
    rc_text_add(&p->text, "\n");
    add_wrapped(p, &heading);
    if (p->detail == RC_EVERYTHING) {
        add_member(p, "rule", finding, "rule");
    }
    rc_text_addf(&p->text, "   %-9s %s (%s)\n", "smallest", rc_json_text(finding, "example"),
                 rc_json_text(finding, "clause"));
    add_member(p, "expected", finding, "expected");
    add_member(p, "actual", finding, "actual");
    add_member(p, "witness", finding, "detail");
    add_adapter_output(p, rc_json_text(finding, "adapter_output"));
    add_member(p, "note", finding, "remark");
    if (json_is_false(json_object_get(finding, "repeats"))) {
        rc_text_add(&p->text, "   note      asked alone, the case goes differently: it depends on "
                              "earlier cases or on timing\n");
    }
    rc_text_addf(&p->text, "   %-9s %s\n", "replay", rc_json_text(finding, "replay"));
}

/* Each family's first finding comes before any second, and a second needs an example of its own. */
static void choose_for_screen(const json_t *findings, size_t room, bool *chosen)
{
    static const char *const must_differ[] = {"family", "example"};

    for (size_t pass = 0; pass < RC_COUNT_OF(must_differ); pass++) {
        const char *before = "";

        for (size_t i = 0; i < json_array_size(findings) && room > 0; i++) {
            const json_t *finding = json_array_get(findings, i);

            if (!chosen[i] && !is(finding, must_differ[pass], before)) {
                chosen[i] = true;
                room--;
            }
            before = rc_json_text(finding, must_differ[pass]);
        }
    }
}

/* Returns how many were left out. */
static size_t add_findings(page *p, const json_t *findings, const char *severity, size_t room)
{
    size_t left_out = json_array_size(findings);
    bool *chosen = rc_calloc(left_out, sizeof *chosen);

    choose_for_screen(findings, room, chosen);
    for (size_t i = 0; i < json_array_size(findings); i++) {
        if (chosen[i] || p->detail == RC_EVERYTHING) {
            add_finding(p, json_array_get(findings, i), severity);
            left_out--;
        }
    }
    free(chosen);
    return left_out;
}

static size_t count_of(const page *p, const char *list)
{
    return json_array_size(json_object_get(p->run, list));
}

static void add_all_findings(page *p)
{
    static const char *const lists[][3] = {{"findings", "", "finding"},
                                           {"known", "known: ", "known finding"},
                                           {"warnings", "warning: ", "warning"}};
    const size_t room[] = {FINDINGS_ON_SCREEN, 0, count_of(p, "findings") == 0 ? 2 : 0};
    rc_text left_out = {0};
    bool any_shown = false;

    for (size_t i = 0; i < RC_COUNT_OF(lists); i++) {
        const size_t more =
            add_findings(p, json_object_get(p->run, lists[i][0]), lists[i][1], room[i]);
        const bool some_shown = more < count_of(p, lists[i][0]);

        if (more > 0) {
            rc_text_separate(&left_out, ", ");
            rc_text_addf(&left_out, "%zu %s%s%s", more, some_shown ? "more " : "", lists[i][2],
                         rc_plural(more));
        }
        any_shown = any_shown || some_shown;
    }
    rc_text_add(&p->text,
                any_shown ? "\n`racheck explain CASE` works through the right answer.\n" : "\n");
    if (left_out.length > 0) {
        rc_text_addf(&p->text, "%s: %s\n", rc_text_str(&left_out),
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
    add_member(p, "file", json_object_get(p->run, "implementation"), "digest");
    rc_text_add(&p->text, "\n");
}

static void add_note(page *p, const char *lead, const char *note)
{
    rc_text line = {0};

    rc_text_addf(&line, "note: %s%s", lead, note);
    add_wrapped(p, &line);
}

/* The inputs are those of the families that were tested, since the others are counted apart. */
static void add_extent(const page *p, rc_text *line)
{
    const json_t *families = json_object_get(p->run, "families");
    double domain = 0;
    size_t tested = 0;

    for (size_t i = 0; i < json_array_size(families); i++) {
        const json_t *family = json_array_get(families, i);

        if (!is(family, "status", "not tested")) {
            domain += rc_json_size(family, "domain");
            tested++;
        }
    }
    rc_text_addf(line, "%s of %s inputs in %zu of %zu famil%s", grouped(p->run, "cases").text,
                 rc_grouped_size(domain).text, tested, json_array_size(families),
                 json_array_size(families) == 1 ? "y" : "ies");
}

static void add_notes(page *p)
{
    const json_t *notes = json_object_get(p->run, "notes");

    for (size_t i = 0; i < json_array_size(notes); i++) {
        add_note(p, "", json_string_value(json_array_get(notes, i)));
    }
    if (!is(p->run, "error", "")) {
        add_note(p, "ended early: ", rc_json_text(p->run, "error"));
    }
    if (is(p->run, "standard", "not 3GPP")) {
        add_note(p, "these schemes are not 3GPP, and this is no LTE verdict", "");
    }
}

/* Returns its colour, as a terminal's code. */
static int add_verdict(page *p)
{
    const size_t findings = count_of(p, "findings");
    const size_t known = count_of(p, "known");
    const size_t warnings = count_of(p, "warnings");
    rc_text line = {0};
    int colour = YELLOW;

    if (is(p->run, "verdict", "conformant-except-known")) {
        rc_text_addf(&line, "conformant except for %zu known finding%s: ", known, rc_plural(known));
    } else if (is(p->run, "verdict", "incomplete")) {
        rc_text_addf(&line, "INCOMPLETE, no verdict: %zu finding%s, ", findings,
                     rc_plural(findings));
    } else {
        colour = is(p->run, "verdict", "conformant") ? GREEN : RED;
        rc_text_addf(&line, "%sCONFORMANT: %zu finding%s, ", colour == RED ? "NOT " : "", findings,
                     rc_plural(findings));
    }
    rc_text_addf(&line, "%zu warning%s; ", warnings, rc_plural(warnings));
    add_extent(p, &line);
    add_wrapped(p, &line);
    return colour;
}

/* racheck stores only printable text, but the results file may come from anywhere. */
static void print_page(FILE *out, page *p)
{
    rc_text printable = {0};

    rc_text_add_printable_lines(&printable, rc_text_str(&p->text), p->text.length);
    fputs(rc_text_str(&printable), out);
    rc_text_free(&printable);
    rc_text_free(&p->text);
}

static bool wants_colour(FILE *out)
{
    const char *refused = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");

    return isatty(fileno(out)) && (refused == NULL || refused[0] == '\0') && terminal != NULL &&
           strcmp(terminal, "dumb") != 0;
}

void rc_report_terminal(FILE *out, const json_t *run, rc_detail detail)
{
    const json_t *implementation = json_object_get(run, "implementation");
    const char *version = rc_json_text(implementation, "version");
    const json_t *first_family = json_array_get(json_object_get(run, "families"), 0);
    page p = {.run = run, .detail = detail};

    rc_text_addf(&p.text, "%s%s%s: run %s%s, %.1f s", rc_json_text(implementation, "name"),
                 version[0] != '\0' ? " " : "", version, grouped(run, "run").text,
                 json_is_true(json_object_get(run, "strict")) ? ", strict" : "",
                 json_number_value(json_object_get(run, "seconds")));
    if (first_family != NULL) {
        rc_text_addf(&p.text, ", at %s RBs", rc_json_text(first_family, "n_rb"));
    }
    rc_text_add(&p.text, "\n");
    if (detail == RC_EVERYTHING) {
        add_provenance(&p);
    }
    add_families(&p);
    add_all_findings(&p);
    add_notes(&p);
    print_page(out, &p);

    const int colour = add_verdict(&p);
    if (wants_colour(out)) {
        fprintf(out, "\033[1;%dm", colour);
    }
    print_page(out, &p);
    fputs(wants_colour(out) ? "\033[0m" : "", out);
}
