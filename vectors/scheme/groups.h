/*
 * Samples of the schemes. A family's inputs are a setting and then, from input `first`, what varies
 * under it. Cases are kept in groups of one setting, for the properties to compare.
 */
#ifndef RACHECK_VECTORS_SCHEME_GROUPS_H
#define RACHECK_VECTORS_SCHEME_GROUPS_H

#include "vectors/sample.h"

typedef void rc_scheme_keeper(rc_sampler *s, unsigned first);

/* Keeps every case of the setting in `s->in`. */
void rc_scheme_keep_all(rc_sampler *s, unsigned first);

/* Keeps the group of `setting`, inputs 0 .. first - 1, if it is of the sampler's bandwidth. */
void rc_scheme_keep_setting(rc_sampler *s, const uint32_t *setting, unsigned first,
                            rc_scheme_keeper *keep);

/* Draws settings until there are `cases`. One that the scheme refuses gets a single case. */
void rc_scheme_draw_groups(rc_sampler *s, unsigned first, size_t cases, rc_scheme_keeper *keep);

#endif
