/* A page of text for a terminal, and the parts that runs and campaigns share. */
#ifndef RACHECK_REPORTS_TERMINAL_PAGE_H
#define RACHECK_REPORTS_TERMINAL_PAGE_H

#include "reports/terminal.h"
#include "reports/verdict.h"

typedef struct rc_page {
    const json_t *document;
    rc_detail detail;
    rc_text text;
} rc_page;

/* Breaks `line` at spaces, and frees it. */
void rc_page_add_wrapped(rc_page *page, rc_text *line);

/* A labelled line with that member of `object`, unless it is empty. */
void rc_page_add_member(rc_page *page, const char *label, const json_t *object, const char *key);

/* A finding under its heading, which is freed. */
void rc_page_add_finding(rc_page *page, rc_text *heading, const json_t *finding);

/* Those that the document is not itself about. */
void rc_page_add_open_fuzz_failures(rc_page *page);

void rc_page_add_provenance(rc_page *page);
void rc_page_add_note(rc_page *page, const char *lead, const char *note);
void rc_page_add_notes(rc_page *page);

/* Prints the page and empties it. */
void rc_page_print(rc_page *page, FILE *out);

/* Prints the page, and then the document's verdict with `extent`, which is freed. */
void rc_page_finish(rc_page *page, rc_text *extent, FILE *out);

#endif
