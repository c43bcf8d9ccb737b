/* The export formats that a compiler or a simulator reads. Private to the exporter. */
#ifndef RACHECK_VECTORS_EXPORT_CODE_H
#define RACHECK_VECTORS_EXPORT_CODE_H

#include "vectors/export.h"

/* Each starts a new section if the row's family is not the exporter's latest. */
void rc_export_c_row(const rc_exporter *exporter, const rc_export_row *row, rc_text *text);
void rc_export_memh_row(const rc_exporter *exporter, const rc_export_row *row, rc_text *text);

void rc_export_c_header(rc_text *text);
void rc_export_c_footer(rc_text *text);

#endif
