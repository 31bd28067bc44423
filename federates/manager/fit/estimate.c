#include "federates/manager/fit/estimate.h"

#include "federates/manager/fit/appraise.h"
#include "federates/manager/fit/beliefs.h"
#include "federates/manager/fit/path.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_multilarge_nlinear.h>
#include <stdlib.h>
#include <string.h>

enum { PER_LESSON = LEADS * COUNTS };

/* The first round only finds how large each kind of error is, so that the second can weigh them. */
static const uint32_t ROUND_STEPS[] = {3, 20};
static const double SETTLED = 2e-4; /* a step that gains less than this share is the last */
static const double COUNT_WEIGHTS[COUNTS] = {0.6, 0.4, 0.4};
static const double OUTLIER = 2; /* errors past this many usual ones count by size, not square */
static const double SMALLEST_ERROR = 0.2;
static const double NUDGE = 1e-6;

/* Residuals are the beliefs' strains, then each lesson's errors by lead and count. */
typedef struct {
    const history *past;
    double usual_error[LEADS][COUNTS];
    timetable week;
    sensitivity moves;
    double belief_slopes[BELIEFS][PARAMETERS];
} estimation;

typedef struct {
    double value;
    double slope; /* by the forecast */
} residual;

/* Its square is the pseudo-Huber loss, so that wrong values which nobody flagged do little harm. */
static residual residual_of(const estimation *work, const path *ahead, uint32_t lead,
                            count_id count)
{
    const double seen = ahead->from->later[lead][count];
    if (isnan(seen))
        return (residual){0};
    const double usual = work->usual_error[lead][count];
    const double error = (occupancy_count(&ahead->patients, count) - seen) / usual;
    const double root = sqrt(1 + error * error / (OUTLIER * OUTLIER));
    const double shrink = sqrt(2 / (1 + root));
    const double weight = COUNT_WEIGHTS[count] * sqrt(ahead->from->weight);
    return (residual){weight * error * shrink, weight / (usual * root * shrink)};
}

static int find_residuals(const gsl_vector *parameters, void *context, gsl_vector *residuals)
{
    estimation *work = context;
    const history *past = work->past;
    gsl_vector_set_zero(residuals);
    beliefs_strain(&past->facts, parameters->data, residuals->data);
    timetable_fill(&work->week, past->facts.shape, parameters->data);
    for (uint32_t i = 0; i < past->lessons.count; i++) {
        path ahead = path_start(&work->week, table_row(&past->lessons, i), NULL);
        double *own = residuals->data + BELIEFS + (size_t)i * PER_LESSON;
        for (uint32_t lead = 0; lead < LEADS; lead++) {
            path_walk(&ahead, ahead.from->ahead[lead]);
            for (count_id count = 0; ahead.from->ahead[lead] > 0 && count < COUNTS; count++)
                own[lead * COUNTS + count] = residual_of(work, &ahead, lead, count).value;
        }
    }
    /* GSL would accept a step to NaN; this makes it try a shorter one. */
    if (!isfinite(gsl_blas_dnrm2(residuals)))
        gsl_vector_set_all(residuals, 1e100);
    return GSL_SUCCESS;
}

/* ---- The normal equations. A row of the Jacobian is mostly zeros, and is never stored. ---- */

typedef struct {
    const double *residuals;
    double *gradient;
    gsl_matrix *curvature; /* or NULL; each pair goes to either triangle until it is folded */
} normal_equations;

/* Up to COUNTS neighbouring rows with the same parameters. */
typedef struct {
    size_t first;
    uint32_t count;
    const uint32_t *parameters;
    double slopes[PARAMETERS][COUNTS];
} sparse_rows;

static void add_rows(const normal_equations *sums, const sparse_rows *rows, uint32_t row_count)
{
    for (uint32_t i = 0; i < rows->count; i++) {
        const double *own = rows->slopes[i];
        for (uint32_t row = 0; row < row_count; row++)
            sums->gradient[rows->parameters[i]] += own[row] * sums->residuals[rows->first + row];
        if (!sums->curvature)
            continue;
        double *line = gsl_matrix_ptr(sums->curvature, rows->parameters[i], 0);
        for (uint32_t j = 0; j <= i; j++) {
            const double *other = rows->slopes[j];
            line[rows->parameters[j]] += own[0] * other[0] + own[1] * other[1] + own[2] * other[2];
        }
    }
}

static void find_belief_slopes(estimation *work, const double *parameters)
{
    double here[BELIEFS];
    double there[BELIEFS];
    double nudged[PARAMETERS];
    memcpy(nudged, parameters, sizeof nudged);
    beliefs_strain(&work->past->facts, parameters, here);
    for (uint32_t i = 0; i < PARAMETERS; i++) {
        nudged[i] += NUDGE;
        beliefs_strain(&work->past->facts, nudged, there);
        nudged[i] = parameters[i];
        for (uint32_t belief = 0; belief < BELIEFS; belief++)
            work->belief_slopes[belief][i] = (there[belief] - here[belief]) / NUDGE;
    }
}

static void add_beliefs(const estimation *work, const normal_equations *sums)
{
    uint32_t parameters[PARAMETERS];
    sparse_rows row = {.parameters = parameters};
    for (row.first = 0; row.first < BELIEFS; row.first++) {
        row.count = 0;
        for (uint32_t i = 0; i < PARAMETERS; i++)
            if (work->belief_slopes[row.first][i] != 0) {
                parameters[row.count] = i;
                row.slopes[row.count++][0] = work->belief_slopes[row.first][i];
            }
        add_rows(sums, &row, 1);
    }
}

static void add_lesson(estimation *work, uint32_t index, const normal_equations *sums)
{
    const sensitivity *moves = &work->moves;
    path ahead = path_start(&work->week, table_row(&work->past->lessons, index), &work->moves);
    sparse_rows rows;
    rows.parameters = moves->parameters;
    for (uint32_t lead = 0; lead < LEADS; lead++) {
        if (ahead.from->ahead[lead] == 0)
            continue;
        path_walk(&ahead, ahead.from->ahead[lead]);
        rows.first = BELIEFS + (size_t)index * PER_LESSON + (size_t)lead * COUNTS;
        rows.count = moves->count;
        for (count_id count = 0; count < COUNTS; count++) {
            const double slope = residual_of(work, &ahead, lead, count).slope;
            for (uint32_t i = 0; i < moves->count; i++)
                rows.slopes[i][count] = slope * occupancy_count(&moves->slopes[i], count);
        }
        add_rows(sums, &rows, COUNTS);
    }
}

static void fold(gsl_matrix *curvature)
{
    for (size_t i = 0; i < PARAMETERS; i++)
        for (size_t j = 0; j < i; j++) {
            const double sum = gsl_matrix_get(curvature, i, j) + gsl_matrix_get(curvature, j, i);
            gsl_matrix_set(curvature, i, j, sum);
            gsl_matrix_set(curvature, j, i, sum);
        }
}

/* Levenberg-Marquardt asks only for the transposed Jacobian times the residuals, and its square. */
static int find_slopes(CBLAS_TRANSPOSE_t transpose, const gsl_vector *parameters,
                       const gsl_vector *residuals, void *context, gsl_vector *gradient,
                       gsl_matrix *curvature)
{
    if (transpose != CblasTrans || !residuals || !gradient)
        return GSL_EUNIMPL;
    estimation *work = context;
    const normal_equations sums = {residuals->data, gradient->data, curvature};
    gsl_vector_set_zero(gradient);
    if (curvature)
        gsl_matrix_set_zero(curvature);
    find_belief_slopes(work, parameters->data);
    add_beliefs(work, &sums);
    timetable_fill(&work->week, work->past->facts.shape, parameters->data);
    for (uint32_t i = 0; i < work->past->lessons.count; i++)
        add_lesson(work, i, &sums);
    if (curvature)
        fold(curvature);
    return GSL_SUCCESS;
}

/* ---- The search ---- */

static void weigh_errors(estimation *work, const double *parameters)
{
    timetable_fill(&work->week, work->past->facts.shape, parameters);
    const error_table errors = appraise_errors(work->past, &work->week, false);
    for (uint32_t lead = 0; lead < LEADS; lead++)
        for (count_id count = 0; count < COUNTS; count++)
            work->usual_error[lead][count] =
                SMALLEST_ERROR + 1.25 * fmax(errors.model[lead][count], 0);
}

static int descend(gsl_multilarge_nlinear_workspace *solver, uint32_t most_steps)
{
    double size = gsl_blas_dnrm2(gsl_multilarge_nlinear_residual(solver));
    for (uint32_t step = 0; step < most_steps; step++) {
        const int status = gsl_multilarge_nlinear_iterate(solver);
        if (status != GSL_SUCCESS)
            return status == GSL_ENOPROG ? GSL_SUCCESS : status;
        const double before = size;
        size = gsl_blas_dnrm2(gsl_multilarge_nlinear_residual(solver));
        if (before - size < SETTLED * before)
            break;
    }
    return GSL_SUCCESS;
}

static int search(estimation *work, gsl_multilarge_nlinear_workspace *solver,
                  gsl_multilarge_nlinear_fdf *functions, double *parameters)
{
    int status = GSL_SUCCESS;
    for (uint32_t round = 0; round < COUNT_OF(ROUND_STEPS) && status == GSL_SUCCESS; round++) {
        weigh_errors(work, parameters);
        const gsl_vector_view start = gsl_vector_view_array(parameters, PARAMETERS);
        status = gsl_multilarge_nlinear_init(&start.vector, functions, solver);
        if (status == GSL_SUCCESS)
            status = descend(solver, ROUND_STEPS[round]);
        memcpy(parameters, gsl_multilarge_nlinear_position(solver)->data,
               PARAMETERS * sizeof *parameters);
    }
    return status;
}

bool estimate_parameters(const history *past, double parameters[PARAMETERS], fault *problem)
{
    beliefs_guess(&past->facts, parameters);
    estimation *work = calloc(1, sizeof *work);
    gsl_multilarge_nlinear_fdf functions = {.f = find_residuals,
                                            .df = find_slopes,
                                            .n = BELIEFS + (size_t)past->lessons.count * PER_LESSON,
                                            .p = PARAMETERS,
                                            .params = work};
    gsl_multilarge_nlinear_parameters method = gsl_multilarge_nlinear_default_parameters();
    method.scale = gsl_multilarge_nlinear_scale_levenberg;
    gsl_multilarge_nlinear_workspace *solver = gsl_multilarge_nlinear_alloc(
        gsl_multilarge_nlinear_trust, &method, functions.n, functions.p);
    int status = GSL_ENOMEM;
    if (work && solver) {
        work->past = past;
        status = search(work, solver, &functions, parameters);
    }
    if (solver)
        gsl_multilarge_nlinear_free(solver);
    free(work);
    return status == GSL_SUCCESS ||
           fault_system(problem, "the least-squares search failed: %s", gsl_strerror(status));
}
