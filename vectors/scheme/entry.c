#include "vectors/scheme/entry.h"

const rc_output rc_scheme_prb[] = {{"prb", RC_PRB}};
const rc_output rc_scheme_vrb[] = {{"vrb", RC_NUMBER}};
const rc_output rc_scheme_slots[] = {{"slot0", RC_PRB_SET}, {"slot1", RC_PRB_SET}};
const rc_output rc_scheme_prb_pair[] = {{"prb0", RC_PRB}, {"prb1", RC_PRB}};
const rc_output rc_scheme_prbs[] = {{"prbs", RC_PRB_SET}};
