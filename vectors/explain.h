/* One case worked through. */
#ifndef RACHECK_VECTORS_EXPLAIN_H
#define RACHECK_VECTORS_EXPLAIN_H

#include "vectors/case_id.h"

#include <stdio.h>

/* The clause, the working, the class, the answer, and a drawing of its PRBs. */
void rc_explain_text(FILE *out, const rc_case *subject);

/* The same without the drawing, as one line of JSON. */
void rc_explain_json(FILE *out, const rc_case *subject);
/* The working alone, as a JSON array. The caller frees it. */
char *rc_working_json(const rc_case *subject);

#endif
