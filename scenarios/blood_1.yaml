# A year of one PTI centre and one hospital. The parameters are illustrative.
title: Blood supply to one hospital
until: 365d
models:
  centre: {type: pti_centre, donations_per_day: 52}
  general: {type: hospital, supplier: centre, size: 3, travel: 30min}
