/* A stored run's failures as a file for --known. runners/judging/known.h gives the format. */
#ifndef RACHECK_REPORTS_KNOWN_H
#define RACHECK_REPORTS_KNOWN_H

#include <jansson.h>

void rc_report_known(FILE *out, const json_t *run);

#endif
