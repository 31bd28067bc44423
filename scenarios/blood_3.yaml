# A year of one PTI centre and three hospitals. The parameters are illustrative.
title: Blood supply to three hospitals
until: 365d
models:
  centre: {type: pti_centre, donations_per_day: 91}
  general: {type: hospital, supplier: centre, size: 3, travel: 30min}
  district: {type: hospital, supplier: centre, size: 1.2, travel: 50min}
  county: {type: hospital, supplier: centre, size: 1, travel: 70min}
