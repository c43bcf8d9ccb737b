#include "support/progress.h"

#include "support/clock.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

static void schedule(rc_progress *progress)
{
    progress->next_draw = rc_now() + (progress->on_terminal ? 0.25 : 60);
}

rc_progress rc_progress_begin(const char *label, uint64_t total, const char *units)
{
    rc_progress progress = {.label = label,
                            .units = units,
                            .total = total,
                            .started = rc_now(),
                            .on_terminal = isatty(STDERR_FILENO) == 1};

    schedule(&progress);
    return progress;
}

static void add_rate(rc_text *text, double per_second)
{
    static const char *const prefixes[] = {"", "k", "M", "G"};
    size_t power = 0;

    for (; per_second >= 1000 && power < 3; power++) {
        per_second /= 1000;
    }
    rc_text_addf(text, ", %.*f%s/s", per_second < 10 ? 1 : 0, per_second, prefixes[power]);
}

static void add_time_left(rc_text *text, double seconds)
{
    const double minute = 60;
    const double hour = 60 * minute;
    const double day = 24 * hour;

    if (seconds < 2 * minute) {
        rc_text_addf(text, ", %.0f s left", seconds);
    } else if (seconds < 2 * hour) {
        rc_text_addf(text, ", %.0f min left", seconds / minute);
    } else if (seconds < 2 * day) {
        rc_text_addf(text, ", %.1f h left", seconds / hour);
    } else {
        rc_text_addf(text, ", %.0f days left", seconds / day);
    }
}

void rc_text_add_progress(rc_text *text, const rc_progress *progress, uint64_t done, double seconds)
{
    rc_text_addf(text, "%s: %s of %s %s (%d%%)", progress->label, rc_grouped(done).text,
                 rc_grouped(progress->total).text, progress->units,
                 (int)(100.0 * (double)done / (double)progress->total));
    if (done > progress->done_before && done <= progress->total && seconds > 0) {
        const double rate = (double)(done - progress->done_before) / seconds;

        add_rate(text, rate);
        add_time_left(text, (double)(progress->total - done) / rate);
    }
    if (progress->incidents > 0) {
        rc_text_addf(text, ", %u crashed, hung or malformed", progress->incidents);
    }
}

/* A line that wrapped could not be redrawn. */
static int room_in_line(void)
{
    struct winsize size = {0};

    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1
                                                                           : UINT16_MAX;
}

void rc_progress_update(rc_progress *progress, uint64_t done)
{
    rc_text line = {0};

    if (progress->total == 0 || rc_now() < progress->next_draw) {
        return;
    }
    rc_text_add_progress(&line, progress, done, rc_now() - progress->started);
    if (progress->on_terminal) {
        fprintf(stderr, "\r%.*s\033[K", room_in_line(), rc_text_str(&line));
        progress->drawn = true;
    } else {
        fprintf(stderr, "racheck: %s\n", rc_text_str(&line));
    }
    rc_text_free(&line);
    schedule(progress);
}

void rc_progress_end(rc_progress *progress)
{
    if (progress->drawn) {
        fputs("\r\033[K", stderr);
    }
    progress->drawn = false;
}
