// Every amount was computed when the site was built. This only finds the row for what was typed.
function estimate({ tiers, bills, lateBills }, usage) {
  if (!(usage in bills)) return undefined;
  const [tier, bill, previous, change] = bills[usage];
  return { tier: tiers[tier], bill, previous, change, late: lateBills?.[usage] };
}

{% include "site/simulator-form.js" %}
