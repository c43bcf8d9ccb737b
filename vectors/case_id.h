/* A case and its text, which is its id: "lte.dl.type2.dist n_rb=50 gap=2 field=1". */
#ifndef RACHECK_VECTORS_CASE_ID_H
#define RACHECK_VECTORS_CASE_ID_H

#include "vectors/family.h"

typedef struct rc_case {
    const rc_family *family;
    uint32_t in[RC_MAX_CASE_WORDS];
} rc_case;

typedef struct rc_case_list {
    rc_case *cases; /* for the caller to free */
    size_t count;
} rc_case_list;

rc_case rc_case_of(const rc_family *family, const uint32_t *in);

void rc_text_add_case(rc_text *text, const rc_family *family, const uint32_t *in);

/* As JSON members, without braces: "family":"lte.dl.type2","n_rb":25,"field":26 */
void rc_text_add_case_json(rc_text *text, const rc_family *family, const uint32_t *in);

/*
 * Checks a case of which the inputs in `given` (RC_INPUT_BIT()s) are set. One that may not apply
 * can be left out anywhere, and takes its lowest value.
 */
bool rc_case_complete(rc_case *current, uint64_t given, rc_error *error);

/*
 * Reads one or more cases from words separated by white space. A family's name starts a case, and
 * its inputs follow in any order. Every case must lie in its family's domain.
 */
bool rc_cases_parse(const char *words, rc_case_list *list, rc_error *error);

#endif
