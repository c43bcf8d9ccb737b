/* An adapter's first line, in which it says what it is and what it implements. */
#ifndef RACHECK_RUNNERS_GREETING_H
#define RACHECK_RUNNERS_GREETING_H

#include "runners/isolation/child.h"
#include "vectors/selection.h"

enum {
    RC_PROTOCOL_VERSION = 1
};

/* All text is printable. It has no pointers, so two greetings can be compared as bytes. */
typedef struct rc_greeting {
    char name[256];
    char version[256];
    char unknown_families[512]; /* declared, but not in this release's table */
    bool families[RC_MAX_FAMILIES];
    rc_bandwidths n_rb;
} rc_greeting;

bool rc_greeting_parse(rc_line line, rc_greeting *greeting, rc_error *error);

/* The part of `selection` that the adapter declares. */
rc_selection rc_greeting_narrow(const rc_greeting *greeting, const rc_selection *selection);

#endif
