#include "db/vector_export.h"

#include "support/progress.h"
#include "support/stop.h"

#include <unistd.h>

static bool write_blocks(FILE *out, rc_exporter *exporter, const rc_vector_source *source,
                         rc_error *error)
{
    /* A total of 0 draws nothing, so progress never mixes with rows on one terminal. */
    rc_progress progress =
        rc_progress_begin("exporting", isatty(fileno(out)) ? 0 : source->plan.cases, "cases");
    rc_block block = {0};
    rc_text rows = {0};
    uint64_t done = 0;
    bool ok = true;

    rc_export_header(exporter, &rows);
    for (size_t i = 0; ok && i < source->plan.count; i++) {
        ok = rc_may_go_on(error) && rc_source_load(source, i, &block, error);
        if (ok) {
            rc_export_block(exporter, &block, &rows);
            ok = rc_text_flush(&rows, out, error);
            done += block.count;
            rc_progress_update(&progress, done);
        }
    }
    rc_export_footer(exporter, &rows);
    ok = ok && rc_text_flush(&rows, out, error);
    rc_progress_end(&progress);
    rc_block_free(&block);
    rc_text_free(&rows);
    return ok;
}

bool rc_vectors_export(FILE *out, rc_exporter *exporter, const rc_selection *selection,
                       const char *path, rc_error *error)
{
    rc_vector_source source;
    bool ok = true;

    if (path != NULL) {
        ok = rc_source_open(&source, selection, path, error);
    } else {
        rc_source_compute(&source, selection);
    }
    ok = ok && write_blocks(out, exporter, &source, error);
    rc_source_close(&source);
    return ok;
}
