"""The desk's page for the telephone, in Chromium."""

from tests.desk.browsing import running_desk
from tests.site.browsing import assert_accessible


def test_the_page_works_by_keyboard_and_is_accessible_when_enlarged(company, page):
    page.set_viewport_size({"width": 320, "height": 600})
    with running_desk(company.path, company.out) as address:
        page.goto(address)
        page.get_by_role("link", name="お問い合わせ対応").press("Enter")
        page.fill("#box-usage", "23m³")
        page.keyboard.press("Enter")  # On to the last box, and from there to the answer.
        page.keyboard.press("Enter")
        page.wait_for_selector("section:focus")
        assert "5,562円" in page.inner_text("section")  # 1,200 + 23 × 189.68
        assert_accessible(page)
