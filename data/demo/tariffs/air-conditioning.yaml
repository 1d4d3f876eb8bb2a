# Every figure is invented.
extends: _city
name: 業務用空調契約
from: 2024-06

quantities:
  flow: {label: 機器定格流量, unit: m³/h, example: 5}

tiers:
  - {name: 第1種, basic: 3300.00, basic_per: {flow: 1210.00}, base_rate: 92.40}

model_household:
  label: 標準的な店舗
  usage: 400
table_up_to: 299
