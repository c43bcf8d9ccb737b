#include "db/database.h"

#include "db/sql.h"
#include "support/alloc.h"
#include "support/escape.h"
#include "support/stop.h"

#include <errno.h>
#include <libgen.h>
#include <string.h>
#include <unistd.h>

/* Waits for as long as it takes, since giving up would lose a finished run. */
static int wait_while_locked(void *handle, int waits)
{
    const int patient_waits = 100;

    if (waits == patient_waits) {
        char *path = rc_printable(sqlite3_db_filename(handle, "main"));

        fprintf(stderr, "racheck: waiting for %s, which another program has locked\n", path);
        free(path);
    }
    sqlite3_sleep(20);
    return waits < patient_waits || !rc_stop_requested();
}

bool rc_database_check(rc_database *db, int code)
{
    if (!db->failed && code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE) {
        const int cause = sqlite3_system_errno(db->handle);
        const bool system = cause != 0 && (code == SQLITE_CANTOPEN || code == SQLITE_IOERR);

        snprintf(db->problem, sizeof db->problem, "%s",
                 system ? strerror(cause) : sqlite3_errmsg(db->handle));
        db->failed = true;
    }
    return !db->failed;
}

void rc_database_call_damaged(rc_database *db)
{
    if (!db->failed) {
        snprintf(db->problem, sizeof db->problem, "it is damaged");
        db->failed = true;
    }
}

rc_sql_integer rc_sql_integer_of(int64_t value)
{
    rc_sql_integer integer;

    snprintf(integer.text, sizeof integer.text, "%lld", (long long)value);
    return integer;
}

/* SQLite tries again read-only, and so reports a file that it may not create as missing. */
static void explain_refused_creation(rc_database *db, const char *path)
{
    char *copy = rc_strdup(path);

    if (access(path, F_OK) != 0 && access(dirname(copy), W_OK) != 0) {
        snprintf(db->problem, sizeof db->problem, "%s", strerror(errno));
    }
    free(copy);
}

bool rc_database_open(rc_database *db, const char *path, int flags)
{
    rc_text name = {0};

    /* "./" keeps SQLite from giving ":memory:" or "file:..." a meaning of its own. */
    if (path != NULL) {
        rc_text_addf(&name, "%s%s", path[0] == '/' ? "" : "./", path);
    }
    *db = (rc_database){0};
    const int code =
        sqlite3_open_v2(rc_text_str(&name), &db->handle, flags | SQLITE_OPEN_NOMUTEX, NULL);
    rc_text_free(&name);
    if (!rc_database_check(db, code) && path != NULL && (flags & SQLITE_OPEN_CREATE) != 0) {
        explain_refused_creation(db, path);
    }
    return !db->failed &&
           rc_database_check(db, sqlite3_busy_handler(db->handle, wait_while_locked, db->handle));
}

void rc_database_close(rc_database *db)
{
    sqlite3_close(db->handle);
    db->handle = NULL;
}

static char *filled_in(const char *sql, const char *const *pairs)
{
    static const char *const none[] = {NULL};
    rc_text text = {0};

    rc_text_add_template(&text, sql, pairs != NULL ? pairs : none);
    return rc_text_take(&text);
}

bool rc_database_script(rc_database *db, const char *sql, const char *const *pairs)
{
    if (!db->failed) {
        char *script = filled_in(sql, pairs);

        rc_database_check(db, sqlite3_exec(db->handle, script, NULL, NULL, NULL));
        free(script);
    }
    return !db->failed;
}

sqlite3_stmt *rc_database_prepare(rc_database *db, const char *sql, const char *const *pairs)
{
    sqlite3_stmt *statement = NULL;

    if (!db->failed) {
        char *text = filled_in(sql, pairs);

        rc_database_check(db, sqlite3_prepare_v2(db->handle, text, -1, &statement, NULL));
        free(text);
    }
    return statement;
}

static int bind_value(sqlite3_stmt *statement, int index, const json_t *value)
{
    switch (value != NULL ? json_typeof(value) : JSON_NULL) {
    case JSON_STRING:
        return sqlite3_bind_text(statement, index, json_string_value(value), -1, SQLITE_STATIC);
    case JSON_INTEGER:
        return sqlite3_bind_int64(statement, index, json_integer_value(value));
    case JSON_REAL:
        return sqlite3_bind_double(statement, index, json_real_value(value));
    case JSON_TRUE:
    case JSON_FALSE:
        return sqlite3_bind_int(statement, index, json_is_true(value));
    default:
        return sqlite3_bind_null(statement, index);
    }
}

/* Columns are integers or text. One that is NULL is left out, and so binds as NULL again. */
static json_t *row_object(sqlite3_stmt *statement)
{
    json_t *row = rc_allocated(json_object());

    for (int i = 0; i < sqlite3_column_count(statement); i++) {
        json_object_set_new(row, sqlite3_column_name(statement, i),
                            sqlite3_column_type(statement, i) == SQLITE_INTEGER
                                ? json_integer(sqlite3_column_int64(statement, i))
                                : json_string((const char *)sqlite3_column_text(statement, i)));
    }
    return row;
}

json_t *rc_database_query(rc_database *db, const char *sql, json_t *values)
{
    sqlite3_stmt *statement = rc_database_prepare(db, sql, NULL);
    json_t *rows = rc_allocated(json_array());
    int code = SQLITE_OK;

    for (int i = 1; !db->failed && i <= sqlite3_bind_parameter_count(statement); i++) {
        const char *name = sqlite3_bind_parameter_name(statement, i) + 1;

        rc_database_check(db, bind_value(statement, i, json_object_get(values, name)));
    }
    while (!db->failed && (code = sqlite3_step(statement)) == SQLITE_ROW) {
        json_array_append_new(rows, row_object(statement));
    }
    if (!rc_database_check(db, code)) {
        json_decref(rows);
        rows = NULL;
    }
    sqlite3_finalize(statement);
    json_decref(values);
    return rows;
}

bool rc_database_execute(rc_database *db, const char *sql, json_t *values)
{
    json_decref(rc_database_query(db, sql, values));
    return !db->failed;
}

void rc_database_copy_rows(rc_database *into, rc_database *from, const char *table, const char *key,
                           int64_t from_id, int64_t into_id)
{
    sqlite3_stmt *get = rc_database_prepare(from, rc_sql_copy_get_rows,
                                            (const char *[]){"table", table, "key", key, NULL});
    const int columns = sqlite3_column_count(get);
    rc_text values = {0};
    int code = SQLITE_OK;

    if (from->failed) {
        return;
    }
    for (int i = 0; i < columns; i++) {
        rc_text_add(&values, i == 0 ? "nullif(?, 0)" : ", ?");
    }
    sqlite3_stmt *add =
        rc_database_prepare(into, rc_sql_copy_add_row,
                            (const char *[]){"table", table, "values", rc_text_str(&values), NULL});

    sqlite3_bind_int64(get, 1, from_id);
    while (!into->failed && (code = sqlite3_step(get)) == SQLITE_ROW) {
        sqlite3_bind_int64(add, 1, into_id);
        for (int i = 1; i < columns; i++) {
            sqlite3_bind_value(add, i + 1, sqlite3_column_value(get, i));
        }
        rc_database_check(into, sqlite3_step(add));
        sqlite3_reset(add);
    }
    rc_database_check(from, code);
    sqlite3_finalize(get);
    sqlite3_finalize(add);
    rc_text_free(&values);
}

bool rc_database_set_format(rc_database *db, uint32_t application_id, uint32_t format)
{
    return rc_database_script(db, rc_sql_set_format,
                              (const char *[]){"application_id",
                                               rc_sql_integer_of(application_id).text, "format",
                                               rc_sql_integer_of(format).text, NULL});
}
