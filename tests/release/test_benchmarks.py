"""The benchmark's rival fills the product's own template, so it must keep up with it."""

import pytest

from benchmarks import rival_letters
from tests.support import pdf_pages

pytestmark = pytest.mark.release


def test_the_weasyprint_rival_prints_the_letter():
    [page] = pdf_pages(rival_letters.with_weasyprint([{"bill": "1,234円"}]))
    assert "1,234円" in page
