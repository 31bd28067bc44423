/* Probability distributions as users write them; see docs/distributions.md.
 *
 *     12    4h    exp(6)    lognormal(45, 10)    gamma(mean=2h, sd=30min)
 *     {distribution: lognormal, mean: 5, sd: 1.4}
 *
 * Values are never negative. A duration may carry a unit, and comes out in minutes. A distribution
 * is read-only, so it belongs in a model's parameters; a zeroed one always gives 0. */
#ifndef FEDSIM_COMMON_DISTRIBUTION_H
#define FEDSIM_COMMON_DISTRIBUTION_H

#include "common/config.h"
#include "common/random.h"

typedef enum {
    DISTRIBUTION_FIXED,
    DISTRIBUTION_EXPONENTIAL,
    DISTRIBUTION_LOGNORMAL,
    DISTRIBUTION_NORMAL,
    DISTRIBUTION_GAMMA,
    DISTRIBUTION_WEIBULL,
    DISTRIBUTION_UNIFORM,
    DISTRIBUTION_TRIANGULAR,
    DISTRIBUTION_POISSON,
    DISTRIBUTION_NEGATIVE_BINOMIAL,
    DISTRIBUTION_EMPIRICAL
} distribution_kind;

typedef struct {
    distribution_kind kind;
    uint32_t count;     /* empirical: how many values */
    double mean;        /* of what is drawn, so a normal's floor is allowed for */
    double least, most; /* no draw lies outside; `most` may be infinite */
    /* The family's own parameters: the lognormal's are those of the logarithm, a triangle's
     * location is its mode, and a negative binomial's shape is its size. */
    double location, scale, shape;
    const double *values;     /* empirical */
    const double *cumulative; /* their probabilities, summed up to each */
} distribution;

distribution distribution_fixed(double value);
distribution distribution_exponential(double mean);
distribution distribution_triangular(double least, double mode, double most);

/* The fault gives the cause and the remedy; the caller adds the place. */
bool distribution_parse(arena *memory, const char *text, distribution *parsed, fault *problem);
/* Text or a map. Like config's readers, it returns the fallback if the node is absent or bad. */
distribution distribution_read(arena *memory, config *node, distribution fallback, fault *problem);

double distribution_draw(const distribution *from, random_stream *stream);
/* A draw rounded to the nearest whole number. */
uint32_t distribution_draw_count(const distribution *from, random_stream *stream);

/* The chance that a draw is greater than `value`. */
double distribution_survival(const distribution *of, double value);
/* The rest of a duration that has already lasted `elapsed`; 0 if none lasts so long. */
double distribution_draw_remaining(const distribution *from, double elapsed, random_stream *stream);

/* A duration that is under way at a random moment. Long ones are more likely to be caught. */
typedef struct {
    double elapsed, remaining;
} duration_in_progress;

duration_in_progress distribution_draw_in_progress(const distribution *from, random_stream *stream);

#endif
