// The product's letter for a tariff with three tiers. Only the customer's own fields vary.
#set page(paper: "a4", margin: (x: 20mm, top: 15mm, bottom: 12mm))
#set text(font: "Noto Sans CJK JP", size: 10pt, lang: "ja")
#set table(stroke: (x: none, y: 0.5pt), align: right)

#let common = [
  == 料金表（一般料金）
  #table(
    columns: (2fr, 1fr, 1fr, 1fr, 1fr),
    [区分と1か月のご使用量], [基本料金], [2024年7月], [2024年6月], [増減],
    [料金表A 0m³から18m³まで], [825.00], [*198.90*], [195.14], [+3.76],
    [料金表B 18m³を超え80m³まで], [1,152.60], [*180.70*], [176.94], [+3.76],
    [料金表C 80m³を超える場合], [2,032.60], [*169.70*], [165.94], [+3.76],
  )
  ※ 1か月のご使用量に応じて、いずれか一つの区分の料金をご使用量の全体に適用します。
  #align(right)[以上]
  *お問い合わせ先* みほんガス株式会社 お客さまセンター 電話 000-000-0000
]

#for letter in json(bytes(sys.inputs.letters)) [
  #place(top + right)[2024年6月5日 \ *みほんガス株式会社* \ お客様番号 #letter.customer]
  #block(height: 45mm)[#letter.postal_code \ #letter.address \ #letter.building \ #letter.name 様]
  = 2024年7月検針分のガス料金のお知らせ
  いつも当社のガスをご利用いただき、誠にありがとうございます。

  2024年7月検針分の単位料金は、2024年6月検針分と比べて1m³あたり*3.76円の引き上げ*（税込）となります。
  == お客さまのガス料金（試算）
  #table(
    columns: (1fr, 1fr, 1fr, 1fr, 1fr),
    [ご使用量], [区分], [今月の料金], [前月の料金], [差],
    letter.usage, letter.tier, strong(letter.bill), letter.previous_bill, letter.change,
  )
  #common
  #pagebreak(weak: true)
]
