// Conveniences only: every page works without them.

document.querySelector("[data-focus]")?.focus();

// A fault's link opens the fold that its box is in.
for (const link of document.querySelectorAll('.alert a[href^="#"]')) {
  link.addEventListener("click", () => {
    const box = document.getElementById(link.hash.slice(1));
    box.closest("details")?.setAttribute("open", "");
    setTimeout(() => box.focus());
  });
}

// Enter in a figure moves on to the next box, as in Excel, and from the last one sends the form.
const figures = [...document.querySelectorAll("input.figure")];
for (const [index, box] of figures.entries()) {
  box.addEventListener("keydown", (event) => {
    const next = figures.slice(index + 1).find((each) => each.form === box.form && each.checkVisibility());
    if (event.key === "Enter" && !event.isComposing && next) {
      event.preventDefault();
      next.focus();
      next.select();
    }
  });
}

// A rounding's examples follow the unit that is chosen. The server has worked them all out.
for (const card of document.querySelectorAll(".rounding")) {
  card.querySelector("select").addEventListener("change", ({ target }) => {
    const examples = card.querySelector(`[data-unit="${target.value}"]`)?.content.children ?? [];
    const hints = card.querySelectorAll(".radios .hint");
    [...examples].forEach((each, index) => (hints[index].textContent = each.textContent));
  });
}

const job = document.querySelector("[data-job]");
async function follow() {
  const stage = document.getElementById("stage");
  try {
    const { running, count } = await (await fetch(job.dataset.job)).json();
    if (!running) return location.replace(location.href);
    stage.textContent = count.stage;
    const [done, total] = [count.done, count.total].map((each) => each.toLocaleString("ja"));
    document.getElementById("count").textContent = count.total ? `${done} / ${total}` : count.done ? done : "";
    const bar = document.getElementById("progress");
    if (count.total) Object.assign(bar, { max: count.total, value: count.done });
    else bar.removeAttribute("value");
    setTimeout(follow, 300);
  } catch {
    stage.textContent = "接続できません。もう一度起動してください。";
  }
}
if (job) follow();
