/* The part of `explain` that describes a whole distributed mapping, not one case of it. */
#ifndef RACHECK_VECTORS_SCHEME_CLAIMS_H
#define RACHECK_VECTORS_SCHEME_CLAIMS_H

#include "oracle/scheme_map.h"
#include "vectors/working.h"

/* Which claims hold. VRBs that share a PRB should differ by at most `limit`; 0 claims nothing. */
void rc_scheme_show_claims(const scheme_map *map, unsigned m_rbg, unsigned limit,
                           rc_working *working);

/* The diversity order of one grant and the RBGs that it leaves free, if the map has the span. */
void rc_scheme_show_grant(const scheme_map *map, unsigned m_rbg, unsigned start, unsigned length,
                          rc_working *working);

/* The claims, then grants of 1, 2, 4 and 8 VRBs from `start`. */
void rc_scheme_show_map(const scheme_map *map, unsigned m_rbg, unsigned limit, unsigned start,
                        rc_working *working);

/* The VRB that has the first part of each used PRB, lowest PRB first. */
void rc_scheme_show_order(const scheme_map *map, rc_working *working);

#endif
