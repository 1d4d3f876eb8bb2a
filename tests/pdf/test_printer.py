"""What a notice's PDF is made of, and what is refused in one."""

import os
import subprocess
import sys
from io import BytesIO

import pikepdf
import pytest
from PIL import Image

from tests.fonts import font_with
from tests.support import pdf_pages, squeezed

MONTH = "months/2022-06.yaml"


def font_names(pdf):
    with pikepdf.open(BytesIO(pdf)) as document:
        return {
            str(each.FontName)
            for each in document.objects
            if "/FontName" in repr(each)[:2000] and each.get("/Type") == "/FontDescriptor"
        }


def test_a_notice_is_a_tagged_a4_with_title_and_language(company):
    pdf = company.pdf()
    with pikepdf.open(BytesIO(pdf)) as document:
        assert [round(side) for side in document.pages[0].MediaBox] == [0, 0, 595, 842]
        assert document.Root.Lang == "ja"
        assert document.Root.MarkInfo.Marked
        assert "2022年6月検針分" in document.open_metadata()["dc:title"]
        assert document.open_metadata()["pdfuaid:part"] == "1"
    assert all("Notice" in name for name in font_names(pdf))


def test_another_process_on_another_day_writes_the_same_bytes(company):
    elsewhere = {
        "SOURCE_DATE_EPOCH": "86400",
        "PYTHONHASHSEED": "7",
        "TZ": "Asia/Tokyo",
        "LC_ALL": "C",
    }
    command = [sys.executable, "-m", "notices", "build", "--month=2022-06", "--out", company.out]
    subprocess.run(command, cwd=company.path, env=os.environ | elsewhere, check=True)
    assert (company.site / "general/2022-06.pdf").read_bytes() == company.pdf()


@pytest.mark.parametrize(("text", "code"), [("≒", "U+2252"), ("あ\U000e0105", "U+3042 U+E0105")])
def test_a_character_that_the_font_lacks_is_an_error_naming_it(company, text, code):
    company.add(MONTH, f"notes: 約{text}です")
    errors = company.errors("build", "--month", "2022-06")
    assert errors.startswith("months/2022-06.yaml:5: The fonts have no")
    assert code in errors
    assert not company.out.exists()


def test_a_companys_fonts_supply_what_is_missing(company):
    company.write("own.ttf", font_with("ガス"))
    company.write("extra.ttf", font_with("≒"))
    company.add("company.yaml", "fonts: {regular: own.ttf, fallback: extra.ttf}")
    company.add(MONTH, "notes: 約≒です")
    pdf = company.pdf()
    assert "≒" in "".join(pdf_pages(pdf))
    assert len(font_names(pdf)) >= 5


@pytest.mark.parametrize("address", ["file://{}/secret.png", "../secret.png"])
def test_a_pdf_reads_no_file_that_a_template_points_to(company, tmp_path, address):
    Image.new("RGB", (4, 4)).save(tmp_path / "secret.png")
    company.write(
        "templates/components/contact.html", f'<img alt="" src="{address.format(tmp_path)}">'
    )
    errors = company.errors("build", "--month", "2022-06")
    assert errors.startswith("templates/components/contact.html:1: A PDF cannot load")


def test_a_system_font_is_refused(company):
    company.write(
        "templates/styles/company.css", ".gas-notice td.number { font-family: monospace; }"
    )
    assert "templates/styles/company.css:1: " in company.errors("build", "--month", "2022-06")


def test_a_generated_character_that_the_fonts_lack_is_refused(company):
    company.write("templates/styles/company.css", 'h1::after { content: "\ue000" }')
    errors = company.errors("build", "--month", "2022-06")
    assert errors.startswith("templates/styles/company.css:1: The fonts have no")
    assert "U+E000" in errors


def test_a_picture_that_cannot_be_drawn_is_reported_at_the_logo(company):
    Image.new("RGB", (4, 4)).save(company.path / "logo.png")
    company.add("company.yaml", "logo: logo.png")
    company.write("templates/components/contact.html", '<img alt="" src="data:image/png,broken">')
    errors = company.errors("build", "--month", "2022-06")
    assert errors.startswith("company.yaml:2: The PDF cannot be drawn")


def test_a_document_that_shares_no_layout_does_not_import_pikepdf():
    script = (
        "import sys; sys.modules['pikepdf'] = None\n"
        "from notices.pdf.printer import Printer\n"
        "from notices.pdf.settings import PdfSettings\n"
        "Printer(PdfSettings(), '').pdf('<html lang=ja><title>1</title>1')"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_photograph_as_a_logo_keeps_the_notice_small(company):
    Image.effect_noise((1800, 500), 90).convert("RGB").save(company.path / "logo.png")
    company.add("company.yaml", "logo: logo.png")
    assert len(company.pdf()) <= 200_000


def test_a_draft_is_marked_on_every_page(company):
    company.add("company.yaml", "approval: required")
    pages = pdf_pages(company.pdf())
    assert len(pages) > 1
    assert all("案" in page.split() for page in pages)


@pytest.mark.parametrize(
    ("key", "has"), [("regular", "料金 "), ("regular", "料金"), ("fallback", "")]
)
def test_a_space_beside_a_character_of_another_font_is_no_error(company, key, has):
    company.write("own.ttf", font_with(has + "\ue000"))
    company.add("company.yaml", f"fonts: {{{key}: own.ttf}}")
    company.add("months/2022-06.yaml", "notes: 料金 あ \ue000 い\ue000\u3000う")
    assert "料金あ\ue000い\ue000う" in squeezed("".join(pdf_pages(company.pdf())))
