"""Mechanisms from suppliers' own pages, through the whole product. Each folder has its source."""

import csv
import io
import json
from decimal import Decimal

import pytest

import notices
from notices.engine import adjustment
from notices.engine.months import Month
from notices.results import statements
from tests.support import LAYOUTS, MECHANISMS, Folder, files_under, html_text, pdf_pages, squeezed

TARIFF = "tariffs/general.yaml"


@pytest.fixture
def sample(tmp_path):
    return lambda name: Folder.copy(MECHANISMS / name, tmp_path / name)


def notices_in_every_layout(company, month):
    written = company.read(TARIFF)
    for layout in LAYOUTS:
        company.write(TARIFF, f"{written}\nlayout: {layout}\n")
        yield squeezed(company.text(month))
    company.write(TARIFF, written)


def pages(company):
    company.ok("build")
    files = files_under(company.site)
    return {name: data.decode() for name, data in files.items() if not name.endswith(".pdf")}


@pytest.mark.parametrize("name", [path.name for path in sorted(MECHANISMS.iterdir())])
def test_each_gives_its_figures_and_can_be_issued_and_go_on(sample, name):
    company = sample(name)
    company.ok("approve", "--strict")
    assert "as issued: 0" not in company.ok("check", "--strict").out
    assert "Blanks to fill in" in company.ok("next").out


def test_a_late_bill_is_on_the_charge_before_tax_and_the_tax_follows(company):
    company.write(
        TARIFF,
        """\
        name: 一般料金
        tax: {rate: 0.10, included: false}
        tiers: [{basic: 4500, base_rate: 0}]
        late_charge: {rate: 3%, after_days: 30, round: 1 floor}
        """,
    )
    company.write("months/2022-06.yaml", "given: {general: {adjustment: 0}}")
    company.remove("months/2022-05.yaml")
    assert company.bill(0)["late_bill"] == "5098"  # 4,500 + 135, and 463 of tax.
    assert notices.load(company.path).bill("2022-06", 0, late=True) == Decimal(5098)


def test_a_notice_says_which_charge_it_shows(sample):
    for text in notices_in_every_layout(sample("late-charge"), "2022-05"):
        assert "早収期間（20日）" in text
        assert "ガス料金の3%（1円未満切り捨て）を加えた遅収料金" in text
        assert "遅収料金は5,503円" in text


def test_stating_a_late_charge_is_no_revision_but_changing_it_is(company):
    late = "late_charge: {rate: 3%, after_days: 20, round: 1 floor}"
    company.add(TARIFF, f"revisions: {{2022-06: {{{late}}}}}")
    assert "改定" not in company.text()
    company.add(TARIFF, late.replace("3%", "2%"))
    assert "料金を改定いたします" in company.text()


def test_no_bill_uses_the_example_quantity_without_saying_so(sample, caplog):
    company = sample("flow-charge")
    company.add(TARIFF, "model_household: {usage: 100}")
    assert company.bill(100, "2025-07")["examples_used"] == ["flow"]
    assert company.figures("2025-07")["model_quantities"] == {"flow": "5"}
    for command in (["bill", "--usage=100"], ["calc"]):
        assert "機器定格流量 is the example, 5m³/h" in company.ok(*command).out
    assert notices.load(company.path).bill("2025-07", 100) == Decimal(40716)
    assert "uses the example, 5" in caplog.text
    for text in notices_in_every_layout(company, "2025-07"):
        assert "機器定格流量1m³/hあたり1,8802,068.00" in text
    for name, page in pages(company).items():
        if "40,716" in page:
            assert "機器定格流量5m³/h" in squeezed(html_text(page)), name


@pytest.mark.parametrize("typed", ["flow=10", "機器定格流量＝１０m³/h"])
def test_a_contract_s_own_quantity_is_added_exactly(sample, typed):
    company = sample("flow-charge")
    found = company.bill(100, "2025-07", "general", "--with", typed)
    # 3,510 + 18,800 + 24,105 = 46,415, and 4,641 of tax.
    assert (found["basic"], found["bill"], found["examples_used"]) == ("22310", "51056", [])
    assert notices.load(company.path).bill("2025-07", 100, quantities={"flow": 10}) == 51056


@pytest.mark.parametrize(
    "option",
    [
        "--with=flwo=1",
        "--with=flow=-1",
        "--with=flow",
        "--days=17",
        "--with=flow=1 --with=機器定格流量=2",
    ],
)
def test_a_bill_that_cannot_be_priced_as_asked_is_a_wrong_call(sample, option):
    assert sample("flow-charge").run("bill", "--usage=1", *option.split()).code == 2


def test_the_rates_file_gains_columns_only_for_what_a_tariff_has(sample, company):
    def first_row(folder):
        text = folder.ok("calc", "--format=csv").data.decode("utf-8-sig")
        return next(csv.DictReader(io.StringIO(text)))

    assert list(first_row(company))[-1] == "charged_by"
    assert first_row(sample("flow-charge"))["basic_per.flow"] == "1880"
    assert first_row(sample("late-charge"))["late_rate"] == "0.03"
    final = first_row(sample("final-rates-only"))
    assert (final["base_rate"], final["adjustment"], final["unit_rate"]) == ("", "", "632.50")


def test_aid_before_tax_lowers_the_tax_and_leaves_its_rest(sample):
    company = sample("aid-before-tax")
    assert company.bill("5.0", "2025-06")["tax"] == "200"
    assert company.bill(0, "2025-06")["aid_left"] == "1000"
    for text in notices_in_every_layout(company, "2025-06"):
        assert "3,000円（税抜）を値引きします" in text
        assert "残りを次回のガス料金から値引きします" in text
        assert "3,000円（税込）" not in text
    company.write("months/2025-07.yaml", "given: {general: {adjustment: 0}}")
    assert "値引きしきれなかった支援の残り" in company.text("2025-07")
    company.edit("months/2025-06.yaml", ", carry_over: true", "")
    assert "aid_left" not in company.bill(0, "2025-06")
    assert "残り" not in company.text("2025-06") + company.text("2025-07")


@pytest.mark.parametrize("compared", [True, False])
def test_final_rates_claim_no_scheme_and_use_the_supplier_s_word(sample, compared):
    company = sample("final-rates-only")
    company.add("company.yaml", "site_url: https://example.jp/")
    company.write("months/2026-02.yaml", company.read("months/2026-02.yaml").partition("expect")[0])
    if not compared:
        company.remove("months/2026-01.yaml")
    texts = [*notices_in_every_layout(company, "2026-02")]
    assert all("2026年2月使用分" in text for text in texts)
    texts += [html_text(page) for name, page in pages(company).items() if "rates." not in name]
    for word in ("調整", "原料", "基準", "検針分", "検針月", "参考資料"):
        assert [text for text in texts if word in text] == []
    assert "adjustment" not in company.figures("2026-02")


def test_a_subsidy_comes_off_final_rates_and_is_a_cause_of_its_own(sample):
    company = sample("final-rates-only")
    given = "given: {general: {unit_rates: [642.40, 620.40, 609.40, 587.40]}}"
    company.write(
        "months/2026-02.yaml", f"{given}\nsubsidies: [{{name: 支援, by: 県, per_m3: 20}}]"
    )
    assert company.figures("2026-02")["unit_rates"][0] == "622.40"
    assert "+9.90−20.00−10.10" in squeezed(company.text("2026-02"))


def test_next_and_the_second_entry_ask_for_each_final_rate(sample, answers):
    company = sample("final-rates-only")
    answers += ["y", "650", "630", "6200", "590", ""]
    company.ok("approve")
    assert "`unit_rates 第3段階` moved" in company.ok("next").err
    company.edit("months/2026-03.yaml", "6200", "620")
    company.add("company.yaml", "approval: double-entry")
    answers += ["650", "630", "602", "590"]
    assert "(`unit_rates.3`) differs" in company.errors("approve")


def test_a_scheme_s_month_may_give_its_rates_instead(company):
    company.write("months/2022-05.yaml", "given: {general: {unit_rates: [205, 186]}}")
    assert company.figures()["change"] == "4.68"
    assert "調整額の前月との比較" not in company.text()


def test_a_rolling_base_shows_last_month_s_values_in_its_working(sample):
    company = sample("rolling-base")
    assert "(104,200円/t－102,100円/t)÷482" in squeezed(company.text("2025-03"))
    assert "前月の調整額＋前月からの調整額" in squeezed(company.text("2025-03"))


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("2025-02", None, None, "needs 2025-02, but"),
        ("2025-01", None, None, "needs 2025-01, but"),
        ("2025-01", "prices:\n  raw: {2024-12: 100000}", "", "finds no `raw` in 2025-01"),
        ("2025-01", "100000", "十万", "build on 2025-01, which has an error"),
    ],
)
def test_a_broken_chain_names_its_month_in_every_later_one(sample, name, old, new, words):
    company = sample("rolling-base")
    company.write("months/2025-04.yaml", "prices: {raw: {2025-03: 104200}}")
    if old:
        company.edit(f"months/{name}.yaml", old, new)
    else:
        company.remove(f"months/{name}.yaml")
    assert company.errors().count(words) == 1
    assert words in company.errors("calc", "--month=2025-04")


def test_correcting_one_month_shows_and_rebuilds_every_later_one_that_it_moves(sample):
    company = sample("rolling-base")
    for number in (4, 5, 6):
        company.write(
            f"months/2025-0{number}.yaml", f"prices: {{raw: {{2025-0{number - 1}: 104200}}}}"
        )
    company.ok("approve")
    company.ok("build", "--month=2025-06")
    company.write("months/2025-02.yaml", "prices: {raw: {2025-01: 102200}}")  # 5, and then 4.
    company.edit("months/2025-03.yaml", "608", "609")
    result = company.ok("approve", "--month=2025-02", "--reason=価格の誤り")
    assert "need a correction: 2025-03, 2025-04, 2025-05, 2025-06" in result.err
    company.ok("approve", "--reason=2月の訂正による")
    company.ok("build", "--month=2025-06")
    assert "669.90" in (company.site / "general/2025-06.html").read_text("utf-8")


def test_last_is_of_the_period_before_where_a_rate_holds_for_months(sample):
    company = sample("rolling-base")
    company.add(TARIFF, "every: {months: 2, from: 2025-02}")
    company.write(
        "months/2025-01.yaml", "prices: {raw: {2024-11: 100000}}\ngiven: {general: {adjustment: 0}}"
    )
    company.write("months/2025-03.yaml", "prices: {raw: {2025-01: 102100}}")
    company.write("months/2025-04.yaml", "prices: {raw: {2025-03: 104200}}")
    assert [company.figures(f"2025-0{n}")["adjustment"] for n in (2, 3, 4)] == ["4", "4", "8"]


def test_next_starts_a_chain_with_a_given_value(sample):
    company = sample("rolling-base")
    for path in company.path.glob("months/*"):
        path.unlink()
    assert "Blanks to fill in: 2" in company.ok("next", "--month=2025-01").out
    assert "\n    adjustment: " in company.read("months/2025-01.yaml")


def test_a_hundred_years_of_a_chain_work_out_each_month_once(sample, monkeypatch):
    company = sample("rolling-base")
    months = [Month(2025, 4) + n for n in range(1200)]
    for n, month in enumerate(months):
        company.write(
            f"months/{month}.yaml", f"prices: {{raw: {{{month - 1}: {104682 - n % 2 * 482}}}}}"
        )
    worked = []

    def counting(*arguments):
        worked.append(arguments)
        return adjustment.work_out(*arguments)

    monkeypatch.setattr("notices.engine.rates.work_out", counting)
    statements.checked_rates.cache_clear()
    assert company.figures(str(months[-2]))["adjustment"] == "9"
    assert len(worked) < 3 * len(months)


def test_half_of_the_excess_is_what_the_notice_says(sample):
    for text in notices_in_every_layout(sample("half-over-cap"), "2022-12"):
        assert "超えた分は50%だけを料金に反映" in text
        assert "反映していません" not in text
        assert "上限の値" not in text


def test_a_prorated_bill_takes_the_tier_of_a_whole_month(sample):
    company = sample("proration")
    found = company.bill(12, "2022-05", "general", "--days=17")
    assert (found["tier"], found["basic"], found["bill"]) == ("B", "598.40", "2163")
    assert company.bill(10, "2022-05", "general", "--days=15")["tier"] == "A"
    assert notices.load(company.path).bill("2022-05", 12, days=17) == Decimal(2163)
    with pytest.raises(ValueError, match="1 to 366"):
        notices.load(company.path).bill("2022-05", 12, days=0)


def test_a_notice_gives_the_other_seasons_at_this_month_s_adjustment(sample):
    company = sample("both-seasons")
    for text in notices_in_every_layout(company, "2024-06"):
        assert "冬期（1月～4月検針分）の料金表" in text
        assert "182.55" in text
    company.write("months/2025-01.yaml", "given: {general: {adjustment: 21.72}}")
    assert "その他の期間（5月～12月検針分）の料金表" in company.text("2025-01")


def test_a_tariff_can_do_without_a_look_up_table_and_a_simulator(company):
    company.add("company.yaml", "site_url: https://example.jp/")
    company.add(TARIFF, "look_up_table: false")
    for name, page in pages(company).items():
        assert not any(word in name + page for word in ("bills/", "simulator.html", "早見表"))


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("late-charge", "3%", "2%"),
        ("late-charge", "after_days: 20", "after_days: 30"),
        ("flow-charge", "flow: 1880", "flow: 1881"),
        ("proration", "0.01 floor", "1 floor"),
        ("both-seasons", "160.83", "160.38"),
    ],
)
def test_an_issued_month_keeps_these_terms_too(sample, name, old, new):
    company = sample(name)
    company.ok("approve")
    company.edit(TARIFF, old, new)
    assert "was issued with other figures" in company.errors()


@pytest.mark.parametrize(
    ("name", "file", "old", "new", "line", "words"),
    [
        ("late-charge", TARIFF, ", round: 1 floor", "", 4, "`round` is missing"),
        ("proration", TARIFF, ", basic: 0.01 floor", "", 4, "`basic` is missing"),
        ("half-over-cap", TARIFF, "cap: 133360, ", "", 8, "`cap` is missing"),
        ("half-over-cap", TARIFF, "50%", "150%", 8, "is not a rate"),
        ("half-over-cap", TARIFF, ", base_rate: 169.03", "", 12, "`base_rate` is missing"),
        ("flow-charge", TARIFF, "{flow: 1880}", "{flwo: 1880}", 7, "Did you mean `flow`"),
        ("flow-charge", TARIFF, " basic_per: {flow: 1880},", "", 5, "No tier charges"),
        ("flow-charge", TARIFF, "example: 5", "example: -5", 5, "negative"),
        ("flow-charge", TARIFF, "supply: city", "show_all_seasons: true", 2, "need both"),
        ("rolling-base", TARIFF, "+ move}", "+ move, cap: 5, over_cap: 50%}", 8, "taken again"),
        ("rolling-base", TARIFF, "last(raw)", "last(tax)", 7, "is neither"),
        ("rolling-base", TARIFF, "last(raw)", "last(raw + 1)", 7, "one price or step"),
        (
            "rolling-base",
            TARIFF,
            "supply: lp",
            "proration: {month: 30, basic: 1 floor}",
            2,
            "`blocks`",
        ),
        ("final-rates-only", TARIFF, "{up_to: 5}", "{up_to: 5, base_rate: 1}", 8, "`base_rate`"),
        ("final-rates-only", TARIFF, "使用分", "ご使用になった月の分です", 3, "8 characters"),
        ("final-rates-only", "months/2026-02.yaml", ", 587.40", "", 2, "each of the 4 tiers"),
        ("final-rates-only", "months/2026-02.yaml", "40]}", "40], adjustment: 1}", 2, "Keep one"),
        (
            "final-rates-only",
            "months/2026-02.yaml",
            "unit_rates: [642.40, 620.40, 609.40, 587.40]",
            "adjustment: 1",
            2,
            "no base rates",
        ),
        (
            "both-seasons",
            "months/2024-06.yaml",
            "adjustment: 21.72",
            "unit_rates: [1]",
            2,
            "Keep one",
        ),
        (
            "proration",
            "months/2022-05.yaml",
            "0}",
            "0}\naid: [{name: 支援, per_contract_before_tax: 1}]",
            3,
            "include tax",
        ),
        (
            "proration",
            "months/2022-05.yaml",
            "0}",
            "0}\naid: [{name: 支援}]",
            3,
            "`per_contract` is missing",
        ),
        (
            "proration",
            "months/2022-05.yaml",
            "0}",
            "0}\nexpect: {general: {late_bills: {1: 1}}}",
            3,
            "no `late_charge`",
        ),
    ],
)
def test_what_has_no_meaning_is_refused_with_its_line(sample, name, file, old, new, line, words):
    company = sample(name)
    company.edit(file, old, new)
    found = [each for each in company.errors().splitlines() if words in each]
    assert found[0].startswith(f"{file}:{line}: ")


def test_a_tariff_without_any_of_this_has_no_new_key_in_its_json(company):
    assert list(json.loads(company.ok("bill", "--usage=1", "--format=json").out)[-1])[-7:] == [
        *("usage", "tier", "basic", "usage_charge", "discount", "aid", "bill")
    ]


def test_a_chain_s_given_value_holds_for_its_whole_period(sample):
    company = sample("rolling-base")
    company.add(TARIFF, "every: {months: 3, from: 2025-01}")
    company.remove("months/2025-02.yaml")
    company.remove("months/2025-03.yaml")
    company.edit("months/2025-01.yaml", "adjustment: 0", "adjustment: 50")
    company.ok("next")
    assert company.figures("2025-02")["adjustment"] == "50"
    company.add("months/2025-02.yaml", "given: {general: {adjustment: 5}}")
    assert "holds for the whole period" in company.errors()


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        (TARIFF, "revisions: {2025-03: {tax: {included: true}}}", "the tax has changed"),
        ("months/2025-02.yaml", "given: {general: {unit_rates: [604]}}", "gives final rates"),
    ],
)
def test_a_chain_starts_again_where_last_month_s_yen_mean_something_else(sample, name, text, words):
    company = sample("rolling-base")
    company.write(name, f"{company.read(name).partition('expect')[0]}\n{text}")
    assert words in company.errors()
    assert "To start from 2025-03" in company.errors()
    company.remove("months/2025-03.yaml")
    assert "Blanks to fill in: 2" in company.ok("next").out


def test_a_corrected_carry_over_reaches_the_month_that_promised_it(sample):
    company = sample("aid-before-tax")
    company.write("months/2025-07.yaml", "given: {general: {adjustment: 0}}")
    company.ok("approve")
    company.edit("months/2025-06.yaml", ", carry_over: true", "")
    result = company.ok("approve", "--month=2025-06", "--reason=繰り越しの誤り")
    assert "need a correction: 2025-07" in result.err


@pytest.mark.parametrize(
    ("revised", "words"),
    [
        ("late_charge: null", "遅収料金はなくなります"),
        ("late_charge: {rate: 2%}", "3%から2%に変わります"),
        ("month_label: 請求分", "2022年6月請求分の単位料金は、2022年5月検針分と比べて"),
    ],
)
def test_a_revision_of_these_terms_is_told_truly(company, revised, words):
    company.add(TARIFF, "late_charge: {rate: 3%, after_days: 20, round: 1 floor}")
    company.add(TARIFF, f"revisions: {{2022-06: {{{revised}}}}}")
    assert words in company.text()


def test_a_sheet_s_first_tariff_begins_on_its_first_page_however_tall(company):
    seasons = ", ".join(f"{{name: 第{n}期, months: {n}, basic: [800, 1200]}}" for n in range(1, 13))
    company.write("tariffs/other.yaml", company.read(TARIFF))
    company.add(TARIFF, f"seasons: [{seasons}]\nshow_all_seasons: true")
    company.ok("build", "--month=2022-06")
    assert "209.68" in pdf_pages(company.site / "2022-06.pdf")[0]
