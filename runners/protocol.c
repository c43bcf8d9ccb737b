#include "runners/protocol.h"

#include "racheck_adapter.h"
#include "support/escape.h"
#include "vectors/answer.h"
#include "vectors/case_id.h"

#include <string.h>

rc_excerpt rc_excerpt_of(rc_line line)
{
    const size_t most = 80;
    rc_text text = {0};
    rc_excerpt excerpt;

    rc_text_add_printable(&text, line.bytes, line.length < most ? line.length : most);
    snprintf(excerpt.text, sizeof excerpt.text, "`%s%s`", rc_text_str(&text),
             line.length > most ? "..." : "");
    rc_text_free(&text);
    return excerpt;
}

void rc_protocol_add_request(rc_text *text, const rc_family *family, const uint32_t *in)
{
    rc_text_add(text, "{");
    rc_text_add_case_json(text, family, in);
    rc_text_add(text, "}\n");
}

json_t *rc_protocol_object(rc_line line, rc_error *error)
{
    const size_t mark = line.length >= 3 && memcmp(line.bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    json_error_t problem;
    json_t *object = json_loadb(line.bytes + mark, line.length - mark,
                                JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &problem);

    if (json_is_object(object)) {
        return object;
    }
    if (object == NULL && json_error_code(&problem) == json_error_duplicate_key) {
        rc_error_set(error, "%s has a key twice", rc_excerpt_of(line).text);
    } else if (line.length > 0 && memchr(line.bytes, '\0', line.length) != NULL) {
        rc_error_set(error, "%s has zero bytes; write UTF-8, not UTF-16", rc_excerpt_of(line).text);
    } else {
        rc_error_set(error, "%s is not a JSON object; anything else belongs on standard error",
                     rc_excerpt_of(line).text);
    }
    json_decref(object);
    return NULL;
}

bool rc_protocol_integer(const json_t *value, int32_t *result)
{
    const double number = json_number_value(value);

    if (number >= INT32_MAX || number <= -INT32_MAX) {
        *result = number > 0 ? INT32_MAX : -INT32_MAX;
        return true;
    }
    *result = (int32_t)number;
    return json_is_number(value) && (double)*result == number;
}

static bool parse_set(const json_t *list, const char *name, uint32_t *words, rc_error *error)
{
    racheck_prbs prbs = {{0}, 0};
    bool ok = json_is_array(list);

    for (size_t i = 0; ok && i < json_array_size(list); i++) {
        int32_t prb = 0;

        ok = rc_protocol_integer(json_array_get(list, i), &prb);
        if (ok && prb_set_has(rc_set_at(prbs.word), (unsigned)prb)) {
            return RC_FAIL(error, "\"%s\" lists PRB %d twice", name, prb);
        }
        racheck_prbs_add(&prbs, prb);
    }
    memcpy(words, &prbs, sizeof prbs);
    return ok || RC_FAIL(error, "\"%s\" must be a list of whole numbers", name);
}

static bool parse_outputs(const json_t *object, const rc_family *family, uint32_t *answer,
                          rc_error *error)
{
    for (unsigned i = 0; i < family->output_count; i++) {
        const rc_output *output = &family->outputs[i];
        const json_t *value = json_object_get(object, output->name);
        int32_t number = 0;

        if (value == NULL) {
            return RC_FAIL(error, "there is neither \"%s\" nor \"reject\":true", output->name);
        }
        if (output->type == RC_PRB_SET) {
            if (!parse_set(value, output->name, answer, error)) {
                return false;
            }
        } else if (rc_protocol_integer(value, &number)) {
            answer[0] = (uint32_t)number;
        } else {
            return RC_FAIL(error, "\"%s\" must be a whole number", output->name);
        }
        answer += rc_output_words(output);
    }
    return true;
}

static rc_outcome parse_object(const json_t *object, const rc_family *family, uint32_t *answer,
                               rc_error *error)
{
    const json_t *reject = json_object_get(object, "reject");

    if (json_is_true(json_object_get(object, "unsupported"))) {
        return RC_UNSUPPORTED;
    }
    if (json_is_true(reject)) {
        return RC_REJECTED;
    }
    if (reject != NULL && !json_is_false(reject) && !json_is_null(reject)) {
        rc_error_set(error, "\"reject\" must be true or false");
        return RC_MALFORMED;
    }
    return parse_outputs(object, family, answer, error) ? RC_ANSWERED : RC_MALFORMED;
}

rc_outcome rc_protocol_parse_reply(rc_line line, const rc_family *family, uint32_t *answer,
                                   rc_error *error)
{
    json_t *object = rc_protocol_object(line, error);

    if (object == NULL) {
        return RC_MALFORMED;
    }
    const rc_outcome outcome = parse_object(object, family, answer, error);
    if (outcome == RC_MALFORMED) {
        rc_error_set(error, "in %s, %s", rc_excerpt_of(line).text, error->message);
    }
    json_decref(object);
    return outcome;
}
