#include "vectors/bitmap_table.h"

#include "vectors/answer.h"
#include "vectors/domain.h"

#include <string.h>

enum {
    ROW_BITS = 8,
    ROW = 1 << ROW_BITS,
    LOOK_AHEAD = 64,
    WORDS = 2 * RC_SET_WORDS /* fixed, so that the compiler can use vector instructions */
};

typedef struct answer {
    uint32_t word[WORDS];
} answer;

bool rc_bitmap_table_covers(const rc_block_id *id)
{
    const rc_family *family = id->family;
    uint32_t in[RC_MAX_CASE_WORDS];

    if (family->bitmap_bits == NULL || id->sampled || id->count == 0 ||
        rc_answer_words(family) != WORDS) {
        return false;
    }
    rc_domain_case_at(family, id->n_rb, id->first, in);

    const unsigned bits = family->bitmap_bits(in);
    const uint64_t field = in[family->input_count - 1];

    return bits >= ROW_BITS && field >> bits == (field + id->count - 1) >> bits;
}

/* The oracle on the block's first case, with `field` as its last input. */
static ra_reason ask_oracle(const rc_block *block, uint32_t field, answer *right)
{
    uint32_t in[RC_MAX_CASE_WORDS];

    memcpy(in, block->cases, block->case_words * sizeof *in);
    in[block->case_words - 1] = field;
    *right = (answer){{0}};
    return block->family->oracle(in, right->word);
}

/* Whether each of `count` answers is the union of `rest` and its own entry of `low`. It may look
 * ahead among the `available` ones. */
static bool are_unions(const uint32_t *answers, const answer *rest, const answer *low, size_t count,
                       size_t available)
{
    uint32_t differing[WORDS] = {0};
    uint32_t any = 0;

    for (size_t i = 0; i < count; i++) {
        const uint32_t *later = answers + (i + LOOK_AHEAD < available ? i + LOOK_AHEAD : i) * WORDS;

        __builtin_prefetch(later); /* memory sets the pace, as another core may have written it */
        __builtin_prefetch(later + WORDS / 2);
        for (size_t w = 0; w < WORDS; w++) {
            differing[w] |= answers[i * WORDS + w] ^ (rest->word[w] | low[i].word[w]);
        }
    }
    for (size_t w = 0; w < WORDS; w++) {
        any |= differing[w];
    }
    return any == 0;
}

/* For the `count` cases from `field`, which are all in one row. */
static bool confirms_row(const rc_block *block, const answer *low, uint32_t field, size_t count,
                         const uint32_t *answers, size_t available)
{
    const uint32_t column = field % ROW;
    const uint32_t probe = (field / ROW) % ROW; /* each column gets its turn */
    answer rest;
    answer whole;

    return ask_oracle(block, field - column, &rest) == RA_VALID &&
           ask_oracle(block, field - column + probe, &whole) == RA_VALID &&
           are_unions(whole.word, &rest, &low[probe], 1, 1) &&
           are_unions(answers, &rest, &low[column], count, available);
}

bool rc_bitmap_table_confirms(const rc_block *block, const uint32_t *answers)
{
    const uint32_t first = block->cases[block->case_words - 1];
    const unsigned bits = block->family->bitmap_bits(block->cases);
    const uint32_t empty = (uint32_t)((uint64_t)first >> bits << bits);
    answer low[ROW] = {{{0}}};
    bool confirmed = true;

    for (uint32_t byte = 1; confirmed && byte < ROW; byte++) {
        confirmed = ask_oracle(block, empty | byte, &low[byte]) == RA_VALID;
    }
    for (size_t i = 0, count = 0; confirmed && i < block->count; i += count) {
        const uint32_t field = first + (uint32_t)i;

        count = ROW - field % ROW < block->count - i ? ROW - field % ROW : block->count - i;
        confirmed = confirms_row(block, low, field, count, answers + i * WORDS, block->count - i);
    }
    return confirmed;
}
