# A year of one PTI centre and two hospitals. The parameters are illustrative.
title: Blood supply to two hospitals
until: 365d
models:
  centre: {type: pti_centre, donations_per_day: 74}
  general: {type: hospital, supplier: centre, size: 3, travel: 30min}
  district: {type: hospital, supplier: centre, size: 1.2, travel: 50min}
