# A department on the usual American pathway: nearly everyone has a work-up between two meetings
# with the same doctor. Every number is illustrative; calibrate_nhamcs.yaml fits the main ones.
title: A generic US emergency department
until: 91d
warm_up: 3d
models:
  ed:
    type: ed
    arrivals: {per_day: 137}
    acuity: [1, 15, 50, 30, 4]
    pools:
      triage_nurses: {"07:00": 3, "23:00": 2}
      beds: {capacity: 50, cleaning: exp(10), counts_as: on_stretcher}
      doctors: {capacity: {"07:00": 6, "23:00": 4}, continuity: true}
    steps:
      triage:
        uses: triage_nurses
        order: arrival
        time: {distribution: exponential, mean: 10}
        next: consultation
      consultation:
        takes: beds
        uses: doctors
        doctor: true
        time: {distribution: exponential, mean: 15}
        next: {work_up: [1, 1, 0.9, 0.6, 0.4], discharge: rest}
      work_up:   # tests, treatment and the wait for results
        time:
          - {distribution: lognormal, mean: 120, cv: 0.7}
          - {distribution: lognormal, mean: 120, cv: 0.7}
          - {distribution: lognormal, mean: 90, cv: 0.7}
          - {distribution: lognormal, mean: 60, cv: 0.9}
          - {distribution: lognormal, mean: 60, cv: 0.9}
        next: review
      review:
        uses: doctors
        time: exp(6)
        next: {boarding: [0.5, 0.3, 0.1, 0.02, 0.02], discharge: rest}
      boarding:
        time: {distribution: lognormal, mean: 300, cv: 1.2}
        admits: true
      discharge:
        time: {distribution: gamma, mean: 15, shape: 2}
