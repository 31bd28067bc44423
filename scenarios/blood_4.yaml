# A year of one PTI centre and four hospitals. The parameters are illustrative.
title: Blood supply to four hospitals
until: 365d
models:
  centre: {type: pti_centre, donations_per_day: 98}
  general: {type: hospital, supplier: centre, size: 3, travel: 30min}
  district: {type: hospital, supplier: centre, size: 1.2, travel: 50min}
  county: {type: hospital, supplier: centre, size: 1, travel: 70min}
  community: {type: hospital, supplier: centre, size: 0.4, travel: 90min}
