import csv
import io

import openpyxl
import pytest

from tests.support import html_text


@pytest.fixture
def tricky(company):
    company.edit("tariffs/general.yaml", "一般料金", "=SUM(A1), 一般")
    company.month("2022-06", 78900)
    return company


def test_csv_opens_in_excel_and_holds_no_formula(tricky):
    data = tricky.ok("calc", "--format=csv", "--month=2022-06").data
    assert data.startswith(b"\xef\xbb\xbf")
    assert data.endswith(b"\r\n")
    first, _second = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert (first["tariff_name"], first["adjustment"]) == ("'=SUM(A1), 一般", "-0.97")


def test_xlsx_has_real_numbers_and_text_as_text(tricky):
    data = tricky.ok("calc", "--format=xlsx", "--month=2022-06").data
    header, first, _second = openpyxl.load_workbook(io.BytesIO(data)).active.rows
    cells = {name.value: cell for name, cell in zip(header, first, strict=True)}
    assert (cells["tariff_name"].value, cells["tariff_name"].data_type) == ("=SUM(A1), 一般", "s")
    assert (cells["unit_rate"].value, cells["unit_rate"].data_type) == (199.03, "n")
    assert cells["basic"].number_format == "#,##0.00"


def test_the_lookup_table_goes_by_the_meter(samples):
    # 968.13 + 0.1 × 576.05 = 1,025.735; 1,562.00 + 8.1 × 501.81 = 5,626.661
    page = samples / "community-lp/green-town/bills/2025-03.html"
    text = " ".join(html_text(page.read_text("utf-8")).split())
    assert " 0 968 1,025 " in text
    assert " 8 5,576 5,626 " in text


def test_only_a_company_with_several_tariffs_has_a_sheet(samples):
    text = html_text((samples / "demo/2024-07.html").read_text("utf-8"))
    assert all(name in text for name in ("一般料金", "床暖房プラン", "LPガス料金"))
    assert (samples / "demo/2024-07.pdf").is_file()
    assert not (samples / "city-subsidy/2023-11.html").exists()
