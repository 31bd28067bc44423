# Generates calls.csv, the feed of hourly emergency calls that scenarios/region.yaml replays. The
# districts are invented and their rates are illustrative. An ED model with one step counts them.
#
#   ./run_federation.sh run scenarios/samples/calls.yaml --out out/calls
#   cut -d, -f1,2,7 out/calls/status.csv > scenarios/samples/calls.csv
title: Emergency calls in three invented districts
start: 2024-03-04T00:00
until: 28d
models:
  districts:
    for_each: [{site: Northside, calls: 70}, {site: Central, calls: 95}, {site: Lakeview, calls: 35}]
    name: "{site}"
    type: ed
    arrivals:
      per_day: "{calls}"
      hourly: [8, 7, 6, 5, 5, 5, 6, 8, 10, 12, 13, 13, 12, 12, 12, 11, 11, 12, 12, 12, 12, 11, 10, 9]
    steps:
      call: {time: 1}
    status: {every: 1h, record: true, variables: [arrivals]}
