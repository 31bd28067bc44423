/* What a calibration leaves in its folder. Rank 0 writes it all. */
#ifndef FEDSIM_CALIBRATE_OUTPUTS_H
#define FEDSIM_CALIBRATE_OUTPUTS_H

#include "common/page.h"
#include "federates/manager/calibrate/protocol.h"

/* The answers, and the page with its CSV tables. */
void calibration_report(const calibration *result, page *report);
/* How the log was divided and is simulated, in a sentence or two. Returns `text`. */
enum { DESIGN_TEXT = 600 };
char *calibration_design(const log_splits *splits, char text[DESIGN_TEXT]);

/* Parts of the page. */
void calibration_chart_stays(const calibration *result, page *report);
void calibration_chart_convergence(const calibration *result, page *report);
void calibration_chart_slices(const calibration *result, page *report);

/* The candidates' scenarios, results.h5, then summary.json. */
bool calibration_save(const calibration *result, const char *folder, fault *problem);
/* Those from a place in the short list on; it counts from 1. */
bool calibration_remove_candidates(const char *folder, uint32_t first, fault *problem);

#define CANDIDATE_FILE "candidate_%u.yaml"

#endif
