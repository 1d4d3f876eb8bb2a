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

function direction(change) {
  if (!/[1-9]/.test(change)) return "";
  return change.startsWith("-") ? "down" : "up";
}

function inWords(change) {
  return { up: `${change}円の引き上げ`, down: `${change.slice(1)}円の引き下げ` }[direction(change)] ?? "変更なし";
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
  if (result) fill(result);
}

function fill({ newest, earlier, change }) {
  const swapped = element("choose-earlier")?.checked;
  const [chosen, other] = swapped ? [earlier, newest] : [newest, earlier];
  for (const name of document.querySelectorAll("[data-swapped]")) name.hidden = name.dataset.swapped !== String(Boolean(swapped));
  element("tier").textContent = chosen.tier;
  element("bill").textContent = `${chosen.bill}円`;
  if (element("late")) {
    element("late").parentElement.hidden = !chosen.late;
    element("late").textContent = chosen.late ? `${chosen.late}円` : "";
  }
  if (!other) return;
  element("previous").textContent = `${other.bill}円`;
  element("difference").textContent = inWords(change);
  element("difference").className = direction(change);
}

addEventListener("pageshow", () => show()); // Going back restores the fields after this script has run.
for (const type of ["input", "compositionend", "submit"]) element("simulator").addEventListener(type, show);
if (element("choices")) element("choices").hidden = false;
element("simulator").hidden = false;
show();
