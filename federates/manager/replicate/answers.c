#include "common/chart.h"
#include "federates/manager/replicate/reporter.h"

#include <string.h>

enum { MOST_ANSWERED_KPIS = 8, MOST_ANSWERED_VARIANTS = 12 };

const char *reporter_label(const kpi_sample *kpi, char label[LABEL])
{
    char name[LABEL];
    (void)snprintf(name, sizeof name, "%s.%s", kpi->model_name, kpi->name);
    return chart_label(name, kpi->unit, label, LABEL);
}

static const char *interval(const reporter *with, const tally *sample, char text[LABEL])
{
    return page_interval(sample->mean, tally_half_width(sample, with->confidence), text);
}

const char *reporter_verdict(const reporter *with, const tally *difference)
{
    if (difference->count > 0 && difference->mean == 0 && difference->squares == 0)
        return "the same";
    if (!(fabs(difference->mean) > tally_half_width(difference, with->confidence)))
        return "no clear difference";
    return difference->mean > 0 ? "higher" : "lower";
}

static void warn_of_imprecision(const reporter *with)
{
    for (uint32_t v = 0; v < with->variant_count; v++) {
        for (uint32_t i = 0; i < with->base[v].kpis.count; i++) {
            const kpi_sample *kpi = samples_kpi(&with->base[v], i);
            char label[LABEL], text[LABEL], wanted[PAGE_NUMBER];
            if (!kpi->target ||
                tally_half_width(&kpi->summary, with->confidence) <= experiment_wanted_width(kpi))
                continue;
            page_answer(with->out,
                        "The precision was not reached: %s is %s in \"%s\", where ± %s was wanted. "
                        "Raise --max-replications.",
                        reporter_label(kpi, label), interval(with, &kpi->summary, text),
                        with->base[v].of->name, page_number(experiment_wanted_width(kpi), wanted));
            return;
        }
    }
}

static void warn_of_saturation(const reporter *with)
{
    uint32_t warned = 0;
    for (const samples *all = with->base; all < with->base + with->variant_count; all++) {
        for (uint32_t i = 0; i < all->kpis.count; i++) {
            const kpi_sample *kpi = samples_kpi(all, i);
            if (strcmp(kpi->name, "saturated") == 0 && kpi->summary.mean > 0 &&
                warned++ < MOST_ANSWERED_KPIS)
                page_answer(with->out,
                            "%s was saturated in %.3g%% of the runs of \"%s\", so its waits depend "
                            "on their length.",
                            kpi->model_name, 100 * kpi->summary.mean, all->of->name);
        }
    }
}

/* The user's first choice; failing that, the headline that the variants move most clearly. */
static const kpi_sample *leading_kpi(const reporter *with)
{
    const design *plan = with->result->plan;
    const kpi_sample *lead = with->headlines[0];
    const bool was_chosen =
        plan->headline_count > 0 || (plan->target_count > 0 && plan->targets->pattern);
    double clearest = 0;
    for (uint32_t i = 0; i < with->headline_count && !was_chosen; i++) {
        for (uint32_t v = 1; v < with->variant_count; v++) {
            const tally difference = samples_difference(with->headlines[i], &with->base[v]);
            const double clarity = fabs(difference.mean) / tally_deviation(&difference);
            if (clarity > clearest) {
                clearest = clarity;
                lead = with->headlines[i];
            }
        }
    }
    return lead;
}

static void answer_differences(const reporter *with)
{
    char label[LABEL], text[LABEL], change[LABEL];
    const kpi_sample *lead = leading_kpi(with);
    page_answer(with->out, "%s in each variant, and its paired difference from the base:",
                reporter_label(lead, label));
    for (uint32_t v = 1; v < with->variant_count && v <= MOST_ANSWERED_VARIANTS; v++) {
        const kpi_sample *kpi = samples_find(&with->base[v], lead->model_name, lead->name);
        if (!kpi)
            continue;
        const tally difference = samples_difference(kpi, with->base);
        page_answer(with->out, "%s: %s; %s%s, %s", with->base[v].of->name,
                    interval(with, &kpi->summary, text), difference.mean > 0 ? "+" : "",
                    interval(with, &difference, change), reporter_verdict(with, &difference));
    }
    if (with->variant_count > MOST_ANSWERED_VARIANTS + 1)
        page_answer(with->out, "The other variants are in comparisons.csv.");
}

void reporter_answer(const reporter *with)
{
    const experiment *result = with->result;
    char count[PAGE_NUMBER], label[LABEL], text[LABEL];
    page_answer(with->out, "%s%s replication%s%s%s. Means%s with %g%% confidence intervals:",
                result->was_interrupted ? "Interrupted after " : "",
                page_number(result->replications, count), result->replications > 1 ? "s" : "",
                with->variant_count > 1 ? " of each variant" : "",
                result->is_precise ? " reached the precision" : "",
                with->variant_count > 1 ? " of the base," : "", 100 * with->confidence);
    for (uint32_t i = 0; i < with->headline_count && i < MOST_ANSWERED_KPIS; i++)
        page_answer(with->out, "%s: %s", reporter_label(with->headlines[i], label),
                    interval(with, &with->headlines[i]->summary, text));
    if (with->headline_count == 0)
        page_answer(with->out, "The scenario's models give no KPIs.");
    else if (with->variant_count > 1)
        answer_differences(with);
    if (result->replications == 1)
        page_answer(with->out, "An interval needs at least 2 replications.");
    warn_of_imprecision(with);
    warn_of_saturation(with);
}
