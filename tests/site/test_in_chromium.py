import json
from decimal import Decimal

import pytest

from notices.checks.review import review_company
from tests.random_tariffs import RandomTariff
from tests.site.browsing import assert_accessible, simulated
from tests.support import DATA, run

PAGES = [
    "index.html",
    "demo/index.html",
    "demo/2024-02.html",
    "demo/general/index.html",
    "demo/general/2024-02.html",
    "demo/general/scheme.html",
    "demo/general/simulator.html",
    "demo/air-conditioning/2024-07.html",
    "demo/air-conditioning/simulator.html",
    "demo/lp/bills/2024-03.html",
    "city-subsidy/general/2023-11.html",
    "city-tax-excluded/general/2018-01.html",
    "community-lp/green-town/2025-03.html",
    "adjustment-only/general/2024-06.html",
    "adjustment-only/general/index.html",
]
# Tab reaches the chosen one of a group of radio buttons, and the arrow keys the others.
CONTROLS = "a[href], button, summary, input:not([type=radio]), :checked, [tabindex='0']"


@pytest.mark.parametrize("path", PAGES)
def test_a_page_is_accessible_narrow_and_usable_by_keyboard(page, samples, path):
    page.goto((samples / path).as_uri())
    assert_accessible(page)
    page.evaluate("addEventListener('focusin', (event) => { event.target.dataset.reached = 1 })")
    page.evaluate("for (const each of document.querySelectorAll('details')) each.open = true")
    for _ in range(page.locator(CONTROLS).count()):
        page.keyboard.press("Tab")
    assert page.locator(f":is({CONTROLS}):not([data-reached])").count() == 0


@pytest.mark.parametrize("folder", sorted(DATA.iterdir()), ids=lambda folder: folder.name)
def test_the_simulator_shows_the_engines_own_bills(page, samples, folder):
    entries = review_company(folder).results.entries
    for tariff, entry in {tariff: entry for (tariff, _month), entry in entries.items()}.items():
        simulator = samples / folder.name / tariff / "simulator.html"
        rates = entry.statement.rates
        assert simulator.exists() == bool(rates.table)
        edges = [rate.tier.up_to for rate in rates.table[:-1]]
        for usage in ["0", *edges, *(e + rates.tariff.meter for e in edges)] if rates.table else []:
            page.goto(simulator.as_uri())
            for each in rates.tariff.quantities:
                page.fill(f"[name={each.name}]", str(each.example))
            options = ("--tariff", tariff, "--month", entry.month, "--format=json")
            [bill] = json.loads(run("bill", folder, "--usage", usage, *options).out)
            assert simulated(page, str(usage)) == f"{Decimal(bill['bill']):,}円"
            assert page.is_visible("#tier") == bool(edges)
            assert not edges or bill["tier"] in page.inner_text("#tier")


def test_the_simulator_reads_full_width_digits_and_refuses_the_rest(page, samples):
    page.goto((samples / "city-subsidy/general/simulator.html").as_uri())
    assert simulated(page, "２７ ㎥") == "6,089円"
    assert page.inner_text("#previous") == "6,099円"
    assert page.inner_text("#difference") == "10円の引き下げ"
    for typed in ("-1", "abc", "27.5", "1e2", "99999", "constructor"):
        assert simulated(page, typed) is None
        assert page.is_visible("#problem")
    assert_accessible(page)


def test_without_javascript_the_simulator_leads_to_the_table(browser, samples):
    page = browser.new_page(java_script_enabled=False)
    page.goto((samples / "demo/general/simulator.html").as_uri())
    assert not page.is_visible("#usage")
    for month in (6, 7):
        page.click(f"text=2024年{month}月検針分の早見表")
        assert page.url.endswith(f"bills/2024-0{month}.html")
        page.go_back()


def test_markup_in_a_name_or_a_note_is_shown_as_text(page, company):
    text = "</script><script>throw 1</script>{{ 7*7 }}"
    company.write("company.yaml", f"name: '{text}'\naccent: '#ffee00'")
    company.edit("tariffs/general.yaml", "name: B", f"name: '{text}'")
    company.edit("tariffs/general.yaml", "一般料金", f"'{text}'")
    company.add("months/2022-06.yaml", f"notes: '{text}'")
    company.ok("build", "--month", "2022-06")
    for path in company.out.glob("site/**/*.html"):
        page.goto(path.as_uri())
        assert text in page.inner_text("body"), path
    page.goto((company.site / "general/simulator.html").as_uri())
    assert text in page.inner_text("#tier")
    assert_accessible(page)


def test_many_estates_can_be_searched(page, company, printed):
    for number in range(20):
        company.write(f"tariffs/e{number}.yaml", f"extends: general\nname: サクラ第{number}団地")
    company.ok("build", "--month", "2022-06")
    page.goto((company.site / "index.html").as_uri())
    assert_accessible(page)
    page.fill("#query", "さくら第１７")
    assert page.locator("#tariffs tr:visible th").all_inner_texts() == ["サクラ第17団地"]
    assert not page.is_visible("#none-found")
    page.fill("#query", "もみじ")
    assert page.is_visible("#none-found")


@pytest.mark.parametrize("seed", range(12))
def test_a_contract_s_simulator_works_out_the_bill_exactly(page, company, printed, seed):
    tariff = RandomTariff(seed, quantities=True)
    tariff.write(company)
    company.ok("build")
    page.goto((company.site / "general/simulator.html").as_uri())
    assert not page.is_visible("#result")  # It never falls back on the example.

    type_and_read = """([usage, flow, night]) => {
        const typed = [["#usage", usage], ["[name=flow]", flow], ["[name=night]", night]];
        for (const [field, value] of typed)
            document.querySelector(field).value = value;
        document.querySelector("#simulator").dispatchEvent(new Event("input"));
        return ["bill", "late", "previous"].map((id) => document.getElementById(id).textContent);
    }"""
    for usage, own in (tariff.customer() for _ in range(25)):
        bill, late, _left = tariff.bill("2022-06", usage, own)
        expected = [
            f"{int(yen):,}円" for yen in (bill, late, tariff.bill("2022-05", usage, own)[0])
        ]
        assert page.evaluate(type_and_read, [usage, own["flow"], own["night"]]) == expected
    page.check("[value='2022-05']")
    earlier = [f"{int(yen):,}円" for yen in tariff.bill("2022-05", usage, own)[:2]]
    shown = page.evaluate(type_and_read, [usage, own["flow"], own["night"]])
    assert shown == [*earlier, expected[0]]


def test_the_simulators_show_the_late_bill_and_ask_for_the_flow(page, samples):
    page.goto((samples / "demo/general/simulator.html").as_uri())
    assert simulated(page, "30") == "6,573円"  # 1,152.60 + 30 × 180.70
    assert page.inner_text("#late") == "6,770円"  # And 3% of it, 197.

    page.goto((samples / "demo/air-conditioning/simulator.html").as_uri())
    page.click("button")
    assert page.get_attribute("[name=flow]", "aria-invalid") == "true"
    page.fill("[name=flow]", "１０")
    assert simulated(page, "5,000") == "624,400円"  # 3,300 + 12,100 + 5,000 × 121.80
    assert_accessible(page)


def test_breaks_between_phrases_hinder_neither_finding_nor_copying(page, samples):
    page.goto((samples / "demo/general/index.html").as_uri())
    words = "2024年6月検針分と比べて1m³あたり3.76円の引き上げ"
    assert "<wbr>" in page.inner_html(".lead")
    assert page.evaluate("(words) => find(words) && String(getSelection())", words) == words


def test_a_notices_chart_opens_at_its_newest_month_on_a_phone(page, samples):
    page.goto((samples / "demo/general/2024-07.html").as_uri())
    for cell in ("td.now", "tbody th"):
        box = page.locator(f".plot {cell}").first.bounding_box()
        assert 0 <= box["x"] <= 320 - box["width"]
