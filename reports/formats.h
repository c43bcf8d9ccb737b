/* A report (see db/report.h) in each of its formats. */
#ifndef RACHECK_REPORTS_FORMATS_H
#define RACHECK_REPORTS_FORMATS_H

#include "support/error.h"

#include <jansson.h>

typedef enum rc_report_format {
    RC_REPORT_TEXT,
    RC_REPORT_JSON,
    RC_REPORT_KNOWN,
    /* From here on, the report must have been loaded with its cells. */
    RC_REPORT_HTML,
    RC_REPORT_JUNIT,
    RC_REPORT_MARKDOWN
} rc_report_format;

/* Fails if the report cannot be given in that format. */
bool rc_report_check(const json_t *report, rc_report_format format, rc_error *error);

void rc_report_write(FILE *out, const json_t *report, rc_report_format format);

#endif
