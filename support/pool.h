/* Numbered jobs, handed out in order to a fixed number of threads. */
#ifndef RACHECK_SUPPORT_POOL_H
#define RACHECK_SUPPORT_POOL_H

#include "support/error.h"

#include <stddef.h>

typedef struct rc_pool {
    size_t threads;
    size_t jobs;
    void *context;
    bool (*work)(void *context, size_t thread, size_t job, rc_error *error);
    void (*tick)(void *context); /* optional: called by the waiting thread, ten times a second */
} rc_pool;

/* A job that fails requests a stop (see stop.h). Returns false unless every job was completed. */
bool rc_pool_run(const rc_pool *pool, rc_error *error);

/* The cores that this process may use. */
size_t rc_core_count(void);

#endif
