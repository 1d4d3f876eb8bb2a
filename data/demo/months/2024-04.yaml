# The LNG price is real (https://hamadagas.co.jp/family-customer/citygas/material-cost-adjustment-system01/).
# The date and the LP figures are invented.
issued: 2024-03-05
prices:
  lng:
    2023-11..2024-01: 98930
subsidies:
  - name: 電気・ガス価格激変緩和対策事業
    by: 国
    period: 2023-02..2024-06
    tariffs: [general, heating]
    per_m3: 15
given:
  lp:
    adjustment: 19
