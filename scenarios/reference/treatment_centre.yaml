# Nelson's treatment centre, with the figures that treat-sim (Monks and Harper) uses. It opens
# empty at 06:00 and stops 19 hours later. docs/ed.md lists the results to expect.
title: Nelson's treatment centre
start: 2024-01-01T06:00
until: 1140
models:
  ed:
    type: ed
    arrivals:
      # Arrivals in each hour from midnight, summed over 30 days.
      hourly: [71, 0, 0, 0, 0, 0, 71, 84, 265, 313, 444, 788,
               942, 542, 494, 361, 348, 866, 541, 345, 159, 122, 66, 63]
      scale: 0.03333333333333333
    acuity: {trauma: 0.12, non_trauma: 0.88}
    pools:
      triage: 1
      registration: 1
      examination: 3
      treatment: 1
      stabilisation: 2
      trauma_treatment: 1
    steps:
      triage:
        uses: triage
        order: arrival
        time: {distribution: exponential, mean: 3}
        next: {stabilisation: [1, 0], registration: [0, 1]}
      registration:
        uses: registration
        time: {distribution: lognormal, mean: 5, variance: 2}
        next: examination
      examination:
        uses: examination
        doctor: true
        time: {distribution: normal, mean: 16, variance: 3, min: 0.5}
        next: {treatment: 0.6}
      treatment:
        uses: treatment
        time: {distribution: lognormal, mean: 13.3, variance: 2}
      stabilisation:
        uses: stabilisation
        doctor: true
        time: {distribution: exponential, mean: 90}
        next: trauma_treatment
      trauma_treatment:
        uses: trauma_treatment
        time: {distribution: lognormal, mean: 30, variance: 4}
