# The LNG price is real (https://www.tomagas.co.jp/price/price05/).
# The date and the LP figures are invented.
issued: 2024-02-05
prices:
  lng:
    2023-10..2023-12: 95660
subsidies:
  - name: 電気・ガス価格激変緩和対策事業
    by: 国
    period: 2023-02..2024-06
    tariffs: [general, heating]
    per_m3: 15
aid:
  - name: LPガス料金支援
    by: 見本県
    tariffs: [lp]
    per_contract: 1650
given:
  lp:
    adjustment: 21
