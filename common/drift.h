/* A rate that drifts with a measured level. When a count has run above its usual level for days,
 * something lasting is behind it, such as a shortage of ward beds, so the rate that drains it is
 * scaled by (recent / usual) ^ power. A model and the command that fits it share this rule. */
#ifndef FEDSIM_COMMON_DRIFT_H
#define FEDSIM_COMMON_DRIFT_H

enum { DRIFT_MOST_POWER = 3 }; /* either way */

/* The recent level once `value` is measured, `elapsed` minutes after the last one. Old values fade
 * by 1/e in `memory` minutes; the first after a long gap counts for about a fifth. */
double drift_follow(double recent, double value, double elapsed, double memory);

/* The logarithm of recent over usual, softened so that a count near zero gives no wild ratio. */
double drift_excess(double recent, double usual);

#endif
