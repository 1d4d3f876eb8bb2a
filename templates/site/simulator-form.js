// Reads the simulator's form, and shows what `estimate` gives for it.
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("bills").textContent);
const quantityFields = [...document.querySelectorAll("#simulator .quantity")];
const fields = [...quantityFields, element("usage")];

// Plain digits without needless zeros, or undefined.
function digitsIn(field) {
  const text = field.value.normalize("NFKC").replace(/\s|m3$/gi, "").replace(/,(?=\d{3}(\D|$))/g, "").replace("。", ".");
  const digits = /^0*(\d*)(?:\.(\d*?)0*)?$/.exec(text);
  if (!digits || !/\d/.test(text)) return undefined;
  return (digits[1] || "0") + (digits[2] ? `.${digits[2]}` : "");
}

function inWords(change) {
  if (!/[1-9]/.test(change)) return "変更なし";
  return change.startsWith("-") ? `${change.slice(1)}円の引き下げ` : `${change}円の引き上げ`;
}

function show(event) {
  event?.preventDefault();
  if (event?.isComposing) return;
  const quantities = new Map(quantityFields.map((field) => [field.name, digitsIn(field)]));
  const complete = fields.every(digitsIn);
  const result = complete ? estimate(data, digitsIn(element("usage")), quantities) : undefined;
  const asked = (field) => field.value.trim() !== "" || event?.type === "submit";
  const wrong = fields.filter((field) => (complete ? !result : asked(field) && !digitsIn(field)));
  element("result").hidden = !result;
  element("problem").hidden = !wrong.length;
  for (const field of fields) field.setAttribute("aria-invalid", wrong.includes(field));
  if (!result) return;
  element("tier").textContent = result.tier;
  element("bill").textContent = `${result.bill}円`;
  if (result.late !== undefined) element("late").textContent = `${result.late}円`;
  if (result.previous === undefined) return;
  element("previous").textContent = `${result.previous}円`;
  element("difference").textContent = inWords(result.change);
}

for (const type of ["input", "compositionend", "submit"]) element("simulator").addEventListener(type, show);
element("simulator").hidden = false;
show();
