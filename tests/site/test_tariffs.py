"""How the site names and orders tariffs, and tells of their end."""

import re

import pytest

from tests.support import CASES, Folder, html_text

pytestmark = pytest.mark.usefixtures("printed")

GENERAL = "tariffs/general.yaml"
PAGES = ["index.html", "simulator.html", "scheme.html", "latest.html"]


def source(company, path):
    return (company.site / path).read_text("utf-8")


def text(company, path):
    return html_text(source(company, path))


def order_on(company, path):
    company.ok("build")
    return "".join(dict.fromkeys(re.findall("プラン([A-C])", text(company, path))))


@pytest.fixture
def plans(company):
    for letter in "abc":
        company.write(f"tariffs/{letter}.yaml", f"extends: general\nname: プラン{letter.upper()}\n")
    return company


@pytest.mark.parametrize("path", ["index.html", "2022-06.html"])
def test_listed_tariffs_come_first_and_the_others_follow(plans, path):
    assert order_on(plans, path) == "ABC"
    plans.add("company.yaml", "tariff_order: [C]")
    assert order_on(plans, path) == "CAB"


def test_an_unknown_or_repeated_id_in_the_order_is_an_error(company):
    company.add("company.yaml", "tariff_order:\n  - general\n  - generl\n  - general")
    errors = company.errors()
    assert re.search("company.yaml:4:.*no tariff `generl`.*`general`", errors)
    assert re.search("company.yaml:5:.*`general` is listed twice", errors)


def test_a_tariff_ends_with_its_last_notice_and_has_ended_after_it(plans):
    plans.add("tariffs/a.yaml", "until: 2022-07")
    assert order_on(plans, "index.html") == "ABC"
    assert "終了" not in text(plans, "a/index.html")

    plans.month("2022-07", 92000)
    assert order_on(plans, "index.html") == "ABC"
    assert all("2022年7月検針分で終了となります。" in text(plans, f"a/{page}") for page in PAGES)

    plans.month("2022-08", 92000)
    assert order_on(plans, "index.html") == "BCA"
    assert "プランA 2022年7月検針分で終了" in text(plans, "index.html")
    assert all("2022年7月検針分で終了しました。" in text(plans, f"a/{page}") for page in PAGES)
    assert "終了" not in text(plans, "b/index.html")


def test_estates_that_differ_only_by_area_keep_their_names(company):
    company.add("company.yaml", "site_url: https://gas.example/")
    company.add(GENERAL, "area: 東団地")
    company.write("tariffs/west.yaml", "extends: general\narea: 西団地")
    company.month("2022-07", 92000)
    company.ok("withdraw", "--month", "2022-07", "--tariff", "west", "--reason", "誤りのため")
    company.ok("build")
    west = "一般料金（西団地）"
    for path in (company.site / "west").rglob("*.html"):
        if path.parent.name != "fragments":
            for part in ("<title>.*?</title>", '<nav class="trail".*?</nav>'):
                assert west in re.search(part, path.read_text("utf-8"))[0].replace("<wbr>", "")
    for path in ("index.html", "2022-06.html", "feed.xml"):
        assert west in source(company, path).replace("<wbr>", "")
    for path in ("index.html", "2022-07.html", "west/2022-07.html", "west/latest.html"):
        assert f"「{west}」のお知らせは、取り下げました。" in text(company, path)


def test_a_tariff_of_one_tier_is_never_called_table_a(company):
    company.edit(GENERAL, "  - {name: A, up_to: 20, basic: 800.00, base_rate: 200.00}\n", "")
    company.edit(GENERAL, "name: B", "name: A")
    company.ok("build")
    for path in ("index.html", *(f"general/{page}" for page in PAGES)):
        assert not re.search(r"(料金表|\\u8868)A", source(company, path).replace("<wbr>", ""))


def test_a_quarterly_tariff_says_which_months_the_adjustment_is_for(tmp_path):
    company = Folder.copy(CASES / "saibu-2008-10", tmp_path / "gas")
    company.ok("build")
    assert "今回の調整の対象は、2008年10月～2008年12月検針分です。" in text(
        company, "general/index.html"
    )


def test_a_company_rewords_the_sites_sentences(company):
    company.write("wording.yaml", "site_introduction: '{company}の料金です。'")
    company.ok("build")
    assert "試験ガスの料金です。" in text(company, "index.html")
