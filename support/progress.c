#include "support/progress.h"

#include "support/clock.h"
#include "support/text.h"

#include <stdio.h>
#include <unistd.h>

static const double redraw_seconds = 0.25;

rc_progress rc_progress_begin(const char *label, uint64_t total, const char *units)
{
    const double now = rc_now();

    return (rc_progress){.label = label,
                         .units = units,
                         .total = total,
                         .started = now,
                         .next_draw = now + redraw_seconds,
                         .on_terminal = isatty(STDERR_FILENO) == 1};
}

void rc_progress_update(rc_progress *progress, uint64_t done)
{
    if (!progress->on_terminal || progress->total == 0 || rc_now() < progress->next_draw) {
        return;
    }
    fprintf(stderr, "\r%s: %s of %s %s (%d%%), %.0f s", progress->label, rc_grouped(done).text,
            rc_grouped(progress->total).text, progress->units,
            (int)(100.0 * (double)done / (double)progress->total), rc_now() - progress->started);
    if (progress->incidents > 0) {
        fprintf(stderr, ", %u crashed, hung or malformed", progress->incidents);
    }
    fputs("\033[K", stderr);
    progress->next_draw = rc_now() + redraw_seconds;
    progress->drawn = true;
}

void rc_progress_end(rc_progress *progress)
{
    if (progress->drawn) {
        fputs("\r\033[K", stderr);
    }
    progress->drawn = false;
}
