"""Lines of Japanese break between phrases, on paper and on the web."""

import pytest

from notices.common.phrases import with_break_points
from notices.pdf.full_layout import full_layout
from notices.pdf.settings import PdfSettings
from tests.support import pdf_pages, squeezed

PHRASES = ["支援による", "値引きは、", "今月で", "終了し、", "単位料金は", "引き上げとなります。"]
SENTENCE = "".join(PHRASES)


@pytest.mark.parametrize("width", [11, 13, 17, 24])
def test_lines_break_between_phrases_and_the_text_stays_searchable(width):
    styles = f"p {{ width: {width}em }}"
    html = f'<html lang="ja"><title>題</title><p>{SENTENCE}</p>'
    [page] = pdf_pages(full_layout(PdfSettings(), styles, html).pdf)
    lines = [squeezed(line) for line in page.splitlines()]
    assert "".join(lines) == SENTENCE
    assert len(lines) > 1
    for word in ("値引き", "終了", "料金", "引き上げ", "なります。"):
        assert any(word in line for line in lines), lines


def test_a_browser_is_told_where_it_may_break():
    html = with_break_points(f"<p>{SENTENCE}</p>")
    assert html.replace("<wbr>", "") == f"<p>{SENTENCE}</p>"
    assert "今月で<wbr>終了し" in html


@pytest.mark.parametrize(
    "html",
    [
        f"<script>const text = '<p>{SENTENCE}</p>'</script>",
        f'<p><a title="a>{SENTENCE}"></a></p>',
        f"<title>{SENTENCE}</title>",
        f"<p><textarea>{SENTENCE}</textarea></p>",
        f'<p><span class="whole">{SENTENCE}</span></p>',
        "<p>か\u3099&amp;&#12354;</p>",
    ],
)
def test_what_is_not_prose_is_left_alone(html):
    assert with_break_points(html) == html
