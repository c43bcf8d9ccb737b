/* The combinatorial index, by counting the combinations that come before one. */
#include "scheme_cluster.h"

#include "intmath.h"

/* of[n][k]: the ways to choose k of n. */
typedef struct triangle {
    uint32_t of[LTE_MAX_RBG + 2][2 * SCHEME_MAX_CLUSTERS + 1];
} triangle;

static triangle pascal(unsigned last_n, unsigned last_k)
{
    triangle ways = {{{1}}};

    for (unsigned n = 1; n <= last_n; n++) {
        ways.of[n][0] = 1;
        for (unsigned k = 1; k <= last_k; k++) {
            ways.of[n][k] = ways.of[n - 1][k - 1] + ways.of[n - 1][k];
        }
    }
    return ways;
}

unsigned scheme_grid_rbgs(scheme_grid grid)
{
    return grid.p == 0 || grid.end < grid.first ? 0 : ceil_div(grid.end - grid.first, grid.p);
}

uint32_t scheme_cluster_count(unsigned n_rbg, unsigned clusters)
{
    if (n_rbg > LTE_MAX_RBG || clusters > SCHEME_MAX_CLUSTERS) {
        return 0;
    }
    return pascal(n_rbg + 1, 2 * clusters).of[n_rbg + 1][2 * clusters];
}

/* Equation 4 numbers the rising choices from 1..n backwards: the first has the highest r. */
static void choose(unsigned n, unsigned wanted, uint32_t r, unsigned *s)
{
    const triangle ways = pascal(n, wanted);
    uint32_t to_skip = ways.of[n][wanted] - 1 - r;
    unsigned chosen = 0;

    for (unsigned candidate = 1; candidate <= n && chosen < wanted; candidate++) {
        const uint32_t with_it = ways.of[n - candidate][wanted - chosen - 1];

        if (to_skip < with_it) {
            s[chosen++] = candidate;
        } else {
            to_skip -= with_it;
        }
    }
}

/*
 * Method 1-1 has its virtual RBG at the top. Method 1-2 has it at the bottom, where it takes number
 * 1, and method 2 numbers an RBG by its upper border, which comes to the same.
 */
ra_reason scheme_cluster_decode(scheme_grid grid, scheme_method method, unsigned clusters,
                                uint32_t r, scheme_clusters *out)
{
    const unsigned n_rbg = scheme_grid_rbgs(grid);
    const bool marks_start = method == SCHEME_METHOD_1_1;
    scheme_clusters found = {.lowest_rbg = marks_start ? 1 : 2};

    if (n_rbg > LTE_MAX_RBG || grid.end > LTE_MAX_RB || clusters < 2 ||
        clusters > SCHEME_MAX_CLUSTERS ||
        (!marks_start && method != SCHEME_METHOD_1_2 && method != SCHEME_METHOD_2)) {
        return RA_OUT_OF_DOMAIN;
    }
    const uint32_t count = scheme_cluster_count(n_rbg, clusters);

    if (r >= count) {
        return count == 0 ? RA_TOO_FEW_BLOCKS : RA_NO_SUCH_CLUSTERS;
    }
    choose(n_rbg + 1, 2 * clusters, r, found.s);
    for (unsigned m = 0; m < clusters; m++) {
        found.start[m] = marks_start ? found.s[2 * m] : found.s[2 * m] + 1;
        found.end[m] = marks_start ? found.s[2 * m + 1] - 1 : found.s[2 * m + 1];
        for (unsigned rbg = found.start[m]; rbg <= found.end[m]; rbg++) {
            const unsigned prb = grid.first + (rbg - found.lowest_rbg) * grid.p;

            prb_set_add_range(&found.prbs, prb, min_u(prb + grid.p, grid.end));
        }
    }
    *out = found;
    return RA_VALID;
}
