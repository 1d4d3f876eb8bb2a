// Every amount was computed when the site was built. This only finds the row for what was typed.
const element = (id) => document.getElementById(id);
const { tiers, bills } = JSON.parse(element("bills").textContent);

function rowFor(typed) {
  const text = typed.normalize("NFKC").replace(/\s|m3$/gi, "").replace(/,(?=\d{3}(\D|$))/g, "").replace("。", ".");
  const digits = /^0*(\d*)(?:\.(\d*?)0*)?$/.exec(text);
  if (!digits || !/\d/.test(text)) return undefined;
  return bills[(digits[1] || "0") + (digits[2] ? `.${digits[2]}` : "")];
}

function inWords(change) {
  if (!/[1-9]/.test(change)) return "変更なし";
  return change.startsWith("-") ? `${change.slice(1)}円の引き下げ` : `${change}円の引き上げ`;
}

function show(event) {
  event?.preventDefault();
  if (event?.isComposing) return;
  const typed = element("usage").value.trim();
  const row = rowFor(typed);
  const wrong = !row && (typed !== "" || event?.type === "submit");
  element("result").hidden = !row;
  element("problem").hidden = !wrong;
  element("usage").setAttribute("aria-invalid", wrong);
  if (!row) return;
  const [tier, bill, previous, change] = row;
  element("tier").textContent = tiers[tier];
  element("bill").textContent = `${bill}円`;
  if (previous === undefined) return;
  element("previous").textContent = `${previous}円`;
  element("difference").textContent = inWords(change);
}

for (const type of ["input", "compositionend", "submit"]) element("simulator").addEventListener(type, show);
element("simulator").hidden = false;
show();
