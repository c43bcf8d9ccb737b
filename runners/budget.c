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

bool rc_budget_allows(const rc_budget *budget, const rc_block *block)
{
    if (budget == NULL) {
        return true;
    }
    const spent *family = &budget->family[rc_family_index(block->family)];
    const spent *here = &budget->bandwidth[rc_family_index(block->family)][block->n_rb];
    const unsigned allowed =
        family->incidents < RC_INCIDENTS_PER_FAMILY ? RC_INCIDENTS_PER_BANDWIDTH : 1;

    return here->incidents < allowed && here->hangs < RC_HANGS_PER_BANDWIDTH &&
           family->hangs < RC_HANGS_PER_FAMILY;
}

static void charge(spent *account, rc_outcome incident)
{
    account->incidents++;
    if (incident == RC_HUNG) {
        account->hangs++;
    }
}

void rc_budget_charge(rc_budget *budget, const rc_block *block, rc_outcome incident)
{
    if (budget != NULL) {
        charge(&budget->family[rc_family_index(block->family)], incident);
        charge(&budget->bandwidth[rc_family_index(block->family)][block->n_rb], incident);
    }
}
