/* Stored runs and campaigns, for a person at a terminal. */
#ifndef RACHECK_REPORTS_TERMINAL_H
#define RACHECK_REPORTS_TERMINAL_H

#include "support/text.h"

#include <jansson.h>

typedef enum rc_detail {
    RC_ONE_SCREEN, /* the first findings, and how many more there are */
    RC_EVERYTHING
} rc_detail;

void rc_report_terminal(FILE *out, const json_t *run, rc_detail detail);
void rc_report_campaign(FILE *out, const json_t *campaign, rc_detail detail);

/* The runs of a report (see db/report.h) side by side, and what changed between them. */
void rc_report_comparison(FILE *out, const json_t *report);

/* The lines under a finding's heading, without a final line break, for the caller to free. */
rc_text rc_finding_as_text(const json_t *document, const json_t *finding);

#endif
