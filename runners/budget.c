#include "runners/budget.h"

#include "support/alloc.h"

#include <stdatomic.h>

typedef struct spent {
    atomic_uint incidents;
    atomic_uint hangs;
} spent;

struct rc_budget {
    spent family[RC_MAX_FAMILIES];
    spent bandwidth[RC_MAX_FAMILIES][RC_N_RB_LIMIT];
};

rc_budget *rc_budget_new(void)
{
    return rc_calloc(1, sizeof(rc_budget));
}

bool rc_budget_allows(const rc_budget *budget, const rc_family *family, uint32_t n_rb)
{
    if (budget == NULL) {
        return true;
    }
    const spent *whole = &budget->family[rc_family_index(family)];
    const spent *here = &budget->bandwidth[rc_family_index(family)][n_rb];
    const unsigned allowed =
        whole->incidents < RC_INCIDENTS_PER_FAMILY ? RC_INCIDENTS_PER_BANDWIDTH : 1;

    return here->incidents < allowed && here->hangs < RC_HANGS_PER_BANDWIDTH &&
           whole->hangs < RC_HANGS_PER_FAMILY;
}

static void charge(spent *account, bool as_hang)
{
    account->incidents++;
    if (as_hang) {
        account->hangs++;
    }
}

void rc_budget_charge(rc_budget *budget, const rc_block *block, bool as_hang)
{
    if (budget != NULL) {
        charge(&budget->family[rc_family_index(block->family)], as_hang);
        charge(&budget->bandwidth[rc_family_index(block->family)][block->n_rb], as_hang);
    }
}
