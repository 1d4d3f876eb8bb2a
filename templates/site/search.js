// Narrows a long list of tariffs. Hiragana finds katakana, and widths do not matter.
const plain = (text) =>
  text.normalize("NFKC").toLowerCase().replace(/\s/g, "")
    .replace(/[ぁ-ゖ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + 0x60));
const query = document.getElementById("query");
const rows = [...document.getElementById("tariffs").rows];
function narrow() {
  for (const row of rows) row.hidden = !plain(row.cells[0].textContent).includes(plain(query.value));
  const found = rows.filter((row) => !row.hidden).length;
  document.getElementById("found").textContent = query.value ? `${found}件` : "";
  document.getElementById("none-found")?.toggleAttribute("hidden", found > 0);
}
query.addEventListener("input", narrow);
addEventListener("pageshow", narrow); // Going back restores what was typed.
document.getElementById("search").hidden = false;
