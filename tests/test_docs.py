"""Each page's examples are carried out from top to bottom, in a folder that has the samples."""

import doctest
import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

from notices.cli.parser import make_parser
from notices.common.problems import WarningKind
from notices.exports.rate_tables import COLUMNS
from notices.inputs.schema.calendars_file import CalendarsFile
from notices.inputs.schema.company_file import CompanyFile
from notices.inputs.schema.month_file import MonthFile
from notices.inputs.schema.tariff_file import TariffFile
from notices.letters.layout.letter_page import FIELDS
from tests.fonts import font_with
from tests.support import DATA, ROOT, Folder, run

PAGES = {path.name: path for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}


_WITH_WORKERS = ("build", "letters", "publish")


def read(page):
    return PAGES[page].read_text("utf-8")


def blocks(page):
    return re.findall(r"(?ms)^```(\w*)\n(.*?)^```", read(page))


def carry_out(page):
    for language, text in blocks(page):
        if named := re.match(r"\{?# (\S+\.(yaml|html))", text):
            Folder(Path.cwd()).write(named[1], text)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
            assert doctest.DocTestRunner().run(example).failed == 0
        for line in re.findall("(?m)^notices (.*)", text):
            arguments = shlex.split(line, comments=True)
            if arguments[0] in ("serve", "desk") or "://" in line:  # These have tests of their own.
                make_parser().parse_args(arguments)
                continue
            result = run(*arguments, *["--workers=1"] * (arguments[0] in _WITH_WORKERS))
            assert result.code == ("# exits with 1" in line), f"{line}\n{result.err}"


@pytest.fixture
def here(tmp_path, monkeypatch):
    shutil.copytree(DATA, tmp_path / "data")
    (tmp_path / "customers.csv").write_text(
        "お客様番号,氏名,郵便番号,住所\n1,見本 太郎,196-0015,昭島市昭和町9-99", "utf-8"
    )
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", PAGES)
def test_a_pages_examples_run_and_its_links_lead_somewhere(here, page):
    carry_out(page)
    for target in re.findall(r"\]\((?!https:)([^)#]+)", read(page)):
        assert (PAGES[page].parent / target).exists()


def test_the_format_examples_make_a_company_whose_figures_are_as_worked_out(here):
    carry_out("format.md")
    company = Folder(here / "gas")
    shutil.copy(DATA / "demo/logo.svg", company.path)
    for name in ("body.ttf", "gaiji.ttf"):
        company.write(name, font_with("あ"))
    assert "agreeing with `expect`: 5" in company.ok("check", "--strict").out
    assert "令和4年6月検針分の料金表Aの単位料金は203.08円です" in company.text()


def test_the_format_has_an_example_of_every_key_and_names_every_warning():
    examples = "".join(text for _language, text in blocks("format.md"))
    for model in (CompanyFile, TariffFile, MonthFile, CalendarsFile):
        schema = model.model_json_schema()
        keys = {
            key
            for each in (schema, *schema["$defs"].values())
            for key in each.get("properties", ())
        }
        assert {key for key in keys if not re.search(rf"\b{key}:", examples)} == set()
    assert set(WarningKind) <= set(re.findall(r"(?m)^\| `([a-z-]+)`", read("format.md")))


def test_every_promised_template_name_and_component_exists(here):
    promises = (
        read("templates.md").partition("## What templates may")[2].partition("## The letter")[0]
    )
    names = re.findall(r"`([a-z_.]+)`", "".join(re.findall(r"(?m)^\|.*\|(.*)\|$", promises)))
    components = re.findall("`([a-z-]+)`", promises.partition("or replaced:")[2].partition(".")[0])
    company = Folder(here / "data/demo")
    company.write(
        "templates/layouts/standard.html",
        "{% set rate, quote, step, item = rates.table[0], prices[0], steps[0], subsidies[0] %}"
        + "".join(f"{{% if {name} is undefined %}}MISSING {name}{{% endif %}}" for name in names)
        + "".join(f'{{% include "components/{name}.html" %}}' for name in components),
    )
    assert len(names) > 40
    assert "MISSING" not in company.text("2024-06")


def test_every_option_key_column_and_slot_is_documented():
    helps = [
        run(command, "--help").out for command in re.findall(r"`notices (\w+)", read("commands.md"))
    ]
    options = set(re.findall("--[a-z-]+", "".join(helps))) - {"--help"}
    assert options <= set(re.findall("--[a-z-]+", read("commands.md") + read("letters.md")))
    [bill] = json.loads(
        run(
            "bill", DATA / "demo", "--usage=1", "--format=json", "--tariff=lp", "--month=2024-07"
        ).out
    )
    assert {*bill, *COLUMNS} <= set(re.findall(r"`(\w+)`", read("commands.md")))
    slots = {field.removeprefix("previous_").removeprefix("uncorrected_") for field in FIELDS}
    assert slots <= set(re.findall(r"`(\w+)`", read("templates.md")))
