# A hospital written in Python with SimPy orders from the built-in PTI centre, beside a built-in
# hospital. It needs SimPy (Debian's python3-simpy3). The parameters are illustrative.
title: A SimPy hospital in the blood supply chain
until: 90d
models:
  centre: {type: pti_centre, donations_per_day: 70}
  general: {type: hospital, supplier: centre, size: 3}
  ward:
    type: adapter
    command: [python3, hospital.py]  # started in this file's folder
    links:
      - {to: centre, lookahead: 1h}
      - {from: centre, lookahead: 1h}
    sends: [blood_order]
    receives: [blood_delivery, blood_note]
    parameters: {supplier: centre, units_per_day: 6, base_stock: 14, travel: 45}
