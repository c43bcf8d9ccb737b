#include "db/vector_layout.h"

#include "support/json.h"
#include "vectors/answer.h"

#include <inttypes.h>
#include <string.h>

rc_view_name rc_view_name_of(const rc_family *family)
{
    rc_view_name name;

    snprintf(name.text, sizeof name.text, "%s", family->name);
    for (char *dot = name.text; (dot = strchr(dot, '.')) != NULL;) {
        *dot = '_';
    }
    return name;
}

rc_digest rc_vector_digest(const json_t *blocks)
{
    static const char *const numbers[] = {"revision", "n_rb",  "sampled",
                                          "first",    "cases", "digest"};
    rc_text content = {0};

    for (size_t i = 0; i < json_array_size(blocks); i++) {
        const json_t *block = json_array_get(blocks, i);

        rc_text_add(&content, rc_json_text(block, "family"));
        for (size_t n = 0; n < sizeof numbers / sizeof *numbers; n++) {
            rc_text_addf(&content, " %" PRIu64, rc_json_count(block, numbers[n]));
        }
        rc_text_add(&content, "\n");
    }
    const rc_digest digest = rc_digest_of(rc_text_str(&content), content.length);
    rc_text_free(&content);
    return digest;
}

static void bind_set(sqlite3_stmt *statement, int index, const uint32_t *set,
                     const uint32_t *first_set)
{
    const unsigned char *bytes = (const unsigned char *)set;
    int length = sizeof(prb_set);

    if (first_set != set && memcmp(first_set, set, sizeof(prb_set)) == 0) {
        sqlite3_bind_int(statement, index, 0);
        return;
    }
    while (length > 0 && bytes[length - 1] == 0) {
        length--;
    }
    sqlite3_bind_blob(statement, index, bytes, length, SQLITE_STATIC);
}

void rc_row_bind(sqlite3_stmt *statement, int first, const rc_block *block, size_t i)
{
    const rc_family *family = block->family;
    const bool answered = rc_has_answer(rc_block_reason(block, i));
    const uint32_t *words = rc_block_answer(block, i);
    const uint32_t *first_set = words + rc_output_offset(family, rc_first_set(family));
    int index = first + 1;

    for (unsigned n = 0; n < family->input_count; n++) {
        sqlite3_bind_int64(statement, index++, rc_block_case(block, i)[n]);
    }
    sqlite3_bind_int(statement, index++, block->reasons[i]);
    for (unsigned n = 0; n < family->output_count; n++, index++) {
        if (!answered) {
            sqlite3_bind_null(statement, index);
        } else if (family->outputs[n].type == RC_PRB_SET) {
            bind_set(statement, index, words, first_set);
        } else {
            sqlite3_bind_int(statement, index, (int32_t)words[0]);
        }
        words += rc_output_words(&family->outputs[n]);
    }
}

static void read_set(sqlite3_value *value, uint32_t *set, const uint32_t *first_set)
{
    if (sqlite3_value_type(value) == SQLITE_INTEGER) {
        memmove(set, first_set, sizeof(prb_set));
        return;
    }
    const void *bytes = sqlite3_value_blob(value);
    const size_t length = (size_t)sqlite3_value_bytes(value);

    if (bytes != NULL) {
        memcpy(set, bytes, length < sizeof(prb_set) ? length : sizeof(prb_set));
    }
}

void rc_row_read(sqlite3_stmt *statement, rc_block *block, size_t i)
{
    const rc_family *family = block->family;
    uint32_t *words = rc_block_answer(block, i);
    const uint32_t *first_set = words + rc_output_offset(family, rc_first_set(family));
    int column = 1;

    for (unsigned n = 0; n < family->input_count; n++) {
        rc_block_case(block, i)[n] = (uint32_t)sqlite3_column_int64(statement, column++);
    }
    block->reasons[i] = (uint8_t)sqlite3_column_int(statement, column++);
    for (unsigned n = 0; n < family->output_count; n++, column++) {
        if (family->outputs[n].type == RC_PRB_SET) {
            read_set(sqlite3_column_value(statement, column), words, first_set);
        } else {
            words[0] = (uint32_t)sqlite3_column_int(statement, column);
        }
        words += rc_output_words(&family->outputs[n]);
    }
}
