#include "runners/greeting.h"

#include "runners/protocol.h"
#include "support/escape.h"
#include "support/json.h"

#include <string.h>

/* Copies as many whole characters as fit. */
static void copy_printable(char *to, size_t size, const char *from)
{
    char *printable = rc_printable(from);
    size_t length = strlen(printable);

    if (length >= size) {
        for (length = size - 1; (printable[length] & 0xc0) == 0x80;) {
            length--;
        }
    }
    memcpy(to, printable, length);
    to[length] = '\0';
    free(printable);
}

static bool parse_label(const json_t *object, const char *key, char *to, size_t size,
                        rc_error *error)
{
    const json_t *value = json_object_get(object, key);

    copy_printable(to, size, rc_json_text(object, key));
    return value == NULL || json_is_string(value) ||
           RC_FAIL(error, "\"%s\" in its greeting must be a string", key);
}

static bool parse_families(const json_t *names, rc_greeting *greeting, rc_error *error)
{
    rc_text unknown = {0};
    bool ok = json_is_array(names);

    for (size_t i = 0; ok && i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        const rc_family *family = name != NULL ? rc_family_named(name) : NULL;

        ok = name != NULL;
        if (family != NULL) {
            greeting->families[rc_family_index(family)] = true;
        } else if (ok) {
            rc_text_separate(&unknown, ", ");
            rc_text_addf(&unknown, "\"%s\" (the nearest is %s)", name,
                         rc_family_nearest(name)->name);
        }
    }
    copy_printable(greeting->unknown_families, sizeof greeting->unknown_families,
                   rc_text_str(&unknown));
    rc_text_free(&unknown);
    return ok || RC_FAIL(error, "its greeting must have \"families\", a list of names such as "
                                "[\"lte.dl.type2\"]");
}

static bool parse_bandwidths(const json_t *list, rc_bandwidths *bandwidths, rc_error *error)
{
    bool ok = json_is_array(list);

    if (list == NULL || json_is_null(list)) {
        prb_set_add_range(bandwidths, 0, RC_N_RB_LIMIT);
        return true;
    }
    for (size_t i = 0; ok && i < json_array_size(list); i++) {
        int32_t n_rb = 0;

        ok = rc_protocol_integer(json_array_get(list, i), &n_rb) && n_rb > 0;
        if (ok && n_rb < RC_N_RB_LIMIT) {
            prb_set_add(bandwidths, (unsigned)n_rb);
        }
    }
    return ok || RC_FAIL(error, "\"n_rb\" in its greeting must be a list of bandwidths such as "
                                "[6,15,25], or be left out for all");
}

static bool parse_object(const json_t *object, rc_greeting *greeting, rc_error *error)
{
    int32_t version = 0;

    if (!rc_protocol_integer(json_object_get(object, "racheck"), &version)) {
        return RC_FAIL(error, "its first line must be a greeting such as {\"racheck\":1,\"name\":"
                              "\"acme\",\"version\":\"1\",\"families\":[\"lte.dl.type2\"]}");
    }
    if (version < 1 || version > RC_PROTOCOL_VERSION) {
        return RC_FAIL(error, "it speaks protocol version %d, and this racheck speaks version %d",
                       version, RC_PROTOCOL_VERSION);
    }
    if (json_is_string(json_object_get(object, "error"))) {
        return RC_FAIL(error, "%s", rc_json_text(object, "error"));
    }
    return parse_label(object, "name", greeting->name, sizeof greeting->name, error) &&
           parse_label(object, "version", greeting->version, sizeof greeting->version, error) &&
           parse_families(json_object_get(object, "families"), greeting, error) &&
           parse_bandwidths(json_object_get(object, "n_rb"), &greeting->n_rb, error);
}

bool rc_greeting_parse(rc_line line, rc_greeting *greeting, rc_error *error)
{
    json_t *object = rc_protocol_object(line, error);

    memset(greeting, 0, sizeof *greeting);
    if (object == NULL) {
        return RC_FAIL(error, "its first line must be the greeting, but %s", error->message);
    }
    const bool ok = parse_object(object, greeting, error);
    if (greeting->name[0] == '\0') {
        copy_printable(greeting->name, sizeof greeting->name, "unnamed");
    }
    json_decref(object);
    return ok;
}

rc_selection rc_greeting_narrow(const rc_greeting *greeting, const rc_selection *selection)
{
    rc_selection declared = {.depth = selection->depth};

    for (size_t i = 0; i < rc_family_count; i++) {
        if (greeting->families[i]) {
            declared.n_rb[i] = rc_bandwidths_common(selection->n_rb[i], &greeting->n_rb);
        }
    }
    return declared;
}
