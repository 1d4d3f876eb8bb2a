issued: 2022-05-30
entered_by: 入力担当
prices:
  lng:
    2022-02..2022-04: 92000
given: {lp: {adjustment: 14}}
subsidies: [{name: 県の支援事業, by: 県, per_m3: 5, tariffs: general}]
notes: ["調整額は{adjustment}円です。", 7月に安全点検を行います。]
