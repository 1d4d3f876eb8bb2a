import re
import socket
import subprocess
import sys
from http.client import HTTPConnection

import pytest
from playwright.sync_api import expect


@pytest.fixture
def port(company):
    company.add("company.yaml", "approval: required")
    company.add("months/2022-05.yaml", "publish: false")
    (company.out / "letters").mkdir(parents=True)
    (company.out / "letters/manifest.csv").write_text("personal")
    command = [sys.executable, "-m", "notices", "serve", company.path, "--out", company.out]
    with subprocess.Popen([*command, "--port=0"], stdout=subprocess.PIPE, text=True) as server:
        found = (re.search(r"http://127\.0\.0\.1:(\d+)/", line) for line in server.stdout)
        yield int(next(filter(None, found))[1])
        server.kill()


def status(port, path, **headers):
    connection = HTTPConnection("127.0.0.1", port)
    connection.request("GET", path, headers=headers)
    return connection.getresponse().status


def test_the_preview_follows_edits_and_serves_nothing_private(company, port, page):
    for path in ("/", "/drafts/", "/drafts/gas/general/2022-06.pdf"):
        assert status(port, path) == 200
    private = ["/letters/manifest.csv", "/../letters/manifest.csv", "/%2e%2e/gas/company.yaml"]
    for path in [*private, "/.notices/manifest.jsonl"]:
        assert status(port, path) == 404
    assert status(port, "/drafts/", Host="other.example") == 403

    page.goto(f"http://127.0.0.1:{port}/drafts/gas/general/2022-06.html")
    company.month("2022-06", "九万")
    expect(page.locator("main")).to_contain_text("2022-06.yaml:3:", timeout=60_000)
    company.month("2022-06", 92000)
    expect(page.locator("main")).to_contain_text("210.56", timeout=60_000)
    company.write("templates/components/contact.html", "<p>新しい連絡先</p>")
    expect(page.locator("main")).to_contain_text("新しい連絡先", timeout=60_000)


def test_head_gets_the_headers_of_get_and_no_body(port):
    def answer(method, path):
        with socket.create_connection(("127.0.0.1", port)) as connection:
            connection.sendall(f"{method} {path} HTTP/1.0\r\n\r\n".encode())
            headers, _, body = connection.makefile("rb").read().partition(b"\r\n\r\n")
        return re.sub(rb"Date: .*", b"", headers), body

    for path in ("/", "/drafts", "/drafts/gas/general/2022-06.pdf", "/letters/manifest.csv"):
        assert answer("HEAD", path) == (answer("GET", path)[0], b"")
