import pytest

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
    assert "ごあいさつ 原料費調整制度に基づき" in company.text()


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
        assert "91,000の2022年6月" in (company.site / f"{page}.html").read_text("utf-8")
