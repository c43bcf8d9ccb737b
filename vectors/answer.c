#include "vectors/answer.h"

void rc_text_add_ranges(rc_text *text, const prb_set *set)
{
    const char *separator = "";

    for (unsigned first = prb_set_next(set, 0); first < PRB_SET_CAPACITY;) {
        unsigned last = first;

        while (prb_set_has(set, last + 1)) {
            last++;
        }
        rc_text_addf(text, "%s%u", separator, first);
        if (last > first) {
            rc_text_addf(text, "-%u", last);
        }
        separator = ",";
        first = prb_set_next(set, last + 1);
    }
}

void rc_text_add_output(rc_text *text, const rc_output *output, const uint32_t *words)
{
    const size_t before = text->length;

    if (output->type != RC_PRB_SET) {
        if ((int32_t)words[0] == RC_UNSET) {
            rc_text_add(text, "unset");
        } else {
            rc_text_add_int(text, (int32_t)words[0]);
        }
        return;
    }
    rc_text_add_ranges(text, rc_set_at(words));
    if (rc_stray_at(words) != 0) {
        rc_text_addf(text, "%s%d", text->length > before ? "," : "", rc_stray_at(words));
    }
    if (text->length == before) {
        rc_text_add(text, "none");
    }
}

void rc_text_add_answer(rc_text *text, const rc_family *family, const uint32_t *answer)
{
    for (unsigned i = 0; i < family->output_count; i++) {
        rc_text_addf(text, "%s%s=", i > 0 ? " " : "", family->outputs[i].name);
        rc_text_add_output(text, &family->outputs[i], answer + rc_output_offset(family, i));
    }
}

static void add_set_json(rc_text *text, const uint32_t *words)
{
    const prb_set *set = rc_set_at(words);
    const char *separator = "";

    rc_text_add(text, "[");
    for (unsigned prb = prb_set_next(set, 0); prb < PRB_SET_CAPACITY;
         prb = prb_set_next(set, prb + 1)) {
        rc_text_add(text, separator);
        rc_text_add_int(text, prb);
        separator = ",";
    }
    if (rc_stray_at(words) != 0) {
        rc_text_addf(text, "%s%d", separator, rc_stray_at(words));
    }
    rc_text_add(text, "]");
}

void rc_text_add_answer_json(rc_text *text, const rc_family *family, const uint32_t *answer)
{
    for (unsigned i = 0; i < family->output_count; i++) {
        const uint32_t *words = answer + rc_output_offset(family, i);

        rc_text_add(text, i > 0 ? ",\"" : "\"");
        rc_text_add(text, family->outputs[i].name);
        rc_text_add(text, "\":");
        if (family->outputs[i].type == RC_PRB_SET) {
            add_set_json(text, words);
        } else if ((int32_t)words[0] == RC_UNSET) {
            rc_text_add(text, "null");
        } else {
            rc_text_add_int(text, (int32_t)words[0]);
        }
    }
}
