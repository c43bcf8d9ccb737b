/*
 * Planted faults: a model of a vendor's code in which one known kind of mistake can be switched on.
 * They prove that racheck's checks can fail. The model never calls the oracle. For type 2 hopping,
 * the DCI messages and every encoder but the RIV's, it wraps the reference and alters the input or
 * the answer. Neither the oracle nor the reference has a switch, and the model is evidence for
 * neither.
 */
#ifndef RACHECK_RUNNERS_FAULTS_CATALOGUE_H
#define RACHECK_RUNNERS_FAULTS_CATALOGUE_H

#include "racheck_adapter.h"

#include <stdbool.h>
#include <stdio.h>

/* Registers the model with the named fault, or with none for "none". False for an unknown name. */
bool rc_fault_init(const char *name, racheck_plugin *plugin);

void rc_list_faults(FILE *out, bool as_json);

#endif
