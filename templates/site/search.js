// Narrows a long list of tariffs. Hiragana finds katakana, and widths do not matter.
const plain = (text) =>
  text.normalize("NFKC").toLowerCase().replace(/\s/g, "")
    .replace(/[ぁ-ゖ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + 0x60));
const query = document.getElementById("query");
const rows = [...document.getElementById("tariffs").rows];
query.addEventListener("input", () => {
  for (const row of rows) row.hidden = !plain(row.cells[0].textContent).includes(plain(query.value));
  document.getElementById("found").textContent = `${rows.filter((row) => !row.hidden).length}件`;
});
document.getElementById("search").hidden = false;
