/* The text form and the map form are both read into `arguments`, from which `build` checks and
 * makes the distribution. */
#include "common/distribution.h"

#include "common/calendar.h"
#include "common/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { MEAN, SD, VARIANCE, CV, MIN, MODE, MAX, SHAPE, SCALE, SIZE, PARAMETERS } parameter;

static const char *const parameter_names[PARAMETERS] = {"mean", "sd",  "variance", "cv",    "min",
                                                        "mode", "max", "shape",    "scale", "size"};

#define HAS(name) (1U << (unsigned)(name))
#define MOMENTS (HAS(MEAN) | HAS(SD) | HAS(VARIANCE) | HAS(CV))

static const double MOST_VALUE = 1e9;

typedef struct {
    const char *name, *alias;
    distribution_kind kind;
    uint32_t positional_count;
    parameter positional[3];
    uint32_t also_named;
    const char *usage;
} family;

// clang-format off
static const family families[] = {
    {"fixed", "constant", DISTRIBUTION_FIXED, 1, {MEAN}, 0, "fixed(mean)"},
    {"exponential", "exp", DISTRIBUTION_EXPONENTIAL, 1, {MEAN}, 0, "exp(mean)"},
    {"lognormal", "lognorm", DISTRIBUTION_LOGNORMAL, 2, {MEAN, SD}, MOMENTS, "lognormal(mean, sd)"},
    {"normal", "norm", DISTRIBUTION_NORMAL, 3, {MEAN, SD, MIN}, MOMENTS,
     "normal(mean, sd) or normal(mean, sd, min)"},
    {"gamma", "erlang", DISTRIBUTION_GAMMA, 2, {SHAPE, SCALE}, MOMENTS,
     "gamma(shape, scale) or gamma(mean=M, sd=S)"},
    {"weibull", "weibull", DISTRIBUTION_WEIBULL, 2, {SHAPE, SCALE}, HAS(MEAN),
     "weibull(shape, scale) or weibull(shape=K, mean=M)"},
    {"uniform", "unif", DISTRIBUTION_UNIFORM, 2, {MIN, MAX}, 0,
     "uniform(min, max), the least first"},
    {"triangular", "tri", DISTRIBUTION_TRIANGULAR, 3, {MIN, MODE, MAX}, 0,
     "triangular(min, mode, max), in rising order"},
    {"poisson", "poisson", DISTRIBUTION_POISSON, 1, {MEAN}, 0, "poisson(mean)"},
    {"negative_binomial", "negbin", DISTRIBUTION_NEGATIVE_BINOMIAL, 2, {MEAN, SIZE}, 0,
     "negative_binomial(mean, size), with a size above 0"},
    {"empirical", "discrete", DISTRIBUTION_EMPIRICAL, 0, {MEAN}, 0,
     "empirical(5, 8, 20) or empirical(5=0.7, 20=0.3), with a weight above 0"}};
// clang-format on

typedef struct {
    const family *family;
    double given[PARAMETERS]; /* NaN where not given */
    double *values, *weights; /* empirical */
    uint32_t count;
} arguments;

static bool misused(const arguments *read, fault *problem)
{
    return fault_input(problem, "write it as %s", read->family->usage);
}

static bool accepts(const family *kind, parameter name)
{
    for (uint32_t i = 0; i < kind->positional_count; i++)
        if (kind->positional[i] == name)
            return true;
    return kind->also_named & HAS(name);
}

static bool choose_family(const char *name, arguments *read, fault *problem)
{
    for (parameter i = 0; i < PARAMETERS; i++)
        read->given[i] = NAN;
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (!strcasecmp(name, families[i].name) || !strcasecmp(name, families[i].alias)) {
            read->family = &families[i];
            return true;
        }
    }
    fault_input(problem,
                "\"%.60s\" is not a distribution; use exp, lognormal, normal, gamma, weibull, "
                "uniform, triangular, poisson, negative_binomial, empirical or a plain number",
                name);
    return false;
}

static bool make_room(arena *memory, size_t count, arguments *read, fault *problem)
{
    read->values = arena_alloc(memory, count, sizeof *read->values);
    read->weights = arena_alloc(memory, count, sizeof *read->weights);
    if (read->values && read->weights)
        return true;
    fault_memory(problem);
    return false;
}

/* ---- From arguments to a distribution ---- */

/* From whichever of sd, variance and cv was given; NaN unless it is exactly one. */
static double deviation(const double *given)
{
    if (!isnan(given[SD]) + !isnan(given[VARIANCE]) + !isnan(given[CV]) != 1)
        return NAN;
    return fmax(given[SD], fmax(sqrt(given[VARIANCE]), given[CV] * given[MEAN]));
}

static uint32_t count_given(const double *given)
{
    uint32_t count = 0;
    for (parameter i = 0; i < PARAMETERS; i++)
        count += isnan(given[i]) ? 0U : 1U;
    return count;
}

/* In all of these, arguments that are missing or contradict each other give a mean of NaN. */
static distribution lognormal(double mean, double sd)
{
    if (sd == 0 || (mean == 0 && sd > 0))
        return distribution_fixed(mean);
    const double log_variance = log1p(sd * sd / (mean * mean));
    return (distribution){.kind = DISTRIBUTION_LOGNORMAL,
                          .mean = isfinite(log_variance) ? mean : NAN,
                          .most = INFINITY,
                          .location = log(mean) - log_variance / 2,
                          .scale = sqrt(log_variance)};
}

static distribution normal(double mean, double sd, double least)
{
    if (isnan(mean) || sd == 0)
        return distribution_fixed(mean < least ? least : mean);
    const double z = (least - mean) / sd;
    const double above = erfc(z * M_SQRT1_2) / 2;
    return (distribution){.kind = DISTRIBUTION_NORMAL,
                          .mean = least + (mean - least) * above +
                                  sd * exp(-z * z / 2) / sqrt(2 * M_PI),
                          .least = least,
                          .most = INFINITY,
                          .location = mean,
                          .scale = sd};
}

static distribution shaped(distribution_kind kind, double shape, double scale, double mean)
{
    return (distribution){.kind = kind,
                          .mean = shape > 0 && isfinite(shape * scale) ? mean : NAN,
                          .most = INFINITY,
                          .scale = scale,
                          .shape = shape};
}

static distribution gamma_from(const double *given)
{
    const double sd = deviation(given);
    if (count_given(given) != 2)
        return distribution_fixed(NAN);
    if (sd == 0 || given[MEAN] == 0)
        return distribution_fixed(given[MEAN]);
    const double shape = isnan(sd) ? given[SHAPE] : pow(given[MEAN] / sd, 2);
    const double scale = isnan(given[MEAN]) ? given[SCALE] : given[MEAN] / shape;
    return shaped(DISTRIBUTION_GAMMA, shape, scale, shape * scale);
}

static distribution weibull_from(const double *given)
{
    if (count_given(given) != 2)
        return distribution_fixed(NAN);
    const double mean_per_scale = tgamma(1 + 1 / given[SHAPE]);
    const double scale = isnan(given[MEAN]) ? given[SCALE] : given[MEAN] / mean_per_scale;
    return shaped(DISTRIBUTION_WEIBULL, given[SHAPE], scale, scale * mean_per_scale);
}

static distribution uniform(double least, double most)
{
    return (distribution){.kind = least == most ? DISTRIBUTION_FIXED : DISTRIBUTION_UNIFORM,
                          .mean = least <= most ? (least + most) / 2 : NAN,
                          .least = least,
                          .most = most};
}

/* The weights become cumulative probabilities, in place. */
static distribution empirical(const arguments *read)
{
    distribution made = {.kind = DISTRIBUTION_EMPIRICAL,
                         .count = read->count,
                         .least = INFINITY,
                         .values = read->values,
                         .cumulative = read->weights};
    double total = 0;
    for (uint32_t i = 0; i < read->count; i++) {
        made.mean += read->values[i] * read->weights[i];
        made.least = fmin(made.least, read->values[i]);
        made.most = fmax(made.most, read->values[i]);
        total += read->weights[i];
        read->weights[i] = total;
    }
    if (total == 0)
        return distribution_fixed(NAN);
    for (uint32_t i = 0; i < read->count; i++)
        read->weights[i] /= total;
    made.mean /= total;
    return made;
}

static distribution of_family(const arguments *read)
{
    const double *given = read->given;
    const distribution_kind kind = read->family->kind;
    switch (kind) {
    case DISTRIBUTION_FIXED:
        break;
    case DISTRIBUTION_EXPONENTIAL:
        return distribution_exponential(given[MEAN]);
    case DISTRIBUTION_LOGNORMAL:
        return lognormal(given[MEAN], deviation(given));
    case DISTRIBUTION_NORMAL:
        return normal(given[MEAN], deviation(given), fmax(given[MIN], 0));
    case DISTRIBUTION_GAMMA:
        return gamma_from(given);
    case DISTRIBUTION_WEIBULL:
        return weibull_from(given);
    case DISTRIBUTION_UNIFORM:
        return uniform(given[MIN], given[MAX]);
    case DISTRIBUTION_TRIANGULAR:
        if (given[MIN] <= given[MODE] && given[MODE] <= given[MAX])
            return distribution_triangular(given[MIN], given[MODE], given[MAX]);
        break;
    case DISTRIBUTION_POISSON:
        return shaped(kind, 1, 1, given[MEAN]);
    case DISTRIBUTION_NEGATIVE_BINOMIAL:
        return shaped(kind, given[SIZE], given[MEAN] / given[SIZE], given[MEAN]);
    case DISTRIBUTION_EMPIRICAL:
        return empirical(read);
    }
    return distribution_fixed(given[MEAN]);
}

static bool build(const arguments *read, distribution *built, fault *problem)
{
    const distribution made = of_family(read);
    if (isnan(made.mean))
        return misused(read, problem);
    if (made.mean > MOST_VALUE)
        return fault_input(problem, "its mean of %g is past the limit of %g; check the units",
                           made.mean, MOST_VALUE);
    *built = made.mean > 0 ? made : distribution_fixed(0);
    return true;
}

/* ---- The text form ---- */

static bool parse_value(char *text, double *value, fault *problem)
{
    text = text_trim(text);
    if (calendar_parse_duration(text, value) && *value >= 0 && *value <= MOST_VALUE)
        return true;
    return fault_input(problem,
                       "\"%.60s\" is not a number or duration from 0 to %g; write 12, 90s, 4h or "
                       "a distribution such as exp(6)",
                       text, MOST_VALUE);
}

static parameter parameter_named(const char *name)
{
    parameter found = 0;
    while (found < PARAMETERS && strcasecmp(name, parameter_names[found]) != 0)
        found++;
    return found;
}

static bool parse_argument(char *text, arguments *read, fault *problem)
{
    const uint32_t position = read->count++;
    char *before = strsep(&text, "=");
    if (read->family->kind == DISTRIBUTION_EMPIRICAL) {
        read->weights[position] = 1;
        return parse_value(before, &read->values[position], problem) &&
               (!text || parse_value(text, &read->weights[position], problem));
    }
    parameter name = PARAMETERS;
    if (text)
        name = parameter_named(text_trim(before));
    else if (position < read->family->positional_count)
        name = read->family->positional[position];
    if (name == PARAMETERS || !accepts(read->family, name) || !isnan(read->given[name]))
        return misused(read, problem);
    return parse_value(text ? text : before, &read->given[name], problem);
}

bool distribution_parse(arena *memory, const char *text, distribution *parsed, fault *problem)
{
    char *rest = arena_text(memory, text);
    if (!rest)
        return fault_memory(problem);
    rest = text_trim(rest);
    char *name = strsep(&rest, "(");
    if (!rest) {
        double value = 0;
        if (!parse_value(name, &value, problem))
            return false;
        *parsed = distribution_fixed(value);
        return true;
    }
    const size_t length = strlen(rest);
    if (!length || rest[length - 1] != ')')
        return fault_input(problem,
                           "\"%.60s\" does not end with \")\"; inside YAML's [ ] or { }, put a "
                           "distribution that has commas in quotes",
                           text);
    rest[length - 1] = '\0';
    arguments read = {0};
    if (!choose_family(text_trim(name), &read, problem) ||
        !make_room(memory, length / 2 + 1, &read, problem))
        return false;
    while (rest)
        if (!parse_argument(strsep(&rest, ","), &read, problem))
            return false;
    return build(&read, parsed, problem);
}

/* ---- The map form ---- */

static bool read_empirical(arena *memory, config *map, arguments *read, fault *problem)
{
    config *values = config_require(map, "values", problem);
    read->count = config_count(values);
    if (!make_room(memory, read->count, read, problem))
        return false;
    for (uint32_t i = 0; i < read->count; i++) {
        read->values[i] =
            config_duration(config_item(values, i), 0, BETWEEN(0, MOST_VALUE), problem);
        read->weights[i] = 1;
    }
    config_numbers(config_get(map, "weights"), read->weights, read->count, BETWEEN(0, MOST_VALUE),
                   problem);
    return true;
}

/* Faults that have no place yet go to `cause`. */
static void read_map(arena *memory, config *map, distribution *built, fault *cause, fault *problem)
{
    const char *name = config_text(config_require(map, "distribution", problem), NULL, problem);
    arguments read = {0};
    if (!name || !choose_family(name, &read, cause))
        return;
    if (read.family->kind == DISTRIBUTION_EMPIRICAL && !read_empirical(memory, map, &read, problem))
        return;
    for (parameter i = 0; i < PARAMETERS; i++)
        if (accepts(read.family, i))
            read.given[i] = config_duration(config_get(map, parameter_names[i]), NAN,
                                            BETWEEN(0, MOST_VALUE), problem);
    if (config_check_unused(map, problem) && !fault_raised(problem))
        build(&read, built, cause);
}

distribution distribution_read(arena *memory, config *node, distribution fallback, fault *problem)
{
    if (config_kind_of(node) == CONFIG_ABSENT)
        return fallback;
    distribution result = fallback;
    fault cause = {0};
    if (config_kind_of(node) == CONFIG_MAP) {
        read_map(memory, node, &result, &cause, problem);
    } else {
        const char *text = config_text(node, NULL, problem);
        if (text)
            distribution_parse(memory, text, &result, &cause);
    }
    if (cause.kind == FAULT_INPUT)
        config_fail(node, problem, "%s", cause.text);
    fault_adopt(problem, &cause);
    return result;
}
