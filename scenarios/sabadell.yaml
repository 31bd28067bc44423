# The emergency department of the Hospital of Sabadell, after Liu et al. (Winter Simulation
# Conference 2015; Journal of Computational Science 2017).
#
# Published: the pathway, staff and spaces, acuity shares, yearly volume and the typical values of
# the eight service times. Illustrative: the shape of arrivals, ambulance shares, the chances of
# tests, treatment and admission, result delays, observation, boarding, cleaning and patience.
# They were chosen to give about the published mean stay at each acuity.
title: Emergency department of the Hospital of Sabadell
start: 2014-01-06T00:00
until: 189d
warm_up: 7d
models:
  ed:
    type: ed
    arrivals:
      per_day: 274
      hourly: [7, 5, 4, 3, 3, 3, 4, 6, 10, 15, 18, 19, 18, 16, 14, 15, 16, 16, 16, 15, 14, 13, 12, 9]
      weekday: [1.12, 1.02, 1, 0.99, 1.01, 0.93, 0.93]
      ambulance: [0.9, 0.6, 0.3, 0.08, 0.02]
    acuity: [0.55, 7.10, 31.00, 49.30, 12.05]
    patience: [never, never, 24h, "lognormal(12h, 4h)", "lognormal(10h, 4h)"]
    first: registration
    ambulance_first: &to_an_area {doctor_a: [1, 1, 1, 0, 0], doctor_b: [0, 0, 0, 1, 1]}

    pools:
      admission: {"06:30": 5, "18:30": 2}
      triage_nurses: {"06:30": 5, "18:30": 2}
      careboxes: {capacity: 50, cleaning: exp(10), counts_as: on_stretcher}
      chairs: 60
      doctors_a: {capacity: 6, continuity: true}
      nurses_a: 10
      doctors_b: {capacity: 7, continuity: true}
      nurses_b: 8
      imaging_rooms: {"06:30": 5, "18:30": 2}
      laboratory: {"06:30": 4, "18:30": 2}
      auxiliaries: 3

    steps:
      registration:
        uses: admission
        order: arrival
        time: {distribution: exponential, mean: 5}
        next: triage
      triage:
        uses: triage_nurses
        order: arrival
        time: {distribution: exponential, mean: 10}
        next: *to_an_area

      # Area A, levels 1 to 3: a carebox throughout, and rounds with one doctor.
      doctor_a:
        takes: careboxes
        uses: doctors_a
        doctor: true
        time: {distribution: exponential, mean: 18}
        next:
          transport: [0.20, 0.17, 0.16, 0, 0]
          lab: [0.25, 0.21, 0.20, 0, 0]
          nurse_a: [0.20, 0.21, 0.22, 0, 0]
          boarding: [0.25, 0.16, 0.13, 0, 0]
          observation: [0.01, 0.035, 0.125, 0, 0]
      nurse_a:
        uses: nurses_a
        time: {distribution: exponential, mean: 16}
        next: treatment_a
      treatment_a: {time: exp(60), next: doctor_a}
      transport: {uses: auxiliaries, time: exp(6), next: imaging}
      observation: {time: "lognormal(15h, 15h)"}
      boarding: {time: "lognormal(7h, 9h)", admits: true}

      # Area B, levels 4 and 5: a chair in the waiting room between short consultations.
      doctor_b:
        takes: chairs
        uses: doctors_b
        doctor: true
        time: {distribution: exponential, mean: 15}
        next:
          imaging: [0, 0, 0, 0.15, 0.10]
          lab: [0, 0, 0, 0.14, 0.09]
          nurse_b: [0, 0, 0, 0.25, 0.26]
          boarding: [0, 0, 0, 0.02, 0]
      nurse_b:
        uses: nurses_b
        time: {distribution: exponential, mean: 12}
        next: treatment_b
      treatment_b: {time: exp(42), next: doctor_b}

      # Shared by both areas.
      imaging:
        uses: imaging_rooms
        time: {distribution: exponential, mean: 25}
        next: imaging_result
      imaging_result: {time: "lognormal(30, 10)", next: *to_an_area}
      lab:
        uses: laboratory
        time: {distribution: exponential, mean: 15}
        next: lab_result
      lab_result: {time: "lognormal(60, 20)", next: *to_an_area}
