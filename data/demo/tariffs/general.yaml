# Every figure is invented.
extends: _city
name: 一般料金

tiers:
  - {name: A, up_to: 20, basic: 770.00, base_rate: 168.40}
  - {name: B, up_to: 80, basic: 1122.00, base_rate: 150.80}
  - {name: C, basic: 1914.00, base_rate: 140.90}

model_household:
  usage: 30

revisions:
  2024-02:
    tiers:
      - {name: A, up_to: 18, basic: 825.00, base_rate: 169.50}
      - {name: B, up_to: 80, basic: 1152.60, base_rate: 151.30}
      - {name: C, basic: 2032.60, base_rate: 140.30}
