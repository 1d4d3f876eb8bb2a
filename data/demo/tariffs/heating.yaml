# Every figure is invented.
extends: _city
name: 床暖房プラン
layout: press-release

tiers:
  - {name: A, up_to: 20, basic: 770.00, base_rate: 168.40}
  - {name: B, basic: 1386.00, base_rate: 137.60}

seasons:
  - name: 冬期
    months: 12..4
    tiers:
      - {name: A, up_to: 20, basic: 770.00, base_rate: 168.40}
      - {name: B, basic: 1826.00, base_rate: 115.60}

discounts:
  - {name: 床暖房割引, rate: 5%, cap: 2200}

model_household:
  label: 床暖房をお使いのご家庭
  usage: 60
