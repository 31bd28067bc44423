# Fits a generic American pathway to the stays in the US National Hospital Ambulatory Medical Care
# Survey (CDC/NCHS). The data is not part of fedsim: give its CSV file with `--log FILE`.
#
# The survey samples many hospitals and has no dates, so the volume is an assumption, and the
# result stands for a typical department and no real one.
title: A typical US department, from NHAMCS
scenario: us_ed.yaml
visits_per_year: 50000
until: 42d

parameters:   # minutes, and chances; list items count from 0
  triage: {path: ed.steps.triage.time.mean, bounds: [5, 20]}
  consultation: {path: ed.steps.consultation.time.mean, bounds: [8, 30]}
  discharge: {path: ed.steps.discharge.time.mean, bounds: [5, 60]}
  work_up_1_2: {path: [ed.steps.work_up.time.0.mean, ed.steps.work_up.time.1.mean], bounds: [30, 300]}
  work_up_3: {path: ed.steps.work_up.time.2.mean, bounds: [30, 300]}
  work_up_4_5: {path: [ed.steps.work_up.time.3.mean, ed.steps.work_up.time.4.mean], bounds: [30, 300]}
  chance_of_work_up_3: {path: ed.steps.consultation.next.work_up.2, bounds: [0.5, 1]}
  chance_of_work_up_4: {path: ed.steps.consultation.next.work_up.3, bounds: [0.2, 1]}
  chance_of_work_up_5: {path: ed.steps.consultation.next.work_up.4, bounds: [0.2, 1]}
  boarding: {path: ed.steps.boarding.time.mean, bounds: [2h, 20h]}
  chance_of_boarding_2: {path: ed.steps.review.next.boarding.1, bounds: [0.1, 0.6]}
  chance_of_boarding_3: {path: ed.steps.review.next.boarding.2, bounds: [0, 0.3]}

# The paper's bin widths. Stays over 12 hours share a last bin, since a few hundred held-out visits
# cannot fill more.
fitness: {bins: [30, 30, 30, 10, 5], longest: [12h, 12h, 12h, 12h, 6h]}
funnel: {k1: 4, k2: 3, k3: 3}
