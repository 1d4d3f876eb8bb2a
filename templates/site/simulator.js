// Every amount was computed when the site was built. This only finds the row for what was typed.
function estimate({ tiers, bills, lateBills, earlier }, usage) {
  if (!(usage in bills)) return undefined;
  const [tier, bill, previous, change] = bills[usage];
  return {
    newest: { tier: tiers[tier], bill, late: lateBills?.[usage] },
    earlier: previous && { tier: earlier?.tiers[earlier.moved[usage] ?? tier], bill: previous, late: earlier?.lateBills[usage] },
    change,
  };
}

{% include "site/simulator-form.js" %}
