# A hospital that joins the federation without showing its demand, policy or stock. Only its own
# rank opens clinic.yaml, and only its orders and the KPIs under `share` leave it.
title: Blood supply with a private hospital
until: 90d
models:
  centre: {type: pti_centre, donations_per_day: 70}
  general: {type: hospital, supplier: centre, size: 3}
  clinic:
    type: hospital
    supplier: centre  # every rank needs to know the links, so this one key stays public
    private: clinic.yaml
    share: [fill_rate, waste_rate, deliveries.*]
