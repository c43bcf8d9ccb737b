/* The short form in which the schemes give their entries of the family table. */
#ifndef RACHECK_VECTORS_SCHEME_ENTRY_H
#define RACHECK_VECTORS_SCHEME_ENTRY_H

#include "support/alloc.h"
#include "vectors/family.h"

/* Expects rc_scheme_oracle_<id>() and rc_scheme_working_<id>(). Further members follow `out`. */
#define RC_SCHEME(id, in, out, ...)                                                          \
    {                                                                                        \
        .is_scheme = true, .inputs = (in), .input_count = RC_COUNT_OF(in), .outputs = (out), \
        .output_count = RC_COUNT_OF(out), .oracle = rc_scheme_oracle_##id,                   \
        .working = rc_scheme_working_##id, __VA_ARGS__                                       \
    }

#endif
