#include "vectors/export.h"

#include "support/alloc.h"
#include "vectors/answer.h"
#include "vectors/case_id.h"

#include <stdlib.h>
#include <string.h>

/* What one CSV column holds in the rows of one family. */
typedef struct cell {
    enum {
        CELL_EMPTY,
        CELL_INPUT,
        CELL_CLASS,
        CELL_REASON,
        CELL_REJECT,
        CELL_OUTPUT
    } source;
    unsigned index;
} cell;

static const char *const class_columns[] = {"class", "reason", "reject"};

static void add_column(rc_exporter *exporter, const char *name)
{
    for (size_t i = 0; i < exporter->column_count; i++) {
        if (strcmp(exporter->columns[i], name) == 0) {
            return;
        }
    }
    exporter->columns = rc_resize(exporter->columns, exporter->column_count + 1, sizeof(char *));
    exporter->columns[exporter->column_count++] = name;
}

rc_exporter rc_exporter_for(const rc_selection *selection, rc_export_format format, bool questions)
{
    rc_exporter exporter = {.format = format, .questions = questions};
    const rc_family *end = rc_families + rc_family_count;

    for (const rc_family *family = rc_families; family < end; family++) {
        for (unsigned i = 0; i < family->input_count && rc_selection_has(selection, family); i++) {
            add_column(&exporter, family->inputs[i].name);
        }
    }
    if (questions) {
        return exporter;
    }
    for (size_t i = 0; i < RC_COUNT_OF(class_columns); i++) {
        add_column(&exporter, class_columns[i]);
    }
    for (const rc_family *family = rc_families; family < end; family++) {
        for (unsigned i = 0; i < family->output_count && rc_selection_has(selection, family); i++) {
            add_column(&exporter, family->outputs[i].name);
        }
    }
    return exporter;
}

void rc_exporter_free(rc_exporter *exporter)
{
    free(exporter->columns);
    *exporter = (rc_exporter){0};
}

void rc_export_header(const rc_exporter *exporter, rc_text *text)
{
    if (exporter->format == RC_CSV) {
        rc_text_add(text, "family");
        for (size_t i = 0; i < exporter->column_count; i++) {
            rc_text_addf(text, ",%s", exporter->columns[i]);
        }
        rc_text_add(text, "\n");
    }
}

static cell cell_for(const rc_exporter *exporter, const rc_family *family, const char *column)
{
    for (unsigned i = 0; i < family->input_count; i++) {
        if (strcmp(column, family->inputs[i].name) == 0) {
            return (cell){CELL_INPUT, i};
        }
    }
    for (unsigned i = 0; i < family->output_count && !exporter->questions; i++) {
        if (strcmp(column, family->outputs[i].name) == 0) {
            return (cell){CELL_OUTPUT, i};
        }
    }
    for (unsigned i = 0; i < RC_COUNT_OF(class_columns); i++) {
        if (strcmp(column, class_columns[i]) == 0) {
            return (cell){CELL_CLASS + i, 0};
        }
    }
    return (cell){CELL_EMPTY, 0};
}

/* Bit k is PRB k. Unlike "1-3", a mask survives a spreadsheet and needs no quotes. */
static void add_hex_mask(rc_text *text, const prb_set *set)
{
    char digits[PRB_SET_CAPACITY / 4];
    size_t length = 0;

    for (unsigned nibble = sizeof digits; nibble-- > 0;) {
        const uint32_t value = set->word[nibble / 8] >> (nibble % 8 * 4) & 0xfU;
        if (value != 0 || length > 0 || nibble == 0) {
            digits[length++] = "0123456789abcdef"[value];
        }
    }
    rc_text_add(text, "0x");
    rc_text_add_bytes(text, digits, length);
}

static void add_value(rc_text *text, rc_type type, const uint32_t *words)
{
    if (rc_is_unset(type, words)) {
        return;
    }
    if (type == RC_PRB_SET) {
        add_hex_mask(text, rc_set_at(words));
    } else {
        rc_text_add_value(text, type, words);
    }
}

static void add_cell(rc_text *text, cell what, const rc_block *block, size_t row)
{
    const rc_family *family = block->family;
    const ra_reason reason = rc_block_reason(block, row);

    if (what.source == CELL_INPUT) {
        add_value(text, family->inputs[what.index].type, rc_block_case(block, row) + what.index);
    } else if (what.source == CELL_CLASS) {
        rc_text_add(text, ra_class_name(ra_reason_class(reason)));
    } else if (what.source == CELL_REASON) {
        rc_text_add(text, ra_reason_name(reason));
    } else if (what.source == CELL_REJECT) {
        rc_text_add(text, rc_has_answer(reason) ? "0" : "1");
    } else if (what.source == CELL_OUTPUT && rc_has_answer(reason)) {
        add_value(text, family->outputs[what.index].type,
                  rc_block_answer(block, row) + rc_output_offset(family, what.index));
    }
}

static void export_csv(const rc_exporter *exporter, const rc_block *block, rc_text *text)
{
    cell *cells = rc_calloc(exporter->column_count, sizeof *cells);

    for (size_t i = 0; i < exporter->column_count; i++) {
        cells[i] = cell_for(exporter, block->family, exporter->columns[i]);
    }
    for (size_t row = 0; row < block->count; row++) {
        rc_text_add(text, block->family->name);
        for (size_t i = 0; i < exporter->column_count; i++) {
            rc_text_add(text, ",");
            add_cell(text, cells[i], block, row);
        }
        rc_text_add(text, "\n");
    }
    free(cells);
}

void rc_text_add_vector_json(rc_text *text, const rc_family *family, const uint32_t *in,
                             ra_reason reason, const uint32_t *answer)
{
    rc_text_add(text, "{");
    rc_text_add_case_json(text, family, in);
    rc_text_add(text, ",\"class\":\"");
    rc_text_add(text, ra_class_name(ra_reason_class(reason)));
    if (reason != RA_VALID) {
        rc_text_add(text, "\",\"reason\":\"");
        rc_text_add(text, ra_reason_name(reason));
    }
    rc_text_add(text, "\",");
    if (rc_has_answer(reason)) {
        rc_text_add_answer_json(text, family, answer);
    } else {
        rc_text_add(text, "\"reject\":true");
    }
    rc_text_add(text, "}");
}

void rc_export_block(const rc_exporter *exporter, const rc_block *block, rc_text *text)
{
    if (exporter->format == RC_CSV) {
        export_csv(exporter, block, text);
        return;
    }
    for (size_t row = 0; row < block->count; row++) {
        if (exporter->questions) {
            rc_text_add(text, "{");
            rc_text_add_case_json(text, block->family, rc_block_case(block, row));
            rc_text_add(text, "}");
        } else {
            rc_text_add_vector_json(text, block->family, rc_block_case(block, row),
                                    rc_block_reason(block, row), rc_block_answer(block, row));
        }
        rc_text_add(text, "\n");
    }
}
