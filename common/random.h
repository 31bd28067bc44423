/* Counter-based random streams (Philox 2x64-10 from Random123).
 *
 * A stream is three words of plain data, so it lives in a model's state and rolls back with it.
 * Streams with different keys are independent: give each purpose, or each patient, its own, and
 * two variants of a scenario see common random numbers. */
#ifndef FEDSIM_COMMON_RANDOM_H
#define FEDSIM_COMMON_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t key;
    uint64_t drawn;
    uint64_t spare; /* the second half of the latest block */
} random_stream;

random_stream random_from_seed(uint64_t seed);

/* An independent stream that depends on the parent's key and the label, not on its position. */
random_stream random_branch(const random_stream *parent, uint64_t label);

uint64_t random_bits(random_stream *stream);
double random_uniform(random_stream *stream); /* in (0, 1), never an end point */
uint32_t random_below(random_stream *stream, uint32_t limit);
/* An index below `count`, drawn by shares that add up to 1. The last takes what rounding leaves. */
uint32_t random_by_shares(random_stream *stream, const double *shares, uint32_t count);
double random_exponential(random_stream *stream, double mean);
double random_normal(random_stream *stream); /* mean 0, deviation 1 */

#endif
