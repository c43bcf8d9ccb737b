/* Reading a vector file. No block is handed out unless it matches its digest. */
#ifndef RACHECK_DB_VECTOR_READER_H
#define RACHECK_DB_VECTOR_READER_H

#include "vectors/block.h"

typedef struct rc_vector_reader rc_vector_reader;

/* Fails unless the file holds the current revision of every block of `plan`, whose samples it
 * counts. */
rc_vector_reader *rc_vectors_open(const char *path, rc_plan *plan, rc_error *error);
void rc_vectors_close(rc_vector_reader *reader);

const char *rc_vectors_digest(const rc_vector_reader *reader);

/* Reads block `index` of the plan. Thread-safe. */
bool rc_vectors_read(rc_vector_reader *reader, size_t index, rc_block *block, rc_error *error);

#endif
