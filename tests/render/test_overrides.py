import pytest

from tests.support import html_text, squeezed

CONTACT = "templates/components/contact.html"


def test_the_look_comes_from_company_yaml(company):
    company.add(
        "company.yaml",
        """\
        accent: "#aa3300"
        registration_number: T1234567890123
        contact: {department: 料金係, phone: 000-111-2222}
        """,
    )
    renderer, _article = company.notice()
    assert "#aa3300" in renderer.print_styles
    assert all(each in company.text() for each in ("T1234567890123", "料金係", "000-111-2222"))


def test_a_file_replaces_one_component(company):
    company.write(CONTACT, "<p>{{ month }}の調整額は{{ adjustment | signed }}円</p>")
    assert "2022年6月の調整額は+9.68円" in company.text()


def test_an_override_can_extend_what_it_replaces(company):
    company.write(
        "templates/layouts/standard.html",
        """\
        {% extends "builtin/layouts/standard.html" %}
        {% block body %}<p>ごあいさつ</p>{{ super() }}{% endblock %}
        """,
    )
    assert "ごあいさつ原料費調整制度に基づき" in squeezed(company.text())


def test_a_company_can_add_a_layout(company):
    company.write("templates/layouts/card.html", "<h1>{{ household.bill.total }}円</h1>")
    company.add("tariffs/general.yaml", "layout: card")
    assert company.text().strip() == "6,890円"


@pytest.mark.parametrize(
    "line",
    [
        "{{ adjustmnet }}",
        "{% if %}",
        "{{ adjustment + adjustment }}",
        "{{ adjustment | round }}",
        "{{ company.__class__.__mro__ }}",
        "{{ cycler.__init__.__globals__ }}",
        "{% include '../company.yaml' %}",
        "{{ image('../../secret.png') }}",
        "{{ issued }}",
    ],
)
def test_an_error_names_the_companys_file_and_line(company, line):
    company.write(CONTACT, f"<p>一行目</p>\n{line}\n")
    assert company.errors("build").startswith(f"{CONTACT}:2: The template fails")


def test_an_overridden_component_has_all_of_its_tariffs_names_wherever_it_is_used(company):
    company.write("tariffs/plan.yaml", "extends: general\ntable_up_to: 9")
    for name in ("lead", "key-figures"):
        company.write(
            f"templates/components/{name}.html", "<p>{{ prices[0].value }}の{{ month }}</p>"
        )
    company.ok("build", "--month=2022-06")
    for page in ("index", "2022-06", "plan/index"):
        assert "91,000の2022年6月" in html_text((company.site / f"{page}.html").read_text("utf-8"))


def test_a_copy_of_an_earlier_built_in_template_keeps_its_names(company):
    company.add("tariffs/general.yaml", "equipment: 200\ndiscounts: [{name: 割引, rate: 50%}]")
    company.add("months/2022-06.yaml", "aid: [{name: 支援, per_contract: 100}]")
    company.write(
        CONTACT,
        """\
        {% import "components/macros.html" as m %}{% set bill = household.bill %}
        {{ rates.reading.month }}|{{ [tariff] | map(attribute="equipment") | first }}|{{ bill.tax is none }}|
        {{ bill.basic }}|{{ bill.usage_charge }}|{{ bill.equipment }}|{{ bill.discounts[0].amount }}|
        {{ bill.aid[0].name }}|{% for cause, yen in household.causes.items() %}{{ m.cause_name(cause) }}{{ yen }}{% endfor %}
        """,  # noqa: E501
    )
    # 1,200 + 5,690.40 + 200 is 7,090, of which half comes off. Last month it was 7,064 and 3,532.
    assert (
        "2022年6月|200|True|1,200.00|5,690.40|200|3,545|支援|"
        "従量料金26.40割引−13支援による値引き−100端数処理−0.40"
    ) in company.text()


def test_a_copy_of_the_macros_gets_those_that_it_lacks(company):
    company.write("templates/components/macros.html", "{% macro strong(a) %}★{{ a }}{% endmacro %}")
    assert "★0.88円の引き上げ" in company.text()
