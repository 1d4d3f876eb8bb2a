"""Every row becomes one letter or is accounted for, and a run is whole or absent."""

import os
import subprocess
import sys
from random import Random

import pypdfium2
import pytest

import notices
from notices.letters.printing import writer
from tests.letters.post import listed, printed, row, text_of
from tests.support import DATA, Folder, cramp_scratch, files_under


def test_each_page_of_a_shuffled_list_has_one_rows_name_address_and_bill(tmp_path, monkeypatch):
    monkeypatch.setattr("notices.letters.row_reader._ROWS_IN_A_CHUNK", 50)
    demo, random = Folder.copy(DATA / "demo", tmp_path / "demo"), Random(6)
    numbers = random.sample(range(100, 1000), 230)
    people = [
        (n, random.choice(["general", "heating", "lp"]), random.randrange(120)) for n in numbers
    ]
    rows = [
        row(f"C{n}", f"見本{n}", f"1960015,昭島市昭和町9-{n}-1", "", *rest) for n, *rest in people
    ]
    options = (*listed(demo, *rows), "--per-file=40")
    letters, engine = printed(demo, *options, folder="2024-07"), notices.load(demo.path)
    for (n, tariff, usage), line, text in zip(
        people, letters.table(), letters.texts(), strict=True
    ):
        bill = engine.bill("2024-07", usage, tariff=tariff)
        assert f"昭島市昭和町9-{n}-1見本{n}様C{n}{int(line['serial']):07}" in text
        assert f"{usage}m³{bill:,}円" in text
        assert text.count("様C") == 1
        assert (line["customer"], line["bill"]) == (f"C{n}", str(bill))
    alone = files_under(letters.folder)
    assert len(alone) == 6 + 2
    assert files_under(printed(demo, *options, "--workers=3", folder="2024-07").folder) == alone


def test_order_by_postal_code_and_counts_by_prefix(company):
    places = [
        "196-0034,昭島市玉川町9",
        "102-0082,千代田区一番町9",
        ",昭島市",
        "196-0015,昭島市昭和町9",
    ]
    options = listed(company, *(row(n, address=each) for n, each in enumerate(places)))
    letters = printed(company, *options, "--order=postal")
    assert [line["customer"] for line in letters.table()] == ["1", "3", "0", "2"]
    counts = {line["prefix"]: line["letters"] for line in letters.table("postal-counts.csv")}
    assert counts == {"": "1", "102": "1", "10200": "1", "196": "2", "19600": "2"}


def test_one_file_a_customer_whatever_the_number_holds(company):
    letters = printed(company, *listed(company, row("../a"), row("=1+1")), "--per-customer")
    assert [(line["customer"], line["file"]) for line in letters.table()] == [
        ("../a", "0000001-___a.pdf"),
        ("'=1+1", "0000002-_1_1.pdf"),
    ]
    assert "=1+1" in letters.texts()[1]


def test_the_notice_follows_each_letter_and_duplex_begins_each_on_a_new_sheet(company):
    letters = printed(company, *listed(company, row(1), row(2)), "--with-notice", "--duplex")
    texts = list(map(text_of, pypdfium2.PdfDocument(letters.folder / "letters-0001.pdf")))
    assert [line["page"] for line in letters.table()] == ["1", "5"]
    assert [bool(text) for text in texts] == [True, True, True, False] * 2
    assert "原料費調整制度に基づく2022年6月検針分" in texts[5]


def test_a_proof_has_the_longest_name_and_address_and_spares_the_real_run(company):
    rows = [row(n) for n in range(30)]
    rows[7], rows[21] = row(7, name="見本 寿限無寿限無"), row(21, building="見本ハイツ201")
    real = files_under(printed(company, *listed(company, *rows)).folder)
    proof = printed(company, *listed(company, *rows), "--proof", folder="2022-06-proof")
    assert [line["customer"] for line in proof.table()] == ["0", "7", "21"]
    assert all("校正用" in text for text in proof.texts())
    assert files_under(proof.folder.with_name("2022-06")) == real


def test_an_unapproved_month_prints_as_a_proof_only(company):
    company.add("company.yaml", "approval: required")
    options = listed(company, row(1), row(2))
    proof = printed(company, *options, folder="2022-06-proof")
    assert "案（承認前）" in proof.texts()[0]
    assert not proof.folder.with_name("2022-06").exists()
    company.ok("approve", "--month=2022-06")
    assert "案" not in printed(company, *options).texts()[1]
    assert not proof.folder.exists()


def test_a_newest_month_with_errors_is_not_passed_over(company):
    company.month("2022-07", "9200O.5.")
    assert "2022-07.yaml:3" in company.errors("letters", *listed(company, row(1)))


def test_a_rerun_leaves_nothing_of_the_run_before_but_keeps_other_files(company):
    options = listed(company, row(1), row(2), row(3, name=""))
    folder = printed(company, *options, "--per-file=1", "--skip-bad-rows").folder
    (folder / "memo.txt").write_text("mine")
    printed(company, *listed(company, row(4)))
    assert set(files_under(folder)) == {
        "letters-0001.pdf",
        "manifest.csv",
        "postal-counts.csv",
        "memo.txt",
    }


@pytest.mark.parametrize("failing", [(writer, "_add_reports"), (os, "fsync")])
def test_an_interrupted_run_leaves_the_last_one_as_it_was(company, monkeypatch, failing):
    printed(company, *listed(company, row(1)))
    before = files_under(company.out)

    def interrupt(*_arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(*failing, interrupt)
    assert company.run("letters", *listed(company, row(2), row(3))).code == 130
    assert files_under(company.out) == before


def test_a_full_temporary_folder_is_reported_and_leaves_the_last_run(company, monkeypatch):
    printed(company, *listed(company, row(1)))
    before = files_under(company.out)
    cramp_scratch(monkeypatch, pages=3)
    errors = company.errors("letters", *listed(company, *(row(n) for n in range(200))))
    assert "The temporary folder (cramped): database or disk is full" in errors
    assert files_under(company.out) == before


def test_a_killed_run_leaves_no_personal_data_anywhere(company, tmp_path):
    options = listed(company, *(row(n) for n in range(20)))
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    before = files_under(tmp_path)
    script = (
        "import os; from notices.letters.printing import writer; from notices.cli import main\n"
        "writer._add_reports = lambda *_: os._exit(9); main()"
    )
    places = dict.fromkeys(("TMPDIR", "SQLITE_TMPDIR"), str(scratch))
    command = [
        sys.executable,
        "-c",
        script,
        "letters",
        company.path,
        *options,
        "--out",
        company.out,
    ]
    assert subprocess.run(command, env=os.environ | places).returncode == 9
    # WeasyPrint keeps the blank page's fonts there, and it never sees a customer.
    assert {p for p in files_under(tmp_path) if not p.startswith("scratch/weasyprint-")} == set(
        before
    )
