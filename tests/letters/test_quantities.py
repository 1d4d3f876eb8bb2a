"""Letters for tariffs with contract quantities, a late charge, or aid that carries over."""

import pytest

from tests.letters.post import HEADER, listed, printed, row
from tests.support import MECHANISMS, Folder


@pytest.fixture
def flow(tmp_path):
    return Folder.copy(MECHANISMS / "flow-charge", tmp_path / "gas")


def letters(company, month, *rows, header=HEADER):
    return printed(company, *listed(company, *rows, header=header), folder=month)


@pytest.mark.parametrize("heading", ["機器定格流量", "機器定格流量（m³/h）", "flow", "契約量"])
def test_a_customer_s_own_flow_is_priced_and_the_example_is_marked(flow, heading):
    if heading == "契約量":
        flow.add("company.yaml", "columns: {quantities: {flow: 契約量}}")
    rows = row(1, usage=100) + ",10", row(2, usage=100) + ","
    run = letters(flow, "2025-07", *rows, header=f"{HEADER},{heading}")
    own, example = run.texts()
    # 3,510 + 18,800 + 24,105 = 46,415, and 4,641 of tax.
    assert all(each in own for each in ("51,056円", "22,310円", "機器定格流量10m³/h"))
    assert "（例）" not in own
    assert all(each in example for each in ("40,716円", "機器定格流量5m³/h（例）"))
    [warning] = run.table("warnings.csv")
    assert (warning["row"], "uses the example" in warning["reason"]) == ("3", True)


@pytest.mark.parametrize("cell", ["十", "-1", "#N/A", "10kW"])
def test_a_quantity_that_cannot_be_read_is_a_bad_row(flow, cell):
    options = listed(flow, f"{row(1)},{cell}", header=f"{HEADER},機器定格流量")
    assert "list.csv:2: 機器定格流量: " in flow.errors("letters", *options)


def test_an_override_cannot_show_the_bill_without_its_quantities(flow):
    flow.write(
        "templates/letters/letter.html",
        '{% extends "builtin/letters/letter.html" %}'
        '{% block estimate %}<p>{{ slot("bill") }}</p>{% endblock %}',
    )
    assert 'slot("quantities")' in flow.errors("letters", *listed(flow, row(1)))


def test_a_correction_prices_the_old_flow_charge_with_the_customer_s_flow(flow):
    flow.write("months/2025-07.yaml", "given: {general: {adjustment: 13.860}}")
    flow.ok("approve")
    flow.edit("tariffs/general.yaml", "1880", "1800")
    flow.ok("approve", "--reason=単価の誤り")
    [text] = letters(flow, "2025-07", row(1, usage=100) + ",10", header=f"{HEADER},flow").texts()
    assert all(each in text for each in ("51,056円", "50,176円", "880円の減額"))


@pytest.mark.parametrize(
    ("name", "month", "usage", "wanted"),
    [
        ("late-charge", "2022-05", 12, ("遅収料金・税込", "5,503円")),
        ("aid-before-tax", "2025-06", 0, ("支援消費税試算額", "支援の残り", "−2,000円", "1,000円")),
        ("final-rates-only", "2026-02", 10, ("2026年2月使用分のガス料金のお知らせ", "8,514円")),
    ],
)
def test_a_letter_has_what_its_tariff_adds(tmp_path, name, month, usage, wanted):
    company = Folder.copy(MECHANISMS / name, tmp_path / "gas")
    [text] = letters(company, month, row(1, usage=usage)).texts()
    assert all(each in text for each in wanted)


def test_each_tariff_reads_the_column_with_its_own_label(flow):
    flow.write(
        "tariffs/other.yaml", "extends: general\nname: 別\nquantities: {flow: {label: 最大流量}}"
    )
    flow.write("months/2025-07.yaml", "given: {general: {adjustment: 0}, other: {adjustment: 0}}")
    rows = row(1, tariff="general") + ",10,20", row(2, tariff="other") + ",10,20"
    one, other = letters(flow, "2025-07", *rows, header=f"{HEADER},機器定格流量,最大流量").texts()
    assert "機器定格流量10m³/h" in one
    assert "最大流量20m³/h" in other


def test_a_customer_s_own_flow_is_used_even_with_the_model_s_usage(flow):
    flow.add("tariffs/general.yaml", "model_household: {usage: 100}")
    [text] = letters(flow, "2025-07", row(1, usage="") + ",10", header=f"{HEADER},flow").texts()
    assert "51,056円" in text


def test_a_corrected_late_charge_shows_the_old_late_bill(tmp_path):
    company = Folder.copy(MECHANISMS / "late-charge", tmp_path / "gas")
    company.write("months/2022-05.yaml", "given: {general: {adjustment: 0}}")
    company.ok("approve")
    company.edit("tariffs/general.yaml", "3%", "2%")
    company.ok("approve", "--reason=割増率の誤り")
    [text] = letters(company, "2022-05", row(1, usage=12)).texts()
    assert all(each in text for each in ("5,449円", "5,503円"))  # 5,343 + 106, and + 160.
