"""Whole months in a real browser, against `notices desk` as its own process."""

import json
from functools import partial

import pytest

from tests.desk.browsing import running_desk
from tests.desk.test_setup import CITY, NOVEMBER
from tests.letters.post import listed, row
from tests.site.browsing import assert_accessible
from tests.support import files_under

ZOOMED = {"viewport": {"width": 640, "height": 360}, "device_scale_factor": 2}
"""A screen of 1280 by 720 at 200%."""


@pytest.fixture
def page(browser, issued, tmp_path):
    """The desk's home. A script error, a breach of the policy or another host fails the test."""
    issued.edit("company.yaml", "required", "double-entry")
    issued.add("company.yaml", f"publish_to: {tmp_path / 'www'}")
    issued.add("tariffs/general.yaml", "look_up_table: false")
    faults = []
    with running_desk(issued.path, issued.out) as address, browser.new_context(**ZOOMED) as context:
        origin = address.partition("/?")[0]
        context.on("request", lambda each: each.url.startswith(origin) or faults.append(each.url))
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda each: "Policy" in each.text and faults.append(each.text))
        page.goto(address)
        yield page
    assert faults == []


def tab_to(page, words):
    """Press Tab until the focus is on the link, button or field that these words name."""
    name = "(e => (e.labels?.[0] ?? e).matches('a, button, label, summary') ? (e.labels?.[0] ?? e).textContent : '')"  # noqa: E501
    for _press in range(60):
        if words in page.evaluate(f"{name}(document.activeElement)"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reaches {words}")


def test_a_month_by_keyboard_alone(page, issued, tmp_path):
    def go(words, text=""):
        tab_to(page, words)
        page.keyboard.type(text)
        with page.expect_navigation():
            page.keyboard.press("Enter")

    go("次の月を入力")
    go("LNG平均価格", "９２，０００円")
    assert "210.56" in page.inner_text("main")
    go("承認へ進む")
    go("LNG平均価格", "92000")
    go("この内容で承認する")
    go("公開へ進む")
    go("送る内容を確かめる")
    page.get_by_role("button", name="公開する").wait_for()
    go("公開する")
    page.get_by_text("公開しました").wait_for()
    assert json.loads(issued.read("issued/2022-07.1.json"))["approval"] == "double-entry"
    assert files_under(tmp_path / "www/gas") == files_under(issued.site)


def press_and_check(page, words, role="button", then=None, **typed):
    """Fill in or tick the fields, press, and check the page that comes, with all of it unfolded."""
    for label, text in typed.items():
        field = page.get_by_label(label).first
        field.check() if text is True else field.fill(text)
    with page.expect_navigation():
        page.get_by_role(role, name=words).first.click()
    if then:
        page.get_by_text(then).first.wait_for()
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert_accessible(page)


def test_every_page_of_an_awkward_month_passes_axe_at_double_size(page, issued):
    press = partial(press_and_check, page)
    assert_accessible(page)
    press("次の月を入力", "link")
    press("確認へ進む", then="入力を見直してください")
    press("確認へ進む", LNG平均価格="129000", then="警告")
    press("正しいことを記録する", 正しいと確かめた方法="貿易統計と照合済み")
    press("承認へ進む", "link")
    press("照合する", LNG平均価格="192000", then="一致しません")
    press("照合する", LNG平均価格="129000")
    press("この内容で承認する")
    press("訂正する", "link")
    press("確認へ進む", LNG平均価格="128000", then="訂正の内容")
    press("正しいことを記録する", 正しいと確かめた方法="貿易統計と照合済み")
    press("訂正の承認へ進む", "link")
    press("照合する", LNG平均価格="128000")
    press("一般料金", "link")
    page.go_back()
    press("ホーム", "link", then="訂正の途中")
    press("お知らせを取り下げる", "link")
    press("内容を確かめる", 取り下げる理由="価格を確認しているため")


def test_the_letters_pages_pass_axe_at_double_size(page, issued):
    press = partial(press_and_check, page)
    press("お手紙", "link")
    _option, path = listed(issued, row(1), row(2, usage="x"))
    page.get_by_label("お客さま一覧").set_input_files(path)
    with page.expect_navigation():
        page.locator("form[enctype] button").click()
    page.get_by_text("列の読み方").first.wait_for()
    assert_accessible(page)
    press("見本を作る", then="通のお手紙を作る")
    page.locator("#box-skip").check()
    press("通のお手紙を作る", then="ダウンロード")


def test_set_up_passes_axe_at_double_size(browser, tmp_path):
    with running_desk(tmp_path / "gas", tmp_path / "out") as address:
        page = browser.new_page(**ZOOMED)
        page.goto(address)
        press = partial(press_and_check, page)
        press("次へ", then="入力を見直してください")
        press("次へ", 会社名="みほんガス")
        press("次へ", 都市ガス=True, 税込で定めている=True)
        press("次へ", 貿易統計の価格=True, ご使用量で区分を=True)
        press("次へ", **CITY["figures"])
        press("次へ")
        press("読み取る", **{"Excel の表": CITY["rows"]})
        press("次へ")
        assert page.evaluate("[...document.images].map(each => each.naturalWidth)") == [794] * 5
        press("次へ")
        press("次へ", すでにお知らせした="2023年11月")
        press("検算する", then="考えられる原因", **NOVEMBER)
        page.close()


def test_a_company_s_script_does_not_run_in_a_preview(page, issued):
    script = "<script>document.title = 'ran'; fetch('/')</script>"
    issued.write("templates/components/lead.html", script)
    page.get_by_role("link", name="確認").first.click()
    with page.expect_popup() as opened:
        page.get_by_role("link", name="ページで見る").click()
    preview = opened.value
    preview.wait_for_load_state()
    assert "ガス料金について" in preview.title()
    assert preview.evaluate("window.origin") == "null"


def test_work_goes_on_when_its_tab_is_closed(page):
    home = page.url
    page.get_by_role("link", name="公開へ進む").click()
    page.get_by_role("button", name="送る内容を確かめる").click()
    assert_accessible(page)
    other = page.context.new_page()
    page.close()
    other.goto(home)
    other.get_by_role("link", name="進み具合を見る").click()
    other.get_by_role("button", name="公開する").wait_for()
    assert_accessible(other)
