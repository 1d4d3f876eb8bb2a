# The LNG price is real (http://www.akishimagas.co.jp/consumer/price/annai/indexold.html).
# The date and the LP figures are invented.
issued: 2024-05-05
prices:
  lng:
    2024-01..2024-03: 99090
subsidies:
  - name: 電気・ガス価格激変緩和対策事業
    by: 国
    period: 2023-02..2024-06
    tariffs: [general, heating, air-conditioning]
    per_m3: 7.5
given:
  lp:
    adjustment: 11
