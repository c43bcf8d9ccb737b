/* The steps from a case to its answer, as `explain` shows them. */
#ifndef RACHECK_VECTORS_WORKING_H
#define RACHECK_VECTORS_WORKING_H

#include "support/text.h"

typedef struct rc_step {
    const char *label;
    rc_text text;
} rc_step;

typedef struct rc_working {
    rc_step *steps;
    size_t count;
} rc_working;

/* Starts a step and returns its text, which is valid until the next step starts. */
rc_text *rc_working_step(rc_working *working, const char *label);

void rc_working_free(rc_working *working);

#endif
