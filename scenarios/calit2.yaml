# Forecasts how many people are in the CalIt2 building at UC Irvine, from half-hourly counts at its
# main door (Jon Hutchins, "CalIt2 Building People Counts", UCI Machine Learning Repository). The
# data is not shipped: give its path with --set feed.trace=PATH.
#
# The first five weeks are history. Seven other doors are not counted, so in less out drifts; it is
# kept from going below 0, and restarted each night. The offices are the service area. The walk,
# the service level and the empty hours are assumptions.
title: CalIt2 building
start: 2005-08-29T00:00
until: 2005-11-06T00:00
models:
  feed:
    type: das
    trace: CalIt2.data
    header: false
    date_order: month_first
    columns: {variable: 1, time: [2, 3], value: 4}
    rename: {7: door_out, 9: door_in}

  building:
    type: twin
    feed: feed
    suspect: use # a sudden crowd is an event in the building, not a broken sensor
    initialisation: on_request
    variables: [present]
    horizon: 4h
    step: 30min
    replications: 50
    model:
      type: concourse
      gates: {door: {}}
      paths: [[door, offices, 40]]
      service: {at: offices, level: 0.9, estimate: balance}
      empty: "03:00-05:00"
      history: {feed: feed}
