# Compares a synchronised parent model with model generation for an emergency department, where the
# truth is known. `hospital` stands in for the real department; the twin sees only how many are
# present and how many arrived, and is scored on the counts that it is not shown. All figures are
# illustrative. See docs/concourse.md.
title: Initialising an emergency department
start: 2024-03-04T00:00
until: 7d
define:
  department: &department
    type: ed
    arrivals:
      per_day: 150
      hourly: [7, 5, 4, 3, 3, 3, 4, 6, 10, 15, 18, 19, 18, 16, 14, 15, 16, 16, 16, 15, 14, 13, 12, 9]
    acuity: [1, 8, 32, 44, 15]
    pools:
      triage_nurses: 2
      doctors: {"08:00": 5, "20:00": 3}
    steps:
      triage: {uses: triage_nurses, order: arrival, time: exp(8), next: consultation}
      consultation:
        uses: doctors
        doctor: true
        time: lognormal(32, 12)
        next: {stretcher: [0.9, 0.7, 0.4, 0.1, 0], treatment: rest}
      treatment: {time: "lognormal(50, 25)"}
      stretcher: {time: "lognormal(9h, 5h)", counts_as: on_stretcher}
models:
  hospital:
    <<: *department
    status: {every: 1h, variables: [present, arrivals, waiting, on_stretcher]}
  twin:
    type: twin
    feed: hospital
    withhold: [waiting, on_stretcher]
    initialisation: on_request
    forecast_every: 4h
    replications: 20
    model: *department
replicate:
  kpis: [estimate_error_waiting, estimate_error_on_stretcher, error_present]
  variants:
    permanent: {twin.initialisation: permanent}
    generation: {twin.initialisation: generation}
    generation after a warm-up: {twin.initialisation: generation, twin.warm_up: 1d}
