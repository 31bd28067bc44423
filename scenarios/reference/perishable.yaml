# The perishable stock problem of De Moor et al. 2022 (doi:10.1016/j.ejor.2021.10.045): one site,
# one product, lost sales. Its exact long-run values are in docs/blood.md. Try, for instance,
#   --set bank.issue=fifo --set bank.base_stock=7
title: Perishable stock with a known answer
until: 200000d
warm_up: 10d
models:
  bank:
    type: hospital
    supplier: unlimited
    shelf_life: 2d
    lead_time: 1d
    base_stock: 5
    issue: lifo

    products: [red_cells]
    groups: {O+: 1}
    daily_demand: gamma(4, 1)  # rounded to whole units
    transfusion_ratio: 1
    order_hours: [0]
    most_order: 10
    reorder_below: 0
    emergency_orders: false
    record_every: 700d
