import os
import subprocess
import sys
from decimal import Decimal

import pytest

import notices
from tests.support import DATA, run


def in_a_new_process(*arguments, prelude="", **environment):
    script = f"import sys\n{prelude}\nfrom notices.cli import main\nsys.exit(main())"
    command = [sys.executable, "-c", script, *arguments]
    return subprocess.run(command, capture_output=True, env=os.environ | environment)


def test_calc_shows_each_formula_in_words_with_values_unrounded_and_rounded():
    out = run("calc", DATA / "city-lng-lpg", "--month", "2014-06").out
    assert "= 平均原料価格 － 基準平均原料価格\n    = 89,310円/t － 67,730円/t\n" in out
    assert "= 21,580 → 21,500円/t (100円未満切り捨て)" in out


def test_a_bill_is_itemised():
    lines = run("bill", DATA / "city-subsidy", "--usage", "２７").out.splitlines()
    assert [line.split()[-1] for line in lines[1:]] == ["1,454.20", "4,635.09", "6,089"]


@pytest.mark.parametrize(
    "arguments",
    [
        (),
        ("frobnicate",),
        ("check", "no/such/folder"),
        ("check", DATA, "--month", "2024-13"),
        ("check", DATA, "--month", "1999-01"),
        ("check", DATA, "--tariff", "none"),
        ("bill", DATA, "--usage", "-1"),
        ("bill", DATA / "adjustment-only", "--usage", "1"),
    ],
)
def test_a_wrong_call_exits_with_2(arguments):
    result = run(*arguments)
    assert (result.code, result.out) == (2, "")
    assert result.err


@pytest.mark.parametrize("arguments", [("calc", DATA), ("bill", "--help")])
def test_a_cp932_console_gets_plainer_characters(arguments):
    done = in_a_new_process(*arguments, PYTHONIOENCODING="cp932", LANGUAGE="ja_JP")
    assert done.returncode == 0
    assert "m3" in done.stdout.decode("cp932")
    assert "料金" in done.stdout.decode("cp932")


def test_a_pipe_whose_encoding_has_no_japanese_gets_utf_8():
    english = "sys.stdout.reconfigure(encoding='cp1252')"
    assert "平均原料価格" in in_a_new_process("calc", DATA, prelude=english).stdout.decode()


NO_PANGO = """
import cffi
def dlopen(*_): raise OSError("cannot load library")
cffi.FFI.dlopen = dlopen
"""


def test_without_pango_only_pdfs_fail_and_the_message_says_what_to_install(company):
    assert in_a_new_process("approve", company.path, prelude=NO_PANGO).returncode == 0
    done = in_a_new_process(
        "build", company.path, "--out", company.out, "--workers=1", prelude=NO_PANGO
    )
    assert done.returncode == 1
    assert done.stderr.startswith(b"PDFs need the Pango library")


NO_SEARCH = """
import ctypes.util
def search(name): sys.exit(f"searched for {name}")
ctypes.util.find_library = search
import notices.pdf.weasyprint_internals
assert ctypes.util.find_library is search
"""


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems need the search.")
def test_pango_loads_without_a_search_and_others_can_still_search():
    done = in_a_new_process("--help", prelude=NO_SEARCH)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("arguments", [("check", DATA), ("calc", DATA), ("--help",)])
def test_commands_without_a_pdf_do_not_import_weasyprint(arguments):
    assert in_a_new_process(*arguments, prelude="sys.modules['weasyprint'] = None").returncode == 0


def test_the_python_api(company):
    loaded = notices.load(company.path)
    assert (loaded.name, loaded.tariffs, loaded.warnings) == ("試験ガス", ["general"], [])
    assert loaded.months == ["2022-05", "2022-06"]
    assert loaded.figures("2022-06")["unit_rates"] == [Decimal("209.68"), Decimal("189.68")]
    assert loaded.bill("2022-06", Decimal(30), tariff="general") == 6890
    with pytest.raises(TypeError):
        loaded.bill("2022-06", 30.1)
    with pytest.raises(LookupError):
        loaded.figures("2022-07")
    company.month("2022-06", "")
    with pytest.raises(notices.InputError, match=r"2022-06\.yaml:3: "):
        notices.build(company.path, company.out)
