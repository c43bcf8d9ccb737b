/* Vectors, questions or replies as text. */
#ifndef RACHECK_VECTORS_EXPORT_H
#define RACHECK_VECTORS_EXPORT_H

#include "vectors/block.h"

typedef enum rc_export_format {
    RC_CSV,
    RC_JSONL,
    RC_C_HEADER,
    RC_MEMH /* for a test bench; one family to a file */
} rc_export_format;

typedef enum rc_export_content {
    RC_VECTORS,
    RC_QUESTIONS, /* the cases alone */
    RC_REPLIES    /* an implementation's, as CSV or JSON Lines */
} rc_export_content;

typedef struct rc_exporter {
    rc_export_format format;
    rc_export_content content;
    unsigned set_words;      /* enough for the widest selected band */
    const rc_family *family; /* of the latest row */
    const char **columns;
    struct rc_csv_cell *cells; /* what each column holds for `family` */
    size_t column_count;
} rc_exporter;

typedef struct rc_export_row {
    const rc_family *family;
    const uint32_t *in;
    ra_reason reason;       /* of a vector */
    const uint32_t *answer; /* NULL for a rejection, or where there is an outcome */
    const char *outcome;    /* of a reply that is neither an answer nor a rejection */
} rc_export_row;

/* A CSV file has a column for each input and output of any selected family. */
rc_exporter rc_exporter_for(const rc_selection *selection, rc_export_format format,
                            rc_export_content content);
void rc_exporter_free(rc_exporter *exporter);

/* Rows come family by family. */
void rc_export_header(const rc_exporter *exporter, rc_text *text);
void rc_export_add_row(rc_exporter *exporter, const rc_export_row *row, rc_text *text);
void rc_export_block(rc_exporter *exporter, const rc_block *block, rc_text *text);
void rc_export_footer(const rc_exporter *exporter, rc_text *text);

#endif
