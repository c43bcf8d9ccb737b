/* Stored runs (see rc_results_load_run) and campaigns (rc_campaign_load) for a person at a
 * terminal. */
#ifndef RACHECK_REPORTS_TERMINAL_H
#define RACHECK_REPORTS_TERMINAL_H

#include <jansson.h>

typedef enum rc_detail {
    RC_ONE_SCREEN, /* the first findings, and how many more there are */
    RC_EVERYTHING
} rc_detail;

void rc_report_terminal(FILE *out, const json_t *run, rc_detail detail);
void rc_report_campaign(FILE *out, const json_t *campaign, rc_detail detail);

#endif
