# The LNG price is real (https://www.akishimagas.co.jp/topics/2024/20240608.html).
# The date and the LP figures are invented.
issued: 2024-06-05
prices:
  lng:
    2024-02..2024-04: 94760
given:
  lp:
    adjustment: -3
notes:
  - text: LNGの輸入価格が下がったため、原料費調整額は1m³あたり{adjustment}円に下がります。
    tariffs: [general, heating, air-conditioning]
