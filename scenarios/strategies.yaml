title: Data that arrives during an experiment
description: >
  An ED model stands in for a hospital and sends its counts at irregular times. Each hour the twin
  starts an experiment that takes 20 minutes, so new data usually comes before it ends. All
  parameters are illustrative.
until: 14d
define:
  department: &department
    type: ed
    arrivals:
      per_day: 190
      hourly: [5, 4, 3, 3, 3, 3, 4, 6, 9, 12, 14, 14, 13, 13, 12, 12, 12, 12, 12, 11, 10, 9, 7, 6]
    pools:
      doctors: {"08:00": 5, "22:00": 3}
    steps:
      consultation: {uses: doctors, time: exp(28), next: {stretcher: 0.34, treatment: rest}}
      treatment: {time: exp(70)}
      stretcher: {time: exp(8h), counts_as: on_stretcher}
models:
  hospital:
    <<: *department
    status: {every: exp(5min)}
  twin:
    type: twin
    feed: hospital
    model: *department
    forecast_every: 1h
    experiment_speed: 24
    strategy: rollback
    tolerance: {present: 2, waiting: 3}
