/* A progress line on standard error, drawn only on a terminal and only once work proves long. */
#ifndef RACHECK_SUPPORT_PROGRESS_H
#define RACHECK_SUPPORT_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct rc_progress {
    const char *label;
    const char *units;
    uint64_t total;
    uint64_t done_before; /* by an earlier run, and so left out of the rate */
    unsigned incidents;   /* shown if there are any */
    double started;
    double next_draw;
    bool on_terminal;
    bool drawn;
} rc_progress;

rc_progress rc_progress_begin(const char *label, uint64_t total, const char *units);
void rc_progress_update(rc_progress *progress, uint64_t done);

/* Erases the line. */
void rc_progress_end(rc_progress *progress);

#endif
