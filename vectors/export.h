/* Vectors as CSV or JSON Lines. */
#ifndef RACHECK_VECTORS_EXPORT_H
#define RACHECK_VECTORS_EXPORT_H

#include "vectors/block.h"

typedef enum rc_export_format {
    RC_CSV,
    RC_JSONL
} rc_export_format;

typedef struct rc_exporter {
    rc_export_format format;
    bool questions; /* the cases alone */
    const char **columns;
    size_t column_count;
} rc_exporter;

/* A CSV file has a column for each input and output of any selected family. */
rc_exporter rc_exporter_for(const rc_selection *selection, rc_export_format format, bool questions);
void rc_exporter_free(rc_exporter *exporter);

void rc_export_header(const rc_exporter *exporter, rc_text *text);
void rc_export_block(const rc_exporter *exporter, const rc_block *block, rc_text *text);

/* One vector as a JSON object: a JSON Lines row without its line end. */
void rc_text_add_vector_json(rc_text *text, const rc_family *family, const uint32_t *in,
                             ra_reason reason, const uint32_t *answer);

#endif
