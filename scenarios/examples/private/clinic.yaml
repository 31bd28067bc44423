# The private hospital's own parameters. They are illustrative.
size: 0.8
travel: 70min
order_days: [mon, wed, fri]
red_cells:
  transfusion_ratio: 0.55
  release: 48h
  base_stock: {O-: 10, O+: 40, A-: 6, A+: 38, B-: 2, B+: 8, AB+: 2}
platelets:
  base_stock: 0  # ordered for each patient
