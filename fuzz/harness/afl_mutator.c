/* AFL++'s interface for a custom mutator, which it runs beside its own. */
#include "fuzz/harness/harness.h"
#include "fuzz/search/input.h"
#include "fuzz/search/random.h"
#include "support/alloc.h"

#include <stdlib.h>

typedef struct mutator {
    rc_random random;
    uint8_t input[RC_MAX_INPUT_SIZE];
} mutator;

void *afl_custom_init(void *afl, unsigned seed);
size_t afl_custom_fuzz(void *state, const uint8_t *input, size_t size, uint8_t **output,
                       const uint8_t *other, size_t other_size, size_t capacity);
void afl_custom_deinit(void *state);

void *afl_custom_init(void *afl, unsigned seed)
{
    mutator *made = rc_calloc(1, sizeof *made);

    (void)afl;
    made->random = seed;
    return made;
}

size_t afl_custom_fuzz(void *state, const uint8_t *input, size_t size, uint8_t **output,
                       const uint8_t *other, size_t other_size, size_t capacity)
{
    mutator *m = state;

    (void)input;
    (void)size;
    (void)other;
    (void)other_size;
    *output = m->input;
    return rc_harness_write(m->input, capacity < sizeof m->input ? capacity : sizeof m->input,
                            rc_random_word(&m->random));
}

void afl_custom_deinit(void *state)
{
    free(state);
}
