title: A large ensemble on a pool of forecasters
description: >
  An ED model stands in for a hospital. Each hour its twin sends the parent model's state to the
  pool, which shares out 5,000 replications. The forecasts are the same with any size of pool, or
  with none (--set pool.count=0). All parameters are illustrative.
until: 2d
define:
  department: &department
    type: ed
    arrivals: {per_day: 240}
    pools: {doctors: 5}
    steps:
      consultation: {uses: doctors, time: exp(26), next: care}
      care: {time: exp(4h), counts_as: on_stretcher}
models:
  hospital:
    <<: *department
    status: {every: 1h}
  twin:
    type: twin
    feed: hospital
    model: *department
    replications: 5000
    thresholds: {waiting: 10}
  pool:
    type: forecaster
    count: 2
    twins: twin
