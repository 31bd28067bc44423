#include "common/random.h"

#include "common/random_gsl.h"

#include <Random123/philox.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* The second counter word keeps draws and derived keys apart. */
enum { DRAWS, BRANCHES, SEEDS };

static inline philox2x64_ctr_t block(uint64_t key, uint64_t index, uint64_t use)
{
    return philox2x64(((philox2x64_ctr_t){{index, use}}), ((philox2x64_key_t){{key}}));
}

random_stream random_from_seed(uint64_t seed)
{
    return (random_stream){.key = block(0, seed, SEEDS).v[0]};
}

random_stream random_branch(const random_stream *parent, uint64_t label)
{
    return (random_stream){.key = block(parent->key, label, BRANCHES).v[0]};
}

uint64_t random_bits(random_stream *stream)
{
    const uint64_t position = stream->drawn++;
    if (position & 1U)
        return stream->spare;
    const philox2x64_ctr_t words = block(stream->key, position >> 1U, DRAWS);
    stream->spare = words.v[1];
    return words.v[0];
}

double random_uniform(random_stream *stream)
{
    return ((double)(int64_t)(random_bits(stream) >> 12U) + 0.5) * 0x1p-52;
}

uint32_t random_below(random_stream *stream, uint32_t limit)
{
    /* The high word of bits * limit: the bias is under limit / 2^64. */
    const uint64_t bits = random_bits(stream);
    return (uint32_t)(((bits >> 32U) * limit + (((bits & UINT32_MAX) * limit) >> 32U)) >> 32U);
}

uint32_t random_by_shares(random_stream *stream, const double *shares, uint32_t count)
{
    double left = random_uniform(stream);
    uint32_t index = 0;
    while (index + 1 < count && (left -= shares[index]) >= 0)
        index++;
    return index;
}

double random_exponential(random_stream *stream, double mean)
{
    return -mean * log(random_uniform(stream));
}

double random_normal(random_stream *stream)
{
    const gsl_rng rng = random_as_gsl(stream);
    return gsl_ran_gaussian_ziggurat(&rng, 1.0);
}

static void gsl_seed(void *stream, unsigned long seed)
{
    *(random_stream *)stream = random_from_seed(seed);
}

static unsigned long gsl_word(void *stream)
{
    return random_bits(stream) >> 32U;
}

static double gsl_fraction(void *stream)
{
    return random_uniform(stream);
}

gsl_rng random_as_gsl(random_stream *stream)
{
    static const gsl_rng_type philox = {"philox2x64", UINT32_MAX, 0,           sizeof *stream,
                                        gsl_seed,     gsl_word,   gsl_fraction};
    return (gsl_rng){.type = &philox, .state = stream};
}
