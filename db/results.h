/* The results file. Runs are only ever added to it. */
#ifndef RACHECK_DB_RESULTS_H
#define RACHECK_DB_RESULTS_H

#include "db/database.h"

typedef struct rc_results {
    const char *path;
    rc_database db;
    int64_t run; /* the one being written */
} rc_results;

/* Rows are JSON objects, with the members that sql/results.sql names. The calls consume them. */
typedef enum rc_row_kind {
    RC_ROW_FAMILY,
    RC_ROW_CELL,
    RC_ROW_TALLY,
    RC_ROW_PROPERTY,
    RC_ROW_OUTPUT,
    RC_ROW_FINDING,
    RC_ROW_FINDING_BANDWIDTH,
    RC_ROW_NOTE
} rc_row_kind;

/* Close the results whether or not these succeed. */
bool rc_results_open_to_write(rc_results *results, const char *path, rc_error *error);
bool rc_results_open_to_read(rc_results *results, const char *path, rc_error *error);
void rc_results_close(rc_results *results);
/* Fails, as "cannot VERB PATH: cause", if any call on the file has. */
bool rc_results_check(const rc_results *results, const char *verb, rc_error *error);
/* The JSON in the `document` column of a query's first row, or NULL. It consumes `values`. */
json_t *rc_results_document(rc_results *results, const char *sql, json_t *values);

/* Records at once that a run has started. It reads as incomplete until its outcome is stored. */
bool rc_results_start_run(rc_results *results, json_t *run, rc_error *error);

/* A run's outcome is stored whole or not at all: begin, add its rows, commit with its verdict. */
void rc_results_begin_outcome(rc_results *results);
void rc_results_add(rc_results *results, rc_row_kind kind, json_t *row);
bool rc_results_commit_outcome(rc_results *results, json_t *ending, rc_error *error);

/* Everything about a run, or about the latest if `run` is 0: the object that --json prints. */
json_t *rc_results_load_run(rc_results *results, int64_t run, rc_error *error);

#endif
