# Generates status.csv, the feed that scenarios/default.yaml replays. The three departments are
# invented, and their parameters are illustrative.
#
#   ./run_federation.sh run scenarios/samples/network.yaml --out out/network
#   cp out/network/status.csv scenarios/samples/status.csv
title: Three invented emergency departments
start: 2024-03-01T00:00
until: 2024-03-12T00:00
seed: 1
models:
  departments:
    for_each:
      - {site: Northside, visits: 190, day: 5, night: 3}
      - {site: Central, visits: 260, day: 7, night: 5}
      - {site: Lakeview, visits: 95, day: 3, night: 2}
    name: "{site}"
    type: ed
    arrivals:
      per_day: "{visits}"
      hourly: [5, 4, 3, 3, 3, 3, 4, 6, 9, 12, 14, 14, 13, 13, 12, 12, 12, 12, 12, 11, 10, 9, 7, 6]
      weekday: [1.15, 1.03, 1, 0.98, 0.98, 0.92, 0.94]
    acuity: [1, 12, 37, 38, 12]
    pools:
      doctors: {"08:00": "{day}", "22:00": "{night}"}
    steps:
      consultation:
        uses: doctors
        time: ["gamma(mean=50, cv=0.6)", "gamma(mean=40, cv=0.6)", "gamma(mean=32, cv=0.6)",
               "gamma(mean=24, cv=0.6)", "gamma(mean=18, cv=0.6)"]
        next: {stretcher: [1, 0.8, 0.45, 0.15, 0.05], treatment: rest}
      treatment: {time: "gamma(mean=70, cv=0.8)"}
      stretcher: {time: "gamma(mean=8h, cv=0.8)", counts_as: on_stretcher}
    status: {every: 1h, record: true}
