import re

from tests.support import html_text, pdf_pages, squeezed


def test_a_missing_month_is_a_gap_and_last_year_is_shown(company):
    for month in ("2023-05", "2023-06"):
        company.month(month, 92000)
    company.edit("tariffs/general.yaml", "name: 一般料金", "name: 一般料金\ntable_up_to: 9")
    company.ok("build")
    page = (company.site / "general/index.html").read_text("utf-8")
    first_chart = page.partition("<svg")[2].partition("</svg>")[0]
    assert [len(run.split()) for run in re.findall('points="([^"]*)"', first_chart)] == [2, 2]
    assert "前年の同じ月（2022年6月）は" in html_text(page)


def test_a_layout_can_put_a_chart_in_the_pdf(company):
    company.write(
        "templates/layouts/standard.html",
        """\
        {% extends "builtin/layouts/standard.html" %}
        {% block body %}
          {% from "components/chart.html" import chart %}
          {{ super() }}{% for each in charts.values() %}{{ chart(each) }}{% endfor %}
        {% endblock %}
        """,
    )
    company.ok("build")
    text = squeezed("".join(pdf_pages(company.site / "general/2022-06.pdf")))
    assert "単位料金の推移" in text
    assert "188189190" in text  # Its axis, round the unit rates of 188.80 and 189.68.
