"""Only this user gets in, only by the desk's own forms, and users' text stays text."""

import re

import pytest

from tests.support import files_under

ENTER = "/company/gas/2022-06/enter"


@pytest.fixture
def clerk(company, at_desk):
    return at_desk(company)


def addresses(clerk):
    """One for each route, with its methods."""
    for rule in clerk.client.application.url_map.iter_rules():
        values = {"company_id": "gas", "month": "2022-06", "filename": "desk.css", "kind": "csv"}
        yield re.sub(r"<(?:[^>]*:)?(\w+)>", lambda m, v=values: v.get(m[1], "x"), rule.rule), rule


def test_without_the_key_nothing_is_served(clerk):
    stranger = clerk.client.application.test_client()
    stranger.set_cookie("desk-80", "guess")
    for address, rule in [*addresses(clerk), ("/nowhere?key=ガ", None)]:
        for method in rule.methods if rule else ["GET"]:
            response = stranger.open(address, method=method)
            assert (response.status_code, "試験ガス" in response.text) == (403, False), address


def test_the_key_becomes_a_cookie_and_leaves_the_address(clerk):
    response = clerk.client.get(f"/?key={clerk.access.key}")
    assert response.location == "/"
    assert {"HttpOnly", "SameSite=Strict"} <= set(response.headers["Set-Cookie"].split("; "))


def test_another_host_name_is_refused_even_with_the_key(clerk):
    response = clerk.client.get(f"/?key={clerk.access.key}", headers={"Host": "gas.example"})
    assert response.status_code == 403


def test_no_form_is_taken_without_its_token_or_from_another_origin(company, clerk):
    before = files_under(company.path)
    token = clerk.open(ENTER).tree.xpath("//input[@name='token']")[0].value
    attempts = [({}, {}), ({"token": "a.b"}, {})]
    attempts += [({"token": token}, {"Origin": o}) for o in ("null", "http://localhost:8000")]
    for address, rule in addresses(clerk):
        for data, headers in attempts if "POST" in rule.methods else ():
            assert clerk.client.post(address, data=data, headers=headers).status_code == 403
    assert files_under(company.path) == before


def test_a_company_s_template_reaches_only_a_sandboxed_preview(company, clerk):
    for name in ("working", "formula", "lead"):
        original = '{% from "builtin/components/formula.html" import formula as f, line as l %}'
        macros = "{% set formula, line = f, l %}"
        company.write(f"templates/components/{name}.html", f"{original}{macros}<script>1</script>")
    check = clerk.month("2022-06", "check")
    assert "<script>" not in check.response.text
    policy = check.response.headers["Content-Security-Policy"]
    assert ("default-src 'none'" in policy, "unsafe" in policy) == (True, False)
    preview = check.follow("ページで見る").response
    assert "<script>1" in preview.text
    assert preview.headers["Content-Security-Policy"].startswith("sandbox; default-src 'none'")


def test_users_text_stays_text(company, clerk):
    text = "\"></textarea><img src=x>{{7*7}}: #'"
    company.write("company.yaml", "name: <img src=x>\napproval: required")
    company.edit("tariffs/general.yaml", "一般料金", "<img src=x>")
    company.edit("tariffs/general.yaml", "LNG平均価格", "<img src=x>")
    typed = {"支援の名前": text, "実施者": text, "1m³あたり": "1", "入力した人": text}
    pages = [clerk.open(ENTER).press("確認へ進む", typed)]
    pages += [clerk.month("2022-06", each) for each in ("", "enter", "approve", "publish")]
    assert [page.title for page in pages if page.tree.xpath("//img")] == []
    assert pages[2].value("支援の名前") == pages[2].value("入力した人") == text
