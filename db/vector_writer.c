#include "db/vector_writer.h"

#include "db/file_kind.h"
#include "db/sql.h"
#include "support/progress.h"
#include "support/stop.h"
#include "vectors/domain.h"
#include "vectors/sample.h"

#include <sys/statvfs.h>

enum {
    ROWS_PER_INSERT = 64,
    BYTES_PER_VECTOR = 40,
    BYTES_OF_SCHEMA = 1 << 19,
    MEGABYTE = 1000000
};

/* The data table of the family being written. */
typedef struct table_writer {
    sqlite3_stmt *insert_many;
    sqlite3_stmt *insert_one;
    int64_t next_row;
} table_writer;

uint64_t rc_vectors_megabytes(const rc_plan *plan)
{
    return (plan->cases * BYTES_PER_VECTOR + BYTES_OF_SCHEMA) / MEGABYTE + 1;
}

static void create_schema(rc_database *db)
{
    rc_database_script(db, rc_sql_vectors_schema, NULL);
    rc_database_set_format(db, RC_VECTORS_ID, RC_VECTORS_FORMAT);
    rc_database_execute(db, rc_sql_vectors_fill_prb,
                        json_pack("{si}", "capacity", PRB_SET_CAPACITY));
    for (ra_reason reason = 0; reason < RA_REASON_COUNT; reason++) {
        if (ra_reason_class(reason) != RA_CLASS_NONE) {
            rc_database_execute(db, rc_sql_vectors_add_reason,
                                json_pack("{si ss ss ss}", "id", (int)reason, "class",
                                          ra_class_name(ra_reason_class(reason)), "name",
                                          ra_reason_name(reason), "meaning",
                                          ra_reason_text(reason)));
        }
    }
}

static void add_column(rc_text *list, const char *name)
{
    rc_text_separate(list, ", ");
    rc_text_addf(list, "\"%s\"", name);
}

static void create_table(rc_database *db, const rc_family *family)
{
    const rc_view_name view = rc_view_name_of(family);
    rc_text inputs = {0};
    rc_text outputs = {0};
    rc_text readable = {0};

    for (unsigned i = 0; i < family->input_count; i++) {
        add_column(&inputs, family->inputs[i].name);
    }
    for (unsigned i = 0; i < family->output_count; i++) {
        const char *name = family->outputs[i].name;

        add_column(&outputs, name);
        if (family->outputs[i].type != RC_PRB_SET) {
            add_column(&readable, name);
            continue;
        }
        const char *first_set = family->outputs[rc_first_set(family)].name;
        rc_text_separate(&readable, ",\n");
        rc_text_add_template(&readable, rc_sql_vectors_readable_set,
                             (const char *[]){"column", name, "first_set", first_set, NULL});
    }
    rc_database_script(db, rc_sql_vectors_family_schema,
                       (const char *[]){"view", view.text, "inputs", rc_text_str(&inputs),
                                        "outputs", rc_text_str(&outputs), "readable_outputs",
                                        rc_text_str(&readable), NULL});
    rc_database_execute(db, rc_sql_vectors_add_family,
                        json_pack("{ss ss si ss}", "name", family->name, "clause", family->clause,
                                  "revision", (int)family->revision, "view_name", view.text));
    rc_text_free(&inputs);
    rc_text_free(&outputs);
    rc_text_free(&readable);
}

static sqlite3_stmt *prepare_insert(rc_database *db, const rc_family *family, int row_count)
{
    const rc_view_name view = rc_view_name_of(family);
    rc_text rows = {0};

    for (int row = 0; row < row_count; row++) {
        rc_text_add(&rows, row > 0 ? ",(?" : "(?");
        for (int column = 1; column < rc_row_columns(family); column++) {
            rc_text_add(&rows, ",?");
        }
        rc_text_add(&rows, ")");
    }
    sqlite3_stmt *statement =
        rc_database_prepare(db, rc_sql_vectors_add_rows,
                            (const char *[]){"view", view.text, "rows", rc_text_str(&rows), NULL});
    rc_text_free(&rows);
    return statement;
}

static void close_table(table_writer *table)
{
    sqlite3_finalize(table->insert_many);
    sqlite3_finalize(table->insert_one);
}

static void open_table(rc_database *db, table_writer *table, const rc_family *family)
{
    create_table(db, family);
    *table = (table_writer){prepare_insert(db, family, ROWS_PER_INSERT),
                            prepare_insert(db, family, 1), 1};
}

static void write_block(rc_database *db, table_writer *table, const rc_block_id *id,
                        const rc_block *block)
{
    const int columns = rc_row_columns(id->family);

    for (size_t i = 0; i < block->count && !db->failed;) {
        const int rows = block->count - i >= ROWS_PER_INSERT ? ROWS_PER_INSERT : 1;
        sqlite3_stmt *insert = rows > 1 ? table->insert_many : table->insert_one;

        for (int row = 0; row < rows; row++) {
            rc_row_bind(insert, 1 + row * columns, block, i++);
        }
        rc_database_check(db, sqlite3_step(insert));
        sqlite3_reset(insert);
    }
    rc_database_execute(db, rc_sql_vectors_add_block,
                        json_pack("{ss si sb sI sI sI sI sI}", "family", id->family->name, "n_rb",
                                  (int)id->n_rb, "sampled", id->sampled, "first",
                                  (json_int_t)id->first, "cases", (json_int_t)id->count, "domain",
                                  (json_int_t)rc_domain_size(id->family, id->n_rb), "first_row",
                                  (json_int_t)table->next_row, "digest",
                                  (json_int_t)rc_block_digest(block)));
    table->next_row += id->count;
}

static void write_blocks(rc_database *db, const rc_plan *plan)
{
    rc_progress progress = rc_progress_begin("generating", plan->cases);
    table_writer table = {0};
    rc_block block = {0};
    uint64_t done = 0;

    for (size_t i = 0; i < plan->count && !db->failed && !rc_stop_requested(); i++) {
        const rc_block_id *id = &plan->blocks[i];

        if (i == 0 || id->family != plan->blocks[i - 1].family) {
            close_table(&table);
            open_table(db, &table, id->family);
        }
        rc_block_compute(&block, id);
        write_block(db, &table, id, &block);
        done += id->count;
        rc_progress_update(&progress, done);
    }
    close_table(&table);
    rc_block_free(&block);
    rc_progress_end(&progress);
}

static bool has_room(const rc_staged_file *file, const rc_plan *plan, rc_error *error)
{
    const uint64_t needed = rc_vectors_megabytes(plan);
    struct statvfs disk;

    if (fstatvfs(file->fd, &disk) != 0 || disk.f_blocks == 0 ||
        disk.f_bavail * disk.f_frsize / MEGABYTE >= needed) {
        return true;
    }
    return RC_FAIL(error,
                   "%s needs up to %s MB and its disk has %s MB free; select less, or name "
                   "another place with --vectors",
                   file->path, rc_grouped(needed).text,
                   rc_grouped(disk.f_bavail * disk.f_frsize / MEGABYTE).text);
}

static bool fill(const rc_staged_file *file, const rc_plan *plan, rc_digest *digest,
                 rc_error *error)
{
    rc_database db;

    rc_database_open(&db, file->partial_path, SQLITE_OPEN_READWRITE);
    create_schema(&db);
    write_blocks(&db, plan);

    json_t *blocks = rc_database_query(&db, rc_sql_vectors_get_blocks, NULL);
    *digest = rc_vector_digest(blocks);
    json_decref(blocks);
    rc_database_execute(&db, rc_sql_vectors_add_origin,
                        json_pack("{ss si}", "digest", digest->text, "seed", RC_SAMPLE_SEED));
    rc_database_script(&db, rc_sql_commit, NULL);
    rc_database_close(&db);

    if (rc_stop_requested()) {
        return RC_FAIL(error, "interrupted; %s was not written", file->path);
    }
    return !db.failed || RC_FAIL(error, "cannot write %s: %s", file->path, db.problem);
}

bool rc_vectors_write(rc_staged_file *file, const rc_plan *plan, rc_digest *digest, rc_error *error)
{
    if (!has_room(file, plan, error) || !fill(file, plan, digest, error)) {
        rc_staged_discard(file);
        return false;
    }
    return rc_staged_commit(file, error);
}
