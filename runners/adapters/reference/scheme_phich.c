/* ES2547266 by its closed formulas. */
#include "reference_private.h"

enum {
    N_LOCAL = 8
};

/* The group is without approach 1's offset for the subframe. */
typedef struct place {
    uint32_t group;
    uint32_t local;
} place;

static place place_of(const racheck_scheme_phich_config *c, uint32_t usf, uint32_t start)
{
    uint32_t prb = start + c->highest * (c->length - 1);

    if (c->approach == 2) {
        prb += usf * c->n_rb;
    } else if (c->approach == 3) {
        prb = prb * c->k + usf;
    }
    const uint32_t row = c->approach == 4 ? prb / c->n_group * c->k + usf : prb / c->n_group;

    return (place){(prb + c->n_dmrs) % c->n_group, (row + c->n_dmrs) % N_LOCAL};
}

racheck_status ref_scheme_phich_resource(const racheck_scheme_resource_in *in,
                                         racheck_phich_out *out)
{
    const racheck_scheme_phich_config *c = &in->config;
    const place at = place_of(c, in->usf, in->start);

    out->group = (int32_t)(at.group + (c->approach == 1 ? in->usf * c->n_group : 0));
    out->seq = (int32_t)at.local;
    return RACHECK_OK;
}

racheck_status ref_scheme_phich_index(const racheck_scheme_index_in *in,
                                      racheck_scheme_index_out *out)
{
    const racheck_scheme_phich_config *c = &in->config;
    const place at = place_of(c, in->usf, in->start);
    const uint32_t rows_on = c->approach == 1 ? in->usf * (in->form == 1 ? 1 : N_LOCAL) : 0;

    if (c->approach == 4 && in->form == 2) {
        out->index = (int32_t)((at.local / c->k * c->n_group + at.group) * c->k + in->usf);
    } else {
        out->index = (int32_t)((at.local + rows_on) * c->n_group + at.group);
    }
    return RACHECK_OK;
}
