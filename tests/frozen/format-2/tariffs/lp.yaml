name: LPガス料金
supply: lp
tax: {rate: 0.10, included: false}
basic: 1800
blocks:
  - {up_to: 5.0, base_rate: 620}
  - {base_rate: 580}
discounts:
  - {name: 口座振替割引, amount: 50}
