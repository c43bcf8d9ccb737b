/*
 * The right answers of a bitmap family, without a call to the oracle for each case.
 *
 * A bitmap's PRBs are those of its low byte together with those of the rest. So the oracle is asked
 * for the 256 low bytes once, and for the rest once in each row of 256 cases. It is also asked for
 * one whole case of each row, which the table must match.
 */
#ifndef RACHECK_VECTORS_BITMAP_TABLE_H
#define RACHECK_VECTORS_BITMAP_TABLE_H

#include "vectors/block.h"

/* Whether the block is a run of cases that differ only in a bitmap of at least a byte. */
bool rc_bitmap_table_covers(const rc_block_id *id);

/*
 * Whether every case of a covered block is valid, and every one of `answers` is the oracle's. Only
 * a yes may be relied on: after a no, the oracle itself must say what is wrong, if anything is.
 */
bool rc_bitmap_table_confirms(const rc_block *block, const uint32_t *answers);

#endif
