#include "vectors/plan.h"

#include "support/alloc.h"
#include "vectors/domain.h"
#include "vectors/sample.h"

#include <stdlib.h>

static void add_block(rc_plan *plan, rc_block_id id)
{
    const size_t growth = 1024;

    if (plan->count % growth == 0) {
        plan->blocks = rc_resize(plan->blocks, plan->count + growth, sizeof *plan->blocks);
    }
    plan->blocks[plan->count++] = id;
    plan->cases += id.count;
}

static void add_bandwidth(rc_plan *plan, const rc_family *family, uint32_t n_rb, rc_depth depth)
{
    const uint64_t size = rc_domain_size(family, n_rb);

    if (size > RC_WHOLE_DOMAIN_LIMIT && depth != RC_EXHAUSTIVE) {
        const rc_sample sample = rc_sample_of(family, n_rb);

        add_block(plan, (rc_block_id){family, n_rb, (uint32_t)sample.count, 0, true});
        free(sample.indices);
        return;
    }
    for (uint64_t first = 0; first < size; first += RC_WHOLE_DOMAIN_LIMIT) {
        const uint64_t left = size - first;
        const uint64_t count = left < RC_WHOLE_DOMAIN_LIMIT ? left : RC_WHOLE_DOMAIN_LIMIT;

        add_block(plan, (rc_block_id){family, n_rb, (uint32_t)count, first, false});
    }
}

rc_plan rc_plan_of(const rc_selection *selection)
{
    rc_plan plan = {0};

    for (size_t i = 0; i < rc_family_count; i++) {
        RC_FOR_EACH_BANDWIDTH(n_rb, &selection->n_rb[i]) {
            add_bandwidth(&plan, &rc_families[i], n_rb, selection->depth);
        }
    }
    return plan;
}

void rc_plan_free(rc_plan *plan)
{
    free(plan->blocks);
    *plan = (rc_plan){0};
}
