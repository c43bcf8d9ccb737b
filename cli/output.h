/* Where -o sends a command's output. A regular file is replaced whole or not at all. */
#ifndef RACHECK_CLI_OUTPUT_H
#define RACHECK_CLI_OUTPUT_H

#include "support/staged_file.h"

#include <stdio.h>

typedef struct output {
    FILE *stream;
    const char *path;
    bool is_staged;
    rc_staged_file staged;
} output;

/* Standard output if `path` is NULL or "-". A vector or results file is never overwritten. */
bool output_open(output *out, const char *path, rc_error *error);

/* Keeps the file if `complete`. Returns true if it was complete and is written. */
bool output_close(output *out, bool complete, rc_error *error);

#endif
