#include "common/distribution.h"

#include "common/random_gsl.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

distribution distribution_fixed(double value)
{
    return (distribution){.mean = value, .least = value, .most = value};
}

distribution distribution_exponential(double mean)
{
    if (mean == 0)
        return distribution_fixed(0);
    return (distribution){.kind = DISTRIBUTION_EXPONENTIAL, .mean = mean, .most = INFINITY};
}

distribution distribution_triangular(double least, double mode, double most)
{
    if (least == most)
        return distribution_fixed(least);
    return (distribution){.kind = DISTRIBUTION_TRIANGULAR,
                          .mean = (least + mode + most) / 3,
                          .least = least,
                          .most = most,
                          .location = mode};
}

static double draw_triangular(const distribution *from, double chance)
{
    const double width = from->most - from->least;
    const double rise = from->location - from->least;
    if (chance * width < rise)
        return from->least + sqrt(chance * width * rise);
    return from->most - sqrt((1 - chance) * width * (width - rise));
}

static double draw_empirical(const distribution *from, double chance)
{
    uint32_t low = 0;
    uint32_t high = from->count - 1;
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (from->cumulative[middle] < chance)
            low = middle + 1;
        else
            high = middle;
    }
    return from->values[low];
}

static double draw_gamma(double shape, double scale, random_stream *stream)
{
    const gsl_rng rng = random_as_gsl(stream);
    return gsl_ran_gamma(&rng, shape, scale);
}

static double draw_poisson(double mean, random_stream *stream)
{
    const gsl_rng rng = random_as_gsl(stream);
    return gsl_ran_poisson(&rng, fmin(mean, INT32_MAX));
}

double distribution_draw(const distribution *from, random_stream *stream)
{
    switch (from->kind) {
    case DISTRIBUTION_FIXED:
        break;
    case DISTRIBUTION_EXPONENTIAL:
        return random_exponential(stream, from->mean);
    case DISTRIBUTION_LOGNORMAL:
        return exp(from->location + from->scale * random_normal(stream));
    case DISTRIBUTION_NORMAL:
        return fmax(from->least, from->location + from->scale * random_normal(stream));
    case DISTRIBUTION_GAMMA:
        return draw_gamma(from->shape, from->scale, stream);
    case DISTRIBUTION_WEIBULL:
        return from->scale * pow(random_exponential(stream, 1), 1 / from->shape);
    case DISTRIBUTION_UNIFORM:
        return from->least + (from->most - from->least) * random_uniform(stream);
    case DISTRIBUTION_TRIANGULAR:
        return draw_triangular(from, random_uniform(stream));
    case DISTRIBUTION_POISSON:
        return draw_poisson(from->mean, stream);
    case DISTRIBUTION_NEGATIVE_BINOMIAL:
        return draw_poisson(draw_gamma(from->shape, from->scale, stream), stream);
    case DISTRIBUTION_EMPIRICAL:
        return draw_empirical(from, random_uniform(stream));
    }
    return from->mean;
}

uint32_t distribution_draw_count(const distribution *from, random_stream *stream)
{
    return (uint32_t)fmin(distribution_draw(from, stream) + 0.5, UINT32_MAX);
}

static double triangular_survival(const distribution *of, double value)
{
    const double width = of->most - of->least;
    if (value < of->location)
        return 1 - pow(value - of->least, 2) / (width * (of->location - of->least));
    return pow(of->most - value, 2) / (width * (of->most - of->location));
}

static double empirical_chance(const distribution *of, uint32_t index)
{
    return of->cumulative[index] - (index ? of->cumulative[index - 1] : 0);
}

static double empirical_survival(const distribution *of, double value)
{
    double chance = 0;
    for (uint32_t i = 0; i < of->count; i++)
        if (of->values[i] > value)
            chance += empirical_chance(of, i);
    return chance;
}

double distribution_survival(const distribution *of, double value)
{
    if (value < of->least)
        return 1;
    if (value >= of->most)
        return 0;
    const unsigned whole = (unsigned)fmin(value, INT32_MAX);
    switch (of->kind) {
    case DISTRIBUTION_FIXED:
        break;
    case DISTRIBUTION_EXPONENTIAL:
        return exp(-value / of->mean);
    case DISTRIBUTION_LOGNORMAL:
        return value > 0 ? gsl_cdf_lognormal_Q(value, of->location, of->scale) : 1;
    case DISTRIBUTION_NORMAL:
        return gsl_cdf_gaussian_Q(value - of->location, of->scale);
    case DISTRIBUTION_GAMMA:
        return gsl_cdf_gamma_Q(value, of->shape, of->scale);
    case DISTRIBUTION_WEIBULL:
        return gsl_cdf_weibull_Q(value, of->scale, of->shape);
    case DISTRIBUTION_UNIFORM:
        return (of->most - value) / (of->most - of->least);
    case DISTRIBUTION_TRIANGULAR:
        return triangular_survival(of, value);
    case DISTRIBUTION_POISSON:
        return gsl_cdf_poisson_Q(whole, of->mean);
    case DISTRIBUTION_NEGATIVE_BINOMIAL:
        return gsl_cdf_negative_binomial_Q(whole, 1 / (1 + of->scale), of->shape);
    case DISTRIBUTION_EMPIRICAL:
        return empirical_survival(of, value);
    }
    return 0;
}

/* The least value past `low` whose survival is at most `chance`. */
static double invert_survival(const distribution *of, double low, double chance)
{
    enum { HALVINGS = 40 };
    double high = low + of->mean;
    while (distribution_survival(of, high) > chance)
        high *= 2;
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = (low + high) / 2;
        if (distribution_survival(of, middle) > chance)
            low = middle;
        else
            high = middle;
    }
    return fmin(high, of->most);
}

double distribution_draw_remaining(const distribution *from, double elapsed, random_stream *stream)
{
    enum { TRIES = 32 };
    if (from->kind == DISTRIBUTION_EXPONENTIAL)
        return random_exponential(stream, from->mean);
    if (elapsed >= from->most)
        return 0;
    /* Rejection is quick unless `elapsed` is far in the tail; both ways are exact. */
    for (int i = 0; i < TRIES; i++) {
        const double whole = distribution_draw(from, stream);
        if (whole > elapsed)
            return whole - elapsed;
    }
    const double chance = distribution_survival(from, elapsed) * random_uniform(stream);
    return chance > 0 ? invert_survival(from, elapsed, chance) - elapsed : 0;
}

static double draw_weighted_empirical(const distribution *from, random_stream *stream)
{
    double left = from->mean * random_uniform(stream);
    for (uint32_t i = 0; i < from->count; i++) {
        left -= from->values[i] * empirical_chance(from, i);
        if (left <= 0)
            return from->values[i];
    }
    return from->most;
}

static double draw_weighted_by_rejection(const distribution *from, double most,
                                         random_stream *stream)
{
    for (;;) {
        const double value = distribution_draw(from, stream);
        if (value >= most * random_uniform(stream))
            return value;
    }
}

/* A draw whose chance is in proportion to its length. */
static double draw_weighted(const distribution *from, random_stream *stream)
{
    switch (from->kind) {
    case DISTRIBUTION_FIXED:
        break;
    case DISTRIBUTION_EXPONENTIAL:
        return -from->mean * log(random_uniform(stream) * random_uniform(stream));
    case DISTRIBUTION_LOGNORMAL:
        return exp(from->scale * from->scale) * distribution_draw(from, stream);
    case DISTRIBUTION_NORMAL:
        return draw_weighted_by_rejection(from, from->mean + 6 * from->scale, stream);
    case DISTRIBUTION_GAMMA:
        return draw_gamma(from->shape + 1, from->scale, stream);
    case DISTRIBUTION_WEIBULL:
        return from->scale * pow(draw_gamma(1 + 1 / from->shape, 1, stream), 1 / from->shape);
    case DISTRIBUTION_UNIFORM:
    case DISTRIBUTION_TRIANGULAR:
        return draw_weighted_by_rejection(from, from->most, stream);
    case DISTRIBUTION_POISSON:
        return 1 + draw_poisson(from->mean, stream);
    case DISTRIBUTION_NEGATIVE_BINOMIAL:
        return 1 + draw_poisson(draw_gamma(from->shape + 1, from->scale, stream), stream);
    case DISTRIBUTION_EMPIRICAL:
        return draw_weighted_empirical(from, stream);
    }
    return from->mean;
}

duration_in_progress distribution_draw_in_progress(const distribution *from, random_stream *stream)
{
    const double whole = draw_weighted(from, stream);
    const double elapsed = whole * random_uniform(stream);
    return (duration_in_progress){.elapsed = elapsed, .remaining = whole - elapsed};
}
