#include "runners/diagnosis/clues.h"

#include "support/alloc.h"

#include <stdlib.h>

struct rc_clues {
    uint64_t cases;
};

static void add_cases(rc_clues **clues, uint64_t cases)
{
    if (*clues == NULL) {
        *clues = rc_calloc(1, sizeof **clues);
    }
    (*clues)->cases += cases;
}

void rc_clues_add(rc_clues **clues, const rc_block *block, const rc_replies *replies, size_t i)
{
    (void)block;
    (void)replies;
    (void)i;
    add_cases(clues, 1);
}

void rc_clues_merge(rc_clues **into, const rc_clues *from)
{
    if (from != NULL) {
        add_cases(into, from->cases);
    }
}

void rc_clues_free(rc_clues *clues)
{
    free(clues);
}

json_t *rc_clues_to_json(const rc_clues *clues)
{
    return clues != NULL ? json_integer((json_int_t)clues->cases) : json_null();
}

rc_clues *rc_clues_from_json(const rc_family *family, const json_t *saved)
{
    rc_clues *clues = NULL;

    (void)family;
    if (json_is_integer(saved)) {
        add_cases(&clues, (uint64_t)json_integer_value(saved));
    }
    return clues;
}
