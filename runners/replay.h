/* A few cases put to an implementation and judged as a run would judge them. Nothing is stored. */
#ifndef RACHECK_RUNNERS_REPLAY_H
#define RACHECK_RUNNERS_REPLAY_H

#include "runners/adapter.h"
#include "vectors/case_id.h"

#include <stdio.h>

/*
 * One process gets the cases in the order given. Properties are judged among neighbours of one
 * family and bandwidth, and round trips with those decoders that have a case in the list.
 */
bool rc_replay(FILE *out, const rc_adapter *adapter, rc_case_list list, bool strict, bool *failed,
               rc_error *error);

#endif
