"""What tests share: a small company to edit, the command line, and the text of pages and PDFs."""

import io
import json
import re
import shutil
import sqlite3
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from html import unescape
from pathlib import Path
from textwrap import dedent

import pypdfium2

from notices.checks.review import review_company
from notices.checks.scope import Scope
from notices.cli import main
from notices.engine.months import Period
from notices.inputs.values.dates import read_month
from notices.render.branding import branding_of
from notices.render.context.history import point_of
from notices.render.context.notice import Notice
from notices.render.documents import Renderer
from notices.results.entries import Selection
from notices.site.plan import CHART_MONTHS

ROOT = Path(__file__).parent.parent
DATA = ROOT / "data"
CASES = ROOT / "tests" / "cases"
MECHANISMS = ROOT / "tests" / "mechanisms"
LAYOUTS = ("standard", "press-release", "rate-sheet", "circular", "bulletin")

# Invented, with round figures so that each expectation can be worked out in the head:
# every 1,000 yen of LNG above 80,000 adds 0.08 × 10 × 1.1 = 0.88 yen to the unit rates.
TARIFF = """\
name: 一般料金
tax:
  rate: 0.10
  included: true
prices:
  lng:
    label: LNG平均価格
    months: -5..-3
constants:
  base_price: 80000
  coefficient: 0.08
steps:
  average_price:
    formula: lng
    round: 10 half-up
  variation:
    formula: average_price - base_price
    round: 100 toward-zero
  adjustment:
    formula: coefficient * variation / 100 * (1 + tax)
    round: 0.01 floor
tiers:
  - {name: A, up_to: 20, basic: 800.00, base_rate: 200.00}
  - {name: B, basic: 1200.00, base_rate: 180.00}
model_household:
  usage: 30
"""


@dataclass
class Result:
    code: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode()


def run(*arguments):
    out, err = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        code = main([str(each) for each in arguments])
    out.flush()
    return Result(code, out.buffer.getvalue(), err.getvalue())


class Folder:
    """A company's folder, with its output beside it."""

    def __init__(self, path):
        self.path, self.out = path, path.parent / "out"
        self.site = self.out / "site" / path.name

    @classmethod
    def small(cls, path):
        """Two months of 2022: adjustments of 8.80 and then 9.68."""
        folder = cls(path)
        folder.write("company.yaml", "name: 試験ガス\n")
        folder.write("tariffs/general.yaml", TARIFF)
        folder.month("2022-05", 90000)
        folder.month("2022-06", 91000)
        return folder

    @classmethod
    def copy(cls, source, path):
        return cls(shutil.copytree(source, path))

    def write(self, name, content):
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else dedent(content).encode())

    def read(self, name):
        return (self.path / name).read_text("utf-8")

    def add(self, name, text):
        self.write(name, self.read(name) + dedent(text) + "\n")

    def edit(self, name, old, new):
        assert old in self.read(name)
        self.write(name, self.read(name).replace(old, new))

    def remove(self, name):
        (self.path / name).unlink()

    def month(self, name, lng, more=""):
        month = read_month(name)
        prices = f"prices:\n  lng:\n    {month - 5}..{month - 3}: {lng}\n"
        self.write(f"months/{name}.yaml", prices + dedent(more) + "\n")

    def run(self, command, *options):
        if command in ("build", "letters", "publish"):
            options = ("--out", self.out, "--workers", 1, *options)
        return run(command, self.path, *options)

    def ok(self, command, *options):
        result = self.run(command, *options)
        assert result.code == 0, result.err
        return result

    def errors(self, command="check", *options):
        """With paths from the company's folder, and without the progress of a slow machine."""
        result = self.run(command, *options)
        assert result.code == 1, result.out + result.err
        errors = re.sub(r"(?m)^(Building|Checking rows|Printing): \d.*\n", "", result.err)
        return errors.replace(f"{self.path}/", "")

    def warnings(self):
        return sorted(set(re.findall(r"warning \[([a-z-]+)\]", self.ok("check").err)))

    def figures(self, month="2022-06", tariff="general"):
        [found] = json.loads(
            self.ok("calc", "--format=json", "--month", month, "--tariff", tariff).out
        )
        return found

    def bill(self, usage, month="2022-06", tariff="general", *more):
        options = (*more, "--usage", usage, "--format=json", "--month", month, "--tariff", tariff)
        [found] = json.loads(self.ok("bill", *options).out)
        return found

    def notice(self, month="2022-06", tariff="general"):
        review = review_company(self.path)
        Scope(self.path, [review], Selection()).check()
        renderer = Renderer(branding_of(review.results.company))
        entries, last = review.results.entries, read_month(month)
        months = Period(last - (CHART_MONTHS - 1), last)
        history = [point_of(entries[tariff, m].statement) for m in months if (tariff, m) in entries]
        return renderer, renderer.notice(Notice.of(entries[tariff, last]), history)

    def text(self, *which):
        return html_text(self.notice(*which)[1].html)

    def pdf(self, *which):
        renderer, article = self.notice(*which)
        return renderer.printer.pdf(renderer.for_print(article), recurs=article.recurs)


def html_text(html):
    """Cells stay apart, so that two figures cannot run into a third."""
    body = re.sub(r"(?s)<(style|script|title)\b.*?</\1>", "", str(html))
    return unescape(re.sub("<[^>]*>", "", re.sub("</(td|th|p|div|li|h.)>", " ", body)))


def pdf_pages(pdf):
    return [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(pdf)]


def squeezed(text):
    return "".join(text.split())


def cramp_scratch(monkeypatch, pages):
    """SQLite then fails as it does on a full disk."""
    connect = sqlite3.connect

    def cramped(name):
        db = connect(name)
        db.execute(f"PRAGMA max_page_count = {pages}")
        return db

    monkeypatch.setattr(sqlite3, "connect", cramped)
    monkeypatch.setenv("SQLITE_TMPDIR", "cramped")


def files_under(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
