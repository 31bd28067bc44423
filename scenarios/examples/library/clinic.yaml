# Four M/M/2 clinics of a type from a shared library; run `make` here first. In the long run their
# mean wait is 10/3 minutes.
title: Walk-in clinics
until: 365d
models:
  clinic:
    library: clinic.so
    type: clinic
    count: 4
    between_arrivals: 10min
    visit: 10min
    nurses: 2
