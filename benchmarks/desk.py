"""How long a clerk waits at the desk, against the floor of start_up.py."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from http.cookiejar import CookieJar
from pathlib import Path
from statistics import median
from time import perf_counter
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, OpenerDirector, ProxyHandler, build_opener

from lxml import html

from benchmarks.measure import notices, python, show
from benchmarks.start_up import FLOOR
from benchmarks.supplier import FIRST, add_month, write_company

_MONTHS, _RUNS = 24, 7


def run(scratch: Path) -> None:
    """Print the wait for the check page and for the draft PDF, in floors."""
    for estates, target in ((1, "≤ 0.5"), (200, "≤ 3")):
        folder = scratch / str(estates) / "gas"
        write_company(folder, estates, _MONTHS)
        notices("approve", folder)
        add_month(folder, FIRST + _MONTHS)
        with _desk(folder) as (browser, address):
            month = urljoin(address, f"/company/gas/{FIRST + _MONTHS}/")
            runs = [_one_run(browser, month, number) for number in range(_RUNS)]
        for label, index, aim in (("check page", 1, target), ("draft PDF", 2, "≤ 2")):
            seconds = [each[index] for each in runs]
            figures = f"{median(seconds):.2f} s, the first {seconds[0]:.2f} s"
            ratio = median(each[index] / each[0] for each in runs)
            show(f"{label}, {estates} tariffs, in floors", figures, ratio, aim)


@contextmanager
def _desk(folder: Path) -> Iterator[tuple[OpenerDirector, str]]:
    command = [sys.executable, "-m", "notices", "desk", folder, "--no-browser"]
    out = ["--out", folder.with_name("out")]
    with subprocess.Popen([*command, *out], stdout=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().strip()
            browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
            browser.open(address).read()
            yield browser, address
        finally:
            process.terminate()


def _one_run(browser: OpenerDirector, month: str, number: int) -> tuple[float, float, float]:
    """The seconds of the floor, of 確認へ進む with a changed price, and of the draft."""
    page = html.fromstring(browser.open(month + "enter").read())
    fields = dict(page.forms[0].form_values())
    fields[next(name for name in fields if name.startswith("prices.mb"))] = str(405 + number)
    floor = python("-c", FLOOR).seconds
    start = perf_counter()
    with browser.open(month + "enter", urlencode(fields).encode()) as check:
        check.read()
        assert check.url.endswith("/check")
    checked = perf_counter()
    assert browser.open(month + "tariffs/estate-000/notice.pdf").read().startswith(b"%PDF")
    return floor, checked - start, perf_counter() - checked
