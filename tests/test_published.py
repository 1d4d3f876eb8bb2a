"""The figures that suppliers really published. Each folder's company.yaml gives its source."""

import re
import shutil

import pytest

from notices.checks.review import review_company
from tests.support import CASES, DATA, Folder, files_under, html_text, pdf_pages, run

LP = (
    "95,670 105.00 0.70 0.30 0.210 110% 0.0～8.0 8.1～30.0 30.1 968.13 1,562.00 4,400.00 "
    "564.27 490.03 395.43 "
)
BULLETIN = "60,560 0.202 1.6 96,900 ① ⑫ "
NOTICES = {
    "city-lng-lpg/general/2014-06": (
        2,
        "平成26年6月 +0.82 24 62 126 839.16 1,191.24 1,791.72 2,857.68 256.29 241.60 231.91 223.45 "
        "255.47 240.78 231.09 222.63 89,060 105,090 89,310 0.9899 0.0109 67,730 21,500 0.084 1.08 "
        "19.50 18.68 108,370 前年11月～当年1月",
    ),
    "city-subsidy/general/2023-11": (
        2,
        "2023年9月28日 −0.37 27 −15 50 200 800 946.00 1,454.20 2,013.00 7,700.00 9,900.00 205.55 "
        "171.67 160.49 132.06 129.31 205.92 172.04 160.86 132.43 129.68 6,089 6,099 −10 88,170 "
        "73,680 0.9503 0.0546 87,810 88,260 88,550 75,290 66,310 21,500 0.084 19.86 200.69 166.81 "
        "155.63 127.20 124.45 以上 参考資料",
    ),
    "city-tax-excluded/general/2018-01": (
        2,
        "平成30年1月 46 8% 25 100 250 841.32 779 1,922.40 1,780 2,122.20 1,965 2,552.04 2,363 "
        "239.8788 222.11 240.6240 222.80 196.6356 182.07 197.3808 182.76 194.6376 180.22 195.3828 "
        "180.91 192.9204 178.63 193.6656 179.32 21 5,878 5,443 5,893 5,457 −15 −14 −0.25 −0.26 "
        "75,650 46,650 55,710 46,990 0.9749 0.0272 −28,600 0.086 −24.60 −23.91 −0.69 −0.7452 ① ④",
    ),
    "community-lp/green-town/2025-01": (
        1,
        LP + "98,680 635.0 150.69 8,600 406.0 3,010 3,000 6.9300 6.93 571.20 496.96 402.36",
    ),
    "community-lp/green-town/2025-02": (
        1,
        LP + "101,430 635.0 625.0 630.0 154.85 8,800 419.0 5,760 5,700 13.1670 13.16 577.43 "
        "503.19 408.59",
    ),
    "community-lp/green-town/2025-03": (
        1,
        LP + "100,800 625.0 635.0 630.0 154.77 9,100 400.0 5,130 5,100 11.7810 11.78 576.05 "
        "501.81 407.21 2024年8月改定",
    ),
    "adjustment-only/general/2024-05": (
        1,
        BULLETIN + "2024年4月1日 90,040 29,480 29,400 59.38 65.31",
    ),
    "adjustment-only/general/2024-06": (
        1,
        BULLETIN + "2024年5月1日 89,720 29,160 29,100 58.78 64.65 1.485",
    ),
}


def absent(figures, text):
    return [
        f for f in figures.split() if not re.search(rf"(?<![\d,.]){re.escape(f)}(?![.,]?\d)", text)
    ]


@pytest.mark.parametrize("name", NOTICES)
def test_a_notice_has_every_figure_of_its_source(samples, name):
    page_count, figures = NOTICES[name]
    pdf = (samples / f"{name}.pdf").read_bytes()
    pages = pdf_pages(pdf)
    assert absent(figures, html_text((samples / f"{name}.html").read_text("utf-8"))) == []
    assert absent(figures, " ".join(pages)) == []
    assert len(pages) == page_count
    assert len(pdf) <= 200_000


def test_the_circular_divides_by_a_hundred_once():
    text = Folder(DATA / "community-lp").text("2025-01", "green-town")
    assert "0.210円/m³ ÷ 100 × 3,000円/t × 110%" in text


def test_expect_changes_no_output(samples, tmp_path):
    for name in {name.split("/")[0] for name in NOTICES}:
        shutil.copytree(DATA / name, tmp_path / "data" / name)
    for path in tmp_path.glob("data/*/months/*"):
        text = re.sub(r"(?m)^expect:\n( .*\n)*", "", path.read_text("utf-8"))
        assert "expect" not in text
        path.write_text(text, "utf-8")
    assert run("build", tmp_path / "data", "--out", tmp_path / "out").code == 0
    for folder in (tmp_path / "out" / "site").glob("*/"):
        assert files_under(folder) == files_under(samples / folder.name)


@pytest.mark.parametrize("folder", sorted(CASES.iterdir()), ids=lambda folder: folder.name)
def test_a_case_agrees_with_what_its_supplier_published(folder):
    assert any(
        month.keys.expect for month in review_company(folder).results.company.months.values()
    )
    result = run("check", folder)
    assert result.code == 0, result.err


def test_the_samples_give_no_warning():
    result = run("check", DATA, "--strict")
    assert (result.code, result.err) == (0, "")
