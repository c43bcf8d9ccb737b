#include "reports/diagnosis.h"

#include "reports/wording.h"

enum {
    MOST_FAMILIES_NAMED = 3
};

bool rc_cause_fails(const json_t *run, const json_t *cause)
{
    for (size_t i = 0; i < rc_length(cause, "findings"); i++) {
        const json_t *number = json_object_get(rc_item(cause, "findings", i), "finding");

        if (rc_find(run, "findings", "number", number) != NULL) {
            return true;
        }
    }
    return false;
}

/* `families` has a member for each. */
static void say_families(rc_text *text, json_t *families)
{
    size_t left = json_object_size(families);

    if (left > MOST_FAMILIES_NAMED) {
        rc_text_addf(text, "%zu families", left);
        return;
    }
    for (void *at = json_object_iter(families); at != NULL;
         at = json_object_iter_next(families, at)) {
        rc_text_addf(text, "%s%s", json_object_iter_key(at), rc_list_separator(--left));
    }
}

void rc_say_cause_reach(rc_text *text, const json_t *run, const json_t *cause)
{
    json_t *families = json_object();

    for (size_t i = 0; i < rc_length(cause, "findings"); i++) {
        const json_t *number = json_object_get(rc_item(cause, "findings", i), "finding");

        json_object_set_new(families, rc_json_text(rc_finding_numbered(run, number), "family"),
                            json_true());
    }
    rc_text_add(text, "reproduces ");
    rc_say_count(text, rc_json_count(cause, "count"), "wrong answer");
    rc_text_add(text, " in ");
    say_families(text, families);
    json_decref(families);
}

void rc_say_share(rc_text *text, const json_t *share)
{
    const uint64_t count = rc_json_count(share, "count");
    const uint64_t of = rc_json_count(share, "of");
    const uint64_t examined = rc_json_count(share, "examined");

    if (count == of) {
        rc_text_add(text, count == 1 ? "the " : "all ");
    } else {
        rc_text_addf(text, "%s of the ", rc_grouped(count).text);
    }
    rc_say_count(text, of, "failing case");
    if (examined < of) {
        rc_text_addf(text, " (%s examined)", rc_grouped(examined).text);
    }
}

static json_t *unexplained_line(const json_t *share)
{
    rc_text text = {0};

    rc_text_add(&text, "no known cause");
    if (share != NULL) {
        rc_text_add(&text, " for ");
        rc_say_share(&text, share);
    }
    for (size_t i = 0; i < rc_length(share, "patterns"); i++) {
        const char *pattern = json_string_value(rc_item(share, "patterns", i));

        rc_text_addf(&text, "%s%s", i == 0 ? ": " : "; ", pattern != NULL ? pattern : "");
    }
    return json_pack("{so sO*}", "text", rc_string_of(&text), "example",
                     json_object_get(share, "example"));
}

json_t *rc_diagnosis_of(const json_t *run, const json_t *finding)
{
    const json_t *number = json_object_get(finding, "number");
    const json_t *rest = rc_find(run, "unexplained", "finding", number);
    json_t *lines = json_array();

    if (number == NULL) {
        return lines; /* it is a campaign's */
    }
    for (size_t i = 0; i < rc_length(run, "causes"); i++) {
        json_t *cause = rc_item(run, "causes", i);
        const json_t *share = rc_find(cause, "findings", "finding", number);
        rc_text text = {0};

        if (share != NULL) {
            rc_text_add(&text, "reproduces ");
            rc_say_share(&text, share);
            json_array_append_new(lines, json_pack("{sO so sO*}", "cause", cause, "text",
                                                   rc_string_of(&text), "example",
                                                   json_object_get(share, "example")));
        }
    }
    if (rest != NULL ||
        (json_array_size(lines) == 0 && json_is_array(json_object_get(run, "causes")))) {
        json_array_append_new(lines, unexplained_line(rest));
    }
    return lines;
}
