// Marks this month and the next, by the date in Japan. The files themselves never depend on the day.
{
  const japan = new Date(Date.now() + 9 * 60 * 60 * 1000);
  for (const mark of document.querySelectorAll(".when")) {
    const [year, month] = mark.dataset.month.split("-");
    const ahead = (year - japan.getUTCFullYear()) * 12 + (month - 1 - japan.getUTCMonth());
    mark.textContent = ["今月", "来月"][ahead] ?? "";
    mark.classList.toggle("in-force", ahead === 0);
  }
}
