// A list over the limit is refused before it is sent. The server refuses it too.

const list = document.querySelector("input[data-limit]");
function fits() {
  const isTooLarge = list.files[0]?.size > Number(list.dataset.limit);
  document.getElementById("list-fault").textContent = isTooLarge ? list.dataset.tooLarge : "";
  list.closest(".box").classList.toggle("wrong", isTooLarge);
  return !isTooLarge;
}
list.addEventListener("change", fits);
list.form.addEventListener("submit", (event) => {
  if (fits()) return;
  event.preventDefault();
  list.focus();
});
