/* Where a command's vectors come from: the named file, the cached one, or the oracle itself. */
#ifndef RACHECK_DB_VECTOR_SOURCE_H
#define RACHECK_DB_VECTOR_SOURCE_H

#include "db/vector_layout.h"
#include "db/vector_reader.h"

typedef struct rc_vector_source {
    rc_plan plan;
    rc_vector_reader *file; /* NULL when blocks are computed as they are needed */
} rc_vector_source;

/* The vector file in the user's cache folder, which this creates. The caller frees the path. */
char *rc_vectors_default_path(rc_error *error);

/* Writes `plan` to `path`, replacing nothing but an earlier vector file. */
bool rc_vectors_generate(const char *path, rc_plan *plan, rc_digest *digest, rc_error *error);

/* A source that needs no file. */
void rc_source_compute(rc_vector_source *source, const rc_selection *selection);

/*
 * A source that replays `path`, or the cached file if `path` is NULL. A missing file is made first,
 * with all of LTE at standard depth, and so is a cached one that will not serve. The exhaustive
 * depth is always computed, and so are schemes unless `path` exists. Close the source whatever the
 * result.
 */
bool rc_source_open(rc_vector_source *source, const rc_selection *selection, const char *path,
                    rc_error *error);
void rc_source_close(rc_vector_source *source);

/* Fills `block` with block `index` of the plan. Thread-safe. */
bool rc_source_load(const rc_vector_source *source, size_t index, rc_block *block, rc_error *error);

#endif
