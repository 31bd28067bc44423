# A twin of a station concourse, kept in step by 5-minute gate counts alone.
#
# The day is generated: the model `station` stands in for the real building, and all its figures
# are illustrative. It also sends the true number and density in its service area, which the twin
# is scored on but never shown. The twin knows the floor plan and the service level, and fits the
# rest to a week of earlier counts that `station` generated; see docs/concourse.md.
title: Station concourse
start: 2024-03-04T00:00
until: 1d
define:
  paths: &paths # metres
    - [street, hall, 45]
    - [car_park, hall, 70]
    - [hall, platforms, 60]
    - [hall, ticket_office, 25]
    - [ticket_office, platforms, 50]
  closed: &closed "01:30-04:30"
models:
  twin:
    type: twin
    feed: station
    withhold: [in_service_area, density]
    initialisation: on_request
    variables: [in_service_area, present, on_paths, waiting, in_service, density]
    horizon: 2h
    step: 5min
    forecast_every: 30min
    replications: 40
    thresholds: {density: 1.5}
    model:
      type: concourse
      paths: *paths
      empty: *closed
      gates: {street: {}, car_park: {}, platforms: {}}
      service: {at: ticket_office, level: 0.7, area: 120}
      history: {file: samples/concourse_history.csv}

  station:
    type: concourse
    paths: *paths
    empty: *closed
    gates:
      street:
        arrivals: &commuters
          per_day: 7000
          hourly: [1, 0.3, 0, 0, 1, 4, 11, 19, 16, 9, 7, 7, 8, 8, 9, 12, 17, 16, 11, 7, 5, 4, 3, 2]
          weekday: [1, 1, 1, 1, 1, 0.6, 0.5]
        destinations: {platforms: 85, car_park: 5, street: 10}
      car_park:
        arrivals: {<<: *commuters, per_day: 2500}
        destinations: {platforms: 90, street: 10}
      platforms:
        arrivals: {<<: *commuters, per_day: 4500}
        destinations: {street: 65, car_park: 25, platforms: 10}
    service:
      at: ticket_office
      level: 0.7
      area: 120
      rate: [200, 200, 0, 0, 200, 300, 660, 1000, 1020, 720, 520, 480,
             540, 540, 600, 740, 920, 960, 820, 600, 400, 300, 250, 200]
    counts: {every: 5min, also: [in_service_area, density]}

# `replicate` compares the ways of initialising, one generated day to a replication.
replicate:
  kpis: [estimate_error_in_service_area, error_in_service_area]
  variants:
    permanent: {twin.initialisation: permanent}
    generation: {twin.initialisation: generation}
    generation after a warm-up: {twin.initialisation: generation, twin.warm_up: 30min}
