/* Writing a vector file. The same plan always gives the same content. */
#ifndef RACHECK_DB_VECTOR_WRITER_H
#define RACHECK_DB_VECTOR_WRITER_H

#include "db/vector_layout.h"
#include "support/staged_file.h"

/* Fills `file` and puts it in place, counting the plan's samples. It is released whatever the
 * result. */
bool rc_vectors_write(rc_staged_file *file, rc_plan *plan, rc_digest *digest, rc_error *error);

#endif
