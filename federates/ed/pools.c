/* Staff and spaces: who gets the next free member, cleaning, and rosters.
 *
 * A pool with continuity is a team. Its members are numbered, those numbered below the capacity are
 * on duty, and a patient waits for their own. */
#include "federates/ed/department.h"

enum { NOBODY = UINT8_MAX };

static uint64_t member_bit(uint32_t member)
{
    return (uint64_t)1 << member;
}

static uint64_t free_members(const ed_pool_state *team)
{
    const uint32_t on_duty = team->members.capacity;
    return (on_duty < ED_MOST_IN_TEAM ? member_bit(on_duty) - 1 : UINT64_MAX) & ~team->team_busy;
}

static uint32_t member_for(const ed_pool_state *team, uint32_t own)
{
    const uint64_t available = free_members(team);
    if (own && own <= team->members.capacity)
        return available & member_bit(own - 1) ? own - 1 : NOBODY;
    const uint64_t in_turn = available & ~(member_bit(team->team_turn) - 1);
    return available ? (uint32_t)__builtin_ctzll(in_turn ? in_turn : available) : NOBODY;
}

static bool join_team(const department *ed, ed_patient *patient, uint32_t pool)
{
    ed_pool_state *team = pool_at(ed, pool);
    uint8_t *own = &patient->own[ed->design->pools[pool].team];
    const uint32_t member = member_for(team, *own);
    if (member == NOBODY)
        return false;
    if (*own != member + 1)
        team->team_turn = (member + 1) % ED_MOST_IN_TEAM;
    *own = (uint8_t)(member + 1);
    team->team_busy |= member_bit(member);
    return true;
}

static void take(const department *ed, ed_patient *patient, uint32_t pool)
{
    pool_take(&pool_at(ed, pool)->members, ed->now);
    patient->held |= pool_bit(pool);
}

bool ed_try_take(const department *ed, ed_patient *patient, uint32_t pool)
{
    ed_pool_state *state = pool_at(ed, pool);
    if (ed->design->pools[pool].continuity
            ? !join_team(ed, patient, pool)
            : state->members.queued || !pool_has_room(&state->members))
        return false;
    take(ed, patient, pool);
    tally_add(&state->waits, 0);
    return true;
}

void ed_force_take(const department *ed, ed_patient *patient, uint32_t pool)
{
    if (ed->design->pools[pool].continuity && !join_team(ed, patient, pool))
        patient->own[ed->design->pools[pool].team] = 0;
    take(ed, patient, pool);
}

void ed_join_queue(const department *ed, ed_patient *patient, uint32_t pool)
{
    patient->awaited = (uint8_t)pool;
    patient->line = ed->design->steps[patient->step].in_arrival_order ? 0 : patient->acuity;
    queue_push(&pool_at(ed, pool)->queues[patient->line], &ed->state->patients,
               row_of(ed, patient));
    pool_join_queue(&pool_at(ed, pool)->members, ed->now);
    ed->state->queued++;
}

void ed_leave_queue(const department *ed, ed_patient *patient)
{
    ed_pool_state *pool = pool_at(ed, patient->awaited);
    queue_remove(&pool->queues[patient->line], &ed->state->patients, row_of(ed, patient));
    pool_leave_queue(&pool->members, ed->now);
    ed->state->queued--;
    patient->phase = ED_BETWEEN;
}

/* The first in line for whom a member is free. In a team, that member is then set aside. */
static ed_patient *next_in_line(const department *ed, uint32_t pool)
{
    const ed_pool_state *state = pool_at(ed, pool);
    const bool is_team = ed->design->pools[pool].continuity;
    if (!state->members.queued ||
        (is_team ? !free_members(state) : !pool_has_room(&state->members)))
        return NULL;
    for (uint32_t line = 0; line < ED_LEVELS; line++)
        for (uint32_t row = queue_first(&state->queues[line]); row != NO_ROW;
             row = patient_at(ed, row)->link.next)
            if (!is_team || join_team(ed, patient_at(ed, row), pool))
                return patient_at(ed, row);
    return NULL;
}

void ed_call_next(const department *ed, uint32_t pool)
{
    for (ed_patient *patient = next_in_line(ed, pool); patient; patient = next_in_line(ed, pool)) {
        ed_leave_queue(ed, patient);
        take(ed, patient, pool);
        tally_add(&pool_at(ed, pool)->waits, ed->now - patient->since);
        ed_proceed(ed, patient);
    }
}

static void give_back(const department *ed, const ed_patient *patient, uint32_t pool)
{
    const ed_pool *design = &ed->design->pools[pool];
    if (design->continuity && patient->own[design->team])
        pool_at(ed, pool)->team_busy &= ~member_bit(patient->own[design->team] - 1U);
    pool_release(&pool_at(ed, pool)->members, ed->now);
}

void ed_release(const department *ed, ed_patient *patient, pool_set pools)
{
    patient->held &= ~pools;
    for (; pools; pools &= pools - 1) {
        const uint32_t pool = first_pool(pools);
        const distribution *cleaning = &ed->design->pools[pool].cleaning;
        if (cleaning->mean > 0) {
            pool_at(ed, pool)->cleaning++;
            sim_schedule(ed->self, distribution_draw(cleaning, &patient->random), &ed_cleaned,
                         &(ed_subject){.index = pool});
        } else {
            give_back(ed, patient, pool);
            ed_call_next(ed, pool);
        }
    }
}

void ed_drop_holdings(const department *ed, ed_patient *patient)
{
    for (; patient->held; patient->held &= patient->held - 1)
        give_back(ed, patient, first_pool(patient->held));
}

void ed_on_cleaned(const department *ed, uint32_t pool)
{
    pool_at(ed, pool)->cleaning--;
    pool_release(&pool_at(ed, pool)->members, ed->now);
    ed_call_next(ed, pool);
}

void ed_follow_roster(const department *ed, uint32_t pool)
{
    const double rounding = 1e-6; /* keeps a change from being due again at once */
    const ed_pool *design = &ed->design->pools[pool];
    uint32_t started = 0;
    if (design->shift_count > 1) {
        const double minute = calendar_minute_of_week(sim_date(ed->self) + rounding);
        while (started < design->shift_count && design->shifts[started].from <= minute)
            started++;
        const double next = started < design->shift_count
                                ? design->shifts[started].from
                                : design->shifts[0].from + MINUTES_PER_WEEK;
        const double date = round(sim_date(ed->self) + next - minute);
        sim_schedule_at(ed->self, fmax(ed->now, date - sim_run_period(ed->self)->start_date),
                        &ed_shift_change, &(ed_subject){.index = pool});
    }
    const ed_shift *shift = &design->shifts[(started ? started : design->shift_count) - 1];
    pool_set_capacity(&pool_at(ed, pool)->members, shift->capacity, ed->now);
}
