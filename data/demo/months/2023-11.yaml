# The LNG price is real (data/city-subsidy).
# The date and the LP figures are invented.
issued: 2023-10-05
prices:
  lng:
    2023-06..2023-08: 88170
subsidies:
  - name: 電気・ガス価格激変緩和対策事業
    by: 国
    period: 2023-02..2024-06
    tariffs: [general, heating]
    per_m3: 15
given:
  lp:
    adjustment: 4
