/* Follows the mean patient through the pathway as if nobody queued. That gives every place a
 * patient can be and how likely it is, which starts a department from counts, and each pool's
 * load. */
#include "federates/ed/design.h"

enum { MOST_PLACES = 4000, MOST_ROUNDS = 5000 };

static const double NEGLIGIBLE = 1e-7;

/* Patients on their way into a place, and the time that they have spent so far, in total. */
typedef struct {
    ed_place place;
    double coming, coming_minutes;
    uint32_t next_alike; /* the next place of the same step and acuity, plus 1 */
} junction;

typedef struct {
    const ed_reader *reader;
    config *steps;
    table junctions;
    uint32_t first_alike[ED_MOST_STEPS][ED_LEVELS]; /* plus 1 */
} survey;

static junction *add_junction(survey *map, ed_place place)
{
    const ed_step *step = &map->reader->design->steps[place.step];
    fault *problem = map->reader->problem;
    if (step->uses & (place.held | step->takes))
        config_fail(
            config_item(map->steps, place.step), problem,
            "uses pool %s, which a patient here has taken already",
            map->reader->design->pool_names[first_pool(step->uses & (place.held | step->takes))]);
    if (map->junctions.count == MOST_PLACES)
        config_fail(map->steps, problem,
                    "has over %d combinations of step, acuity and pools taken; simplify it",
                    MOST_PLACES);
    junction *added = fault_raised(problem) ? NULL : table_add(&map->junctions);
    if (!added) {
        fault_memory(problem);
        return NULL;
    }
    place.minutes = step->time[place.acuity].mean / (step->pace.count ? rate_mean(&step->pace) : 1);
    added->place = place;
    added->next_alike = map->first_alike[place.step][place.acuity];
    map->first_alike[place.step][place.acuity] = map->junctions.count;
    return added;
}

static junction *junction_at(survey *map, ed_place place)
{
    for (uint32_t next = map->first_alike[place.step][place.acuity]; next;) {
        junction *found = table_row(&map->junctions, next - 1);
        if (found->place.seen == place.seen && found->place.held == place.held)
            return found;
        next = found->next_alike;
    }
    return add_junction(map, place);
}

/* Sends `patients`, who are as `like` describes and have spent `minutes` each, along a route. */
static void follow(survey *map, ed_route route, ed_place like, double patients, double minutes)
{
    for (const ed_branch *branch = route.branches; route.count; branch++, route.count--) {
        const double taking = patients * branch->chance[like.acuity];
        if (branch->step == ED_EXIT || branch->chance[like.acuity] == 0)
            continue;
        like.step = branch->step;
        junction *reached = junction_at(map, like);
        if (reached) {
            reached->coming += taking;
            reached->coming_minutes += taking * minutes;
        }
    }
}

static void enter(survey *map, const ed_source *source, double share)
{
    for (uint32_t level = 0; level < map->reader->design->level_count; level++) {
        const ed_place like = {.acuity = (uint8_t)level};
        const double patients = share * source->acuity[level];
        follow(map, source->first, like, patients * (1 - source->ambulance[level]), 0);
        follow(map, source->ambulance_first, like, patients * source->ambulance[level], 0);
    }
}

static void pass_through(survey *map, uint32_t index)
{
    junction *here = table_row(&map->junctions, index);
    const ed_step *step = &map->reader->design->steps[here->place.step];
    const double patients = here->coming;
    const double minutes = patients > 0 ? here->coming_minutes / patients : 0;
    here->place.visits += patients;
    here->place.before += here->coming_minutes;
    here->coming = here->coming_minutes = 0;
    const ed_place after = {.acuity = here->place.acuity,
                            .seen = here->place.seen || step->doctor,
                            .held = (here->place.held | step->takes) & ~step->releases};
    follow(map, step->next, after, patients, minutes + here->place.minutes);
}

/* Returns a place that patients keep coming back to, or NULL once all have left. */
static const junction *drain(survey *map)
{
    const junction *fullest = NULL;
    for (uint32_t round = 0; round < MOST_ROUNDS && !fault_raised(map->reader->problem); round++) {
        for (uint32_t i = 0; i < map->junctions.count; i++)
            pass_through(map, i);
        fullest = NULL;
        for (uint32_t i = 0; i < map->junctions.count; i++) {
            const junction *here = table_row(&map->junctions, i);
            if (here->coming > (fullest ? fullest->coming : NEGLIGIBLE))
                fullest = here;
        }
        if (!fullest)
            break;
    }
    return fullest;
}

static void add_loads(ed_design *design, const ed_place *place, double arrival_rate)
{
    const ed_step *step = &design->steps[place->step];
    const pool_set taken_here = step->uses | (step->takes & ~place->held);
    for (pool_set busy = place->held | taken_here; busy; busy &= busy - 1) {
        ed_pool *pool = &design->pools[first_pool(busy)];
        const double cleaning = taken_here & pool_bit(first_pool(busy)) ? pool->cleaning.mean : 0;
        pool->offered += arrival_rate * place->visits * (place->minutes + cleaning);
    }
}

static void keep_places(const survey *map, double arrival_rate)
{
    ed_design *design = map->reader->design;
    ed_place *places = ed_allocate(map->reader, map->junctions.count, sizeof *places);
    design->places = places;
    design->place_count = places ? map->junctions.count : 0;
    for (uint32_t i = 0; i < design->place_count; i++) {
        places[i] = ((const junction *)table_row(&map->junctions, i))->place;
        places[i].before = places[i].visits > 0 ? places[i].before / places[i].visits : 0;
        add_loads(design, &places[i], arrival_rate);
    }
}

void ed_survey(const ed_reader *reader, config *steps)
{
    const ed_design *design = reader->design;
    survey map = {.reader = reader, .steps = steps, .junctions = TABLE_OF(junction)};
    double arrival_rate = 0;
    for (uint32_t i = 0; i < design->source_count; i++)
        arrival_rate += design->sources[i].mean_rate;
    for (uint32_t i = 0; i < design->source_count && arrival_rate > 0; i++)
        enter(&map, &design->sources[i], design->sources[i].mean_rate / arrival_rate);
    enter(&map, &design->transfers, arrival_rate > 0 ? 0 : 1);
    const junction *trap = drain(&map);
    if (trap)
        config_fail(config_item(steps, trap->place.step), reader->problem,
                    "patients of %s keep coming back here and hardly ever leave; give a route on "
                    "the way a chance to exit",
                    design->level_names[trap->place.acuity]);
    keep_places(&map, arrival_rate);
    table_free(&map.junctions);
}
