# Every figure is invented. There are no steps, so each month gives its adjustment.
name: LPガス料金
supply: lp
layout: circular
tax:
  rate: 0.10
  included: false

basic: 1800
equipment: 200
blocks:
  - {up_to: 5.0, base_rate: 620}
  - {up_to: 20.0, base_rate: 580}
  - {base_rate: 540}

model_household:
  usage: 10.0
