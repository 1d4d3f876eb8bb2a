# The scheme that the city-gas tariffs share. Every figure is invented.
supply: city
heat_value: 45
tax:
  rate: 0.10
  included: true

prices:
  lng:
    label: LNG平均価格
    months: -5..-3

constants:
  lng_weight: 1.0025
  base_price: 62000
  coefficient: 0.081

steps:
  average_price:
    formula: lng * lng_weight
    round: 10 half-up
    cap: 99200
  variation:
    formula: average_price - base_price
    round: 100 toward-zero
  adjustment:
    formula: coefficient * variation / 100 * (1 + tax)
    round: 0.01 floor

late_charge: {rate: 3%, after_days: 20, round: 1 floor}
