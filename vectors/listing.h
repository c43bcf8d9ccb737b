/* The family table, for `list`. */
#ifndef RACHECK_VECTORS_LISTING_H
#define RACHECK_VECTORS_LISTING_H

#include "vectors/selection.h"

#include <stdio.h>

void rc_list_families(FILE *out, const rc_selection *selection, bool as_json);

#endif
