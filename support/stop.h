/* The request to stop early: from Ctrl-C or a termination signal, or after an error in a thread. */
#ifndef RACHECK_SUPPORT_STOP_H
#define RACHECK_SUPPORT_STOP_H

#include "support/error.h"

#include <stdbool.h>

/* Turns the first SIGINT, SIGTERM or SIGHUP into a request to stop. A later one kills. */
void rc_stop_on_signals(void);

void rc_request_stop(void);
bool rc_stop_requested(void);

/* Fails, as "interrupted", once a stop has been requested. */
bool rc_may_go_on(rc_error *error);

#endif
