# A feed of emergency calls drives three ambulance services, which bring patients to three EDs.
# Both draw on each hospital's blood bank, and one PTI centre supplies the banks. A full ED diverts
# ambulances to its neighbour. Some discharged patients are followed up, and a few are sent back.
# Every link but the feed's takes time, so ranks can run at least 5 minutes apart.
title: A region
description: >
  Ambulance services, emergency departments, blood banks, a PTI centre and a follow-up pathway in one
  federation. The places are invented, the feed was generated from samples/calls.yaml, and all
  parameters are illustrative.
start: 2024-03-04T00:00
until: 28d
warm_up: 4d
define:
  sites: &sites
    - {site: Northside, walk_ins: 140, day: 5, night: 3, crews: 5, size: 1.5, neighbour: Central}
    - {site: Central, walk_ins: 190, day: 7, night: 4, crews: 6, size: 2, neighbour: Northside}
    - {site: Lakeview, walk_ins: 70, day: 3, night: 2, crews: 3, size: 1, neighbour: Central}
models:
  feed: {type: das, trace: samples/calls.csv}

  follow_up:
    type: activity
    file: diagrams/follow_up.puml
    arrivals: none
    send_to: {readmit: Central}
    send_delay: 45min

  ambulances:
    for_each: *sites
    name: "{site}_ambulances"
    type: activity
    file: diagrams/ambulance.puml
    arrivals: {feed: feed, site: "{site}"}
    resources: {Crew: "{crews}"}
    send_to: {hospital: "{site}"}
    send_delay: 10min                 # the handover
    blood_bank: "{site}_bank"
    blood_delay: 5min

  departments:
    for_each: *sites
    name: "{site}"
    type: ed
    arrivals:
      per_day: "{walk_ins}"           # and a few ambulances from outside the region
      hourly: [5, 4, 3, 3, 3, 3, 4, 6, 9, 12, 14, 14, 13, 13, 12, 12, 12, 12, 12, 11, 10, 9, 7, 6]
      ambulance: [0.9, 0.4, 0.1, 0, 0]
    acuity: [0.5, 6, 36, 44, 13.5]
    patience: [never, never, exp(12h), exp(6h), exp(4h)]
    blood_bank: "{site}_bank"
    diversion: {to: "{neighbour}", travel: 20min, when: {waiting: 10}}
    pools:
      doctors: {"08:00": "{day}", "22:00": "{night}"}
    steps:
      consultation:
        uses: doctors
        time: [exp(50), exp(36), exp(28), exp(22), exp(16)]
        blood: {chance: [0.5, 0.03, 0, 0, 0], units: "empirical(2=0.7, 4=0.3)"}
        next: {ward: [0.9, 0.5, 0.2, 0.04, 0], observation: [0.1, 0.3, 0.25, 0.05, 0]}
      ward: {time: exp(5h), admits: true, counts_as: on_stretcher}
      observation: {time: exp(3h), counts_as: on_stretcher, send_to: follow_up, send_delay: 30min}

  banks:
    for_each: *sites
    name: "{site}_bank"
    type: hospital
    supplier: centre
    size: "{size}"

  centre: {type: pti_centre, donations_per_day: 115}
