#include "support/stop.h"

#include "support/alloc.h"
#include "support/clock.h"

#include <signal.h>
#include <stdatomic.h>

static atomic_bool stop_requested;

void rc_request_stop(void)
{
    atomic_store(&stop_requested, true);
}

bool rc_stop_requested(void)
{
    return atomic_load(&stop_requested);
}

bool rc_may_go_on(rc_error *error)
{
    return !rc_stop_requested() || RC_FAIL(error, "interrupted");
}

/* timeout(1) sends its signal twice, to the process and to its group. That is one request. */
static void on_signal(int signal_number)
{
    static _Atomic double first_at;
    const double now = rc_now();

    if (first_at == 0) {
        first_at = now;
    } else if (now - first_at > 1.0) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
    rc_request_stop();
}

void rc_stop_on_signals(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};

    for (size_t i = 0; i < RC_COUNT_OF(signals); i++) {
        struct sigaction before;

        /* Under nohup, or in the background of a script, the signal stays ignored. */
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(signals[i], &action, NULL);
        }
    }
}
