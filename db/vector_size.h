/* How large a vector file will be, before it is written. */
#ifndef RACHECK_DB_VECTOR_SIZE_H
#define RACHECK_DB_VECTOR_SIZE_H

#include "vectors/plan.h"

enum {
    RC_MEGABYTE = 1000000
};

/* It errs on the high side: by up to a quarter for large selections, and more for small ones. */
uint64_t rc_vectors_megabytes(const rc_plan *plan);

#endif
