# The LNG price is real (https://biz.kepco.jp/gas/seido/genryou/202401).
# The date and the LP figures are invented.
issued: 2023-12-05
prices:
  lng:
    2023-08..2023-10: 89220
subsidies:
  - name: 電気・ガス価格激変緩和対策事業
    by: 国
    period: 2023-02..2024-06
    tariffs: [general, heating]
    per_m3: 15
given:
  lp:
    adjustment: 18
