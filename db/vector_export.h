#ifndef RACHECK_DB_VECTOR_EXPORT_H
#define RACHECK_DB_VECTOR_EXPORT_H

#include "db/vector_source.h"
#include "vectors/export.h"

/* Writes the selection from the vector file `path`, or straight from the oracle if that is NULL. */
bool rc_vectors_export(FILE *out, rc_exporter *exporter, const rc_selection *selection,
                       const char *path, rc_error *error);

#endif
