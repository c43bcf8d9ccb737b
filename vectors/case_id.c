#include "vectors/case_id.h"

#include "support/alloc.h"
#include "support/number.h"
#include "vectors/domain.h"

#include <stdlib.h>
#include <string.h>

static const char example[] = "lte.dl.type2 n_rb=25 field=26";

rc_case rc_case_of(const rc_family *family, const uint32_t *in)
{
    rc_case result = {.family = family};

    memcpy(result.in, in, family->input_count * sizeof *in);
    return result;
}

void rc_text_add_case(rc_text *text, const rc_family *family, const uint32_t *in)
{
    rc_text_add(text, family->name);
    for (unsigned i = 0; i < family->input_count; i++) {
        rc_text_addf(text, " %s=%u", family->inputs[i].name, in[i]);
    }
}

void rc_text_add_case_json(rc_text *text, const rc_family *family, const uint32_t *in)
{
    rc_text_add(text, "\"family\":\"");
    rc_text_add(text, family->name);
    rc_text_add(text, "\"");
    for (unsigned i = 0; i < family->input_count; i++) {
        rc_text_add(text, ",\"");
        rc_text_add(text, family->inputs[i].name);
        rc_text_add(text, "\":");
        rc_text_add_int(text, in[i]);
    }
}

static bool fail_with_inputs(const rc_family *family, const char *problem, const char *name,
                             rc_error *error)
{
    rc_text names = {0};

    for (unsigned i = 0; i < family->input_count; i++) {
        rc_text_addf(&names, " %s", family->inputs[i].name);
    }
    rc_error_set(error, "%s: %s \"%s\"; its inputs are%s", family->name, problem, name,
                 rc_text_str(&names));
    rc_text_free(&names);
    return false;
}

static bool set_input(rc_case *current, uint32_t *given, char *word, rc_error *error)
{
    const rc_family *family = current->family;
    char *value = word;
    const char *name = strsep(&value, "=");

    for (unsigned i = 0; i < family->input_count; i++) {
        if (strcmp(name, family->inputs[i].name) != 0) {
            continue;
        }
        if ((*given & RC_INPUT_BIT(i)) != 0) {
            return RC_FAIL(error, "%s: %s is given twice", family->name, name);
        }
        *given |= RC_INPUT_BIT(i);
        return rc_parse_u32(value, &current->in[i]) ||
               RC_FAIL(error,
                       "%s: %s is \"%s\"; it must be a whole number from 0 to 2^32 - 1, "
                       "written like 26, 0x1a or 0b11010",
                       family->name, name, value);
    }
    return fail_with_inputs(family, "there is no input", name, error);
}

static bool check_complete(const rc_case *current, uint32_t given, rc_error *error)
{
    const rc_family *family = current->family;

    for (unsigned i = 0; i < family->input_count; i++) {
        if ((given & RC_INPUT_BIT(i)) == 0) {
            return fail_with_inputs(family, "no value is given for", family->inputs[i].name, error);
        }
    }
    return rc_domain_check(family, current->in, error);
}

/* Reads the case that starts at `*word`, and leaves `*word` at the start of the next. */
static bool parse_case(char **word, char **rest, rc_case *result, rc_error *error)
{
    uint32_t given = 0;

    if (strchr(*word, '=') != NULL) {
        return RC_FAIL(error, "a case starts with its family, as in \"%s\"", example);
    }
    *result = (rc_case){.family = rc_family_named(*word)};
    if (result->family == NULL) {
        return RC_FAIL(error,
                       "there is no family \"%s\"; the nearest is %s, and a case is written "
                       "like \"%s\"",
                       *word, rc_family_nearest(*word)->name, example);
    }
    while ((*word = strtok_r(NULL, " \t\r\n", rest)) != NULL && strchr(*word, '=') != NULL) {
        if (!set_input(result, &given, *word, error)) {
            return false;
        }
    }
    return check_complete(result, given, error);
}

bool rc_cases_parse(const char *words, rc_case_list *list, rc_error *error)
{
    char *copy = rc_strdup(words);
    char *rest = NULL;
    char *word = strtok_r(copy, " \t\r\n", &rest);
    bool ok = word != NULL || RC_FAIL(error, "no case is given; write one like \"%s\"", example);

    *list = (rc_case_list){0};
    while (ok && word != NULL) {
        list->cases = rc_resize(list->cases, list->count + 1, sizeof *list->cases);
        ok = parse_case(&word, &rest, &list->cases[list->count++], error);
    }
    free(copy);
    if (!ok) {
        free(list->cases);
        *list = (rc_case_list){0};
    }
    return ok;
}
