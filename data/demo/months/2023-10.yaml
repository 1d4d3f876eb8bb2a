# The LNG price is real (data/city-subsidy).
# The date and the LP figures are invented.
issued: 2023-09-05
prices:
  lng:
    2023-05..2023-07: 88550
subsidies:
  - name: 電気・ガス価格激変緩和対策事業
    by: 国
    period: 2023-02..2024-06
    tariffs: [general, heating]
    per_m3: 15
given:
  lp:
    adjustment: 0
