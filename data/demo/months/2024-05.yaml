# The LNG price is real (http://yonago-gas.co.jp/index.php?view=5996).
# The date and the LP figures are invented.
issued: 2024-04-05
prices:
  lng:
    2023-12..2024-02: 100710
subsidies:
  - name: 電気・ガス価格激変緩和対策事業
    by: 国
    period: 2023-02..2024-06
    tariffs: [general, heating]
    per_m3: 15
given:
  lp:
    adjustment: 16
