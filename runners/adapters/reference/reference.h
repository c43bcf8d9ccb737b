/*
 * The bundled implementation, `--plugin reference`. It uses the specification's closed formulas
 * and shares no arithmetic with the oracle, so that their agreement is evidence for both.
 */
#ifndef RC_REFERENCE_H
#define RC_REFERENCE_H

#include "racheck_adapter.h"

/* Names the implementation and provides its families, at every bandwidth. */
void rc_reference_init(racheck_plugin *plugin);

#endif
