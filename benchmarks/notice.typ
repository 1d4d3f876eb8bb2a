// A plain one-page notice with the same paragraphs and tables as the product's.
#set page(paper: "a4", margin: 20mm)
#set text(font: "Noto Sans CJK JP", size: 9pt, lang: "ja")
#set document(title: "ガス料金のお知らせ")
#for part in json(bytes(sys.inputs.parts)) {
  if type(part) == str { par(part) } else { table(columns: part.first().len(), ..part.flatten()) }
}
