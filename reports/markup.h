/* Keeping outside text as text in HTML, XML and Markdown. These are rc_escape functions. */
#ifndef RACHECK_REPORTS_MARKUP_H
#define RACHECK_REPORTS_MARKUP_H

#include "support/text.h"

/* For an element's content or a quoted attribute, in HTML or XML. It has no styles. */
void rc_escape_xml(rc_text *out, const char *string, const char *style);

/*
 * For running text or a table's cell. The style "code" makes a code span, which is not for tables,
 * and "block" makes a fenced block. Only those two keep a site from linking an address or a name.
 */
void rc_escape_markdown(rc_text *out, const char *string, const char *style);

#endif
