# Fits the eight service times of Sabadell's ED, within the bounds of Liu et al., to a visit log.
# The log is not real: the model generated it, with service times that this study is not told.
# For your own, add `--log FILE`. docs/calibrate.md explains every key.
title: Service times from a visit log
scenario: sabadell.yaml
log: samples/visits.csv
warm_up: 4d

parameters:   # minutes
  registration: {path: ed.steps.registration.time.mean, bounds: [2, 15]}
  triage: {path: ed.steps.triage.time.mean, bounds: [5, 20]}
  nurse_a: {path: ed.steps.nurse_a.time.mean, bounds: [8, 30]}
  doctor_a: {path: ed.steps.doctor_a.time.mean, bounds: [8, 30]}
  nurse_b: {path: ed.steps.nurse_b.time.mean, bounds: [5, 20]}
  doctor_b: {path: ed.steps.doctor_b.time.mean, bounds: [5, 20]}
  imaging: {path: ed.steps.imaging.time.mean, bounds: [20, 40]}
  lab: {path: ed.steps.lab.time.mean, bounds: [10, 30]}

# Fewer starts than the paper's 30, for a quick answer; `--starts 30` gives its whole protocol.
funnel: {k1: 4, k2: 3, k3: 3}
