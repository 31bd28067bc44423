# A year on the scale of England in 2008: 15 PTI centres, 316 hospitals and about 1.9 million
# donations. Those totals are published; the regions and all other parameters are illustrative.
title: Blood supply to England
until: 365d
define:
  regions: &regions  # how many hospitals of each size, and the donors on a mean day
    - {region: a, large: 1, medium: 5, small: 10, donations: 235}
    - {region: b, large: 4, medium: 13, small: 15, donations: 605}
    - {region: c, large: 3, medium: 12, small: 14, donations: 525}
    - {region: d, large: 3, medium: 11, small: 13, donations: 495}
    - {region: e, large: 3, medium: 10, small: 13, donations: 470}
    - {region: f, large: 3, medium: 10, small: 12, donations: 465}
    - {region: g, large: 2, medium: 9, small: 12, donations: 390}
    - {region: h, large: 2, medium: 9, small: 11, donations: 385}
    - {region: i, large: 2, medium: 8, small: 10, donations: 355}
    - {region: j, large: 2, medium: 8, small: 10, donations: 355}
    - {region: k, large: 2, medium: 7, small: 9, donations: 325}
    - {region: l, large: 2, medium: 6, small: 9, donations: 300}
    - {region: m, large: 1, medium: 6, small: 8, donations: 245}
    - {region: n, large: 1, medium: 5, small: 8, donations: 220}
    - {region: o, large: 1, medium: 4, small: 7, donations: 190}
models:
  centres:
    for_each: *regions
    name: "{region}_centre"
    type: pti_centre
    donations_per_day: "{donations}"
    partners: centres
    transfer_time: 12h  # overnight
    record_every: 7d
  large:
    for_each: *regions
    name: "{region}_large"
    count: "{large}"
    type: hospital
    supplier: "{region}_centre"
    size: 3
    travel: triangular(15min, 30min, 1h)
    order_hours: [8, 15]
    record_every: 7d
  medium:
    for_each: *regions
    name: "{region}_medium"
    count: "{medium}"
    type: hospital
    supplier: "{region}_centre"
    size: 1.3
    travel: triangular(30min, 50min, 2h)
    record_every: 7d
  small:
    for_each: *regions
    name: "{region}_small"
    count: "{small}"
    type: hospital
    supplier: "{region}_centre"
    size: 0.45
    travel: triangular(40min, 80min, 3h)
    order_days: [mon, tue, wed, thu, fri]
    record_every: 7d
