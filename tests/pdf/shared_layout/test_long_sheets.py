"""A sheet of many estates is assembled from pieces, and shows what a full layout would show."""

from io import BytesIO

import pikepdf
import pytest

from notices.checks.review import review_company
from notices.engine.months import Month
from notices.render.branding import branding_of
from notices.render.context.notice import Notice
from notices.render.documents import Renderer
from notices.results.entries import Selection
from tests.pdf.shared_layout.comparing import assert_alike
from tests.support import pdf_pages, squeezed

JUNE = Month(2022, 6)


@pytest.fixture
def printed(company, monkeypatch):
    """The sheet of the company and four more estates, assembled and whole."""
    for number in range(1, 5):
        tiers = f"[{{name: A, basic: 80{number}.00, base_rate: 30{number}.00}}]"
        company.write(
            f"tariffs/{number}.yaml", f"extends: general\narea: {number}区\ntiers: {tiers}"
        )

    def pdfs():
        results = review_company(company.path).results
        renderer = Renderer(branding_of(results.company))
        page = renderer.for_print(
            renderer.sheet(JUNE, [*map(Notice.of, Selection(JUNE).entries(results))])
        )
        whole = renderer.printer.pdf(page)
        monkeypatch.setattr("notices.pdf.shared_layout._LONG_SHEET", 4)
        return renderer.printer.pdf(page), whole

    return pdfs


def test_an_assembled_sheet_has_the_same_pages_footers_and_bookmarks(company, printed):
    company.add("company.yaml", "footer: 電話 0120-345-678\napproval: required")
    company.write("templates/styles/company.css", ".gas-notice .tariff { padding-bottom: 1cm }")
    assembled, whole = printed()
    assert assembled != whole
    assert len(pdf_pages(assembled)) == 2
    assert_alike(assembled, whole)
    # 303.00 + 9.68, and 303.00 + 8.80 the month before.
    assert "803.00312.68311.80+0.88" in squeezed("".join(pdf_pages(assembled)))


def test_each_assembled_cell_names_the_headings_of_its_own_table(printed):
    assembled, _whole = printed()
    with pikepdf.open(BytesIO(assembled)) as pdf:
        tagged = [each for each in pdf.objects if isinstance(each, pikepdf.Dictionary)]
        headings = [each for each in tagged if each.get("/S") == "/TH"]
        tables = {str(each.ID): each.P.P.P.objgen for each in headings}
        assert len(tables) == len(headings) == 4 * 6 + 7
        for cell in (each for each in tagged if each.get("/S") == "/TD"):
            assert [tables[str(name)] for name in cell.A.Headers] == [cell.P.P.P.objgen] * 2


@pytest.mark.parametrize(
    "style", ["img { display: none !important }", "img { max-height: 1cm }", "img { opacity: .9 }"]
)
def test_a_style_that_spoils_the_gaps_loses_no_estate(company, printed, style):
    company.write("templates/styles/company.css", style)
    assembled, whole = printed()
    assert assembled == whole
