#include "reports/view/parts.h"
#include "support/alloc.h"

static const struct {
    const char *status;
    const char *look;
    const char *mark;
} statuses[] = {{"pass", "pass", "\u2713"},  {"fail", "fail", "\u2715"},
                {"warning", "warn", "!"},    {"known", "known", "k"},
                {"incomplete", "part", "?"}, {"not tested", "none", "\u2013"}};

json_t *rc_view_status(json_t *object, const char *status)
{
    for (size_t i = 0; i < RC_COUNT_OF(statuses); i++) {
        if (strcmp(status, statuses[i].status) == 0) {
            json_object_set_new(object, "look", json_string(statuses[i].look));
            json_object_set_new(object, "mark", json_string(statuses[i].mark));
        }
    }
    return object;
}

json_t *rc_view_anchor(const json_t *subject, const char *kind, double number)
{
    return json_sprintf("%s-%s%.0f", rc_json_text(subject, "id"), kind, number);
}

json_t *rc_view_family(const json_t *run, size_t index)
{
    const size_t selected = rc_length(run, "families");

    return index < selected ? rc_item(run, "families", index)
                            : rc_item(run, "unselected", index - selected);
}

static void arrange(json_t *subject, json_t *totals)
{
    const char *key = rc_is_campaign(subject) ? "campaign" : "run";

    json_object_set_new(subject, "id", json_sprintf("%c%.0f", key[0], rc_json_size(subject, key)));
    rc_view_findings(subject);
    rc_view_fuzzing(subject);
    if (!rc_is_campaign(subject)) {
        rc_view_map(subject);
        rc_view_clauses(subject);
    }
    rc_view_test_suites(subject, totals);
    rc_view_summary(subject);
}

json_t *rc_view_of(const json_t *report)
{
    json_t *view = json_deep_copy(report);
    json_t *totals = json_object();

    json_object_set_new(view, "totals", totals);
    if (rc_length(report, "subjects") > 1) {
        json_object_set_new(view, "comparison", rc_view_comparison(report));
    }
    for (size_t i = 0; i < rc_length(view, "subjects"); i++) {
        arrange(rc_item(view, "subjects", i), totals);
    }
    json_object_set(view, "first", rc_item(view, "subjects", 0));
    for (size_t i = 0; i < RC_COUNT_OF(statuses); i++) {
        rc_append(
            view, "legend",
            rc_view_status(json_pack("{ss}", "status", statuses[i].status), statuses[i].status));
    }
    return view;
}
