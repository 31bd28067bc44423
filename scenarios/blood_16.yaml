# A year of one PTI centre and 16 hospitals, as many as Southampton's centre served: 17 models.
# The parameters are illustrative.
title: Blood supply to 16 hospitals
until: 365d
models:
  centre: {type: pti_centre, donations_per_day: 300}
  large:
    type: hospital
    count: 2
    supplier: centre
    size: 3
    travel: triangular(15min, 30min, 1h)
    order_hours: [8, 15]
  medium:
    type: hospital
    count: 6
    supplier: centre
    size: 1.25
    travel: triangular(30min, 50min, 2h)
  small:
    type: hospital
    count: 8
    supplier: centre
    size: 0.45
    travel: triangular(40min, 80min, 3h)
    order_days: [mon, tue, wed, thu, fri]
