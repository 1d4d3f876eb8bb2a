"""A table is read as its user sees it, or refused with the cause."""

import io
import struct
import subprocess
import sys
import tracemalloc
import zipfile

import openpyxl
import pytest

from notices.common import limits
from notices.common.problems import InputError
from notices.inputs.tables.cells import NO_VALUE, STRUCK_OUT, why_no_value
from notices.inputs.tables.files import sheets_in
from notices.inputs.tables.number_formats import number_text
from notices.inputs.tables.sheets import HiddenCells
from tests.inputs.tables.workbooks import (
    FORMATS,
    WORKBOOKS,
    Formatted,
    Page,
    html,
    ods_of,
    xls,
    xlsx,
    xml_2003_of,
    zipped,
)


@pytest.fixture
def sheets(tmp_path):
    def read(data):
        path = tmp_path / "export.xls"
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return sheets_in(path)

    return read


@pytest.fixture
def cells(sheets):
    return lambda data: [cells for _line, cells in sheets(data)[0].rows()]


def xlsx_with(rows, **more):
    """An xlsx file with this XML for its rows."""
    with zipfile.ZipFile(io.BytesIO(xlsx(Page([["x"]])))) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members["xl/worksheets/sheet1.xml"] = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    return zipped(members | {f"xl/{name}.xml": text for name, text in more.items()})


@pytest.mark.parametrize("kind", FORMATS)
def test_every_format_gives_what_is_shown(sheets, kind):
    page = Page(
        [
            ["番号", "住所", "", "量"],
            [],
            [Formatted(7, "0000", "0007"), "髙﨑荘 & 別館", "", 8.4],
            [Formatted(600001, "000-0000", "060-0001"), "", "", Formatted(1234, "#,##0", "1234")],
            ["隠", "", "右"],
        ],
        hidden_rows=(4,),
        hidden_columns=(3,),
        merges=[(0, 1, 0, 2), (2, 1, 3, 2)],
    )
    [sheet] = sheets(FORMATS[kind](page))
    assert list(sheet.rows()) == [
        (1, ["番号", "住所", "", "量"]),
        (3, ["0007", "髙﨑荘 & 別館", "", "8.4"]),
        (4, ["060-0001", "髙﨑荘 & 別館", "", "1234"]),
        (5, ["隠", "", "右"]),
    ]
    assert [line for line, cells in sheet.rows() if isinstance(cells, HiddenCells)] == [5]
    assert sheet.hidden_columns == {3}
    assert sheet.merges == [(1, 1, 1, 2), (3, 1, 4, 2)]


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_sheets_know_their_names_and_whether_they_are_hidden(sheets, kind):
    found = sheets(WORKBOOKS[kind](Page([["a"]], "旧", hidden=True), Page([["b"]], "新")))
    assert [(each.name, each.hidden, list(each.rows())) for each in found] == [
        ("旧", True, [(1, ["a"])]),
        ("新", False, [(1, ["b"])]),
    ]


@pytest.mark.parametrize(
    ("stored", "code", "text"),
    [
        ("8.400000000000006", "General", "8.4"),
        ("1001", "G/標準", "1001"),
        ("1.001E3", "0_);[Red]\\(0\\)", "1001"),
        ("8.44", "0.0", "8.44"),
        ("8", '0"立米"', "8"),
        ("8", "0.00E+00", "8"),
        ("123456", "0000", "123456"),
        ("12", '"A-"0000', "A-0012"),
        ("600001", "[<=999]000;[<=9999]000\\-00;000\\-0000", "060-0001"),
        ("36925", "yy\\-m\\-d", "2001/02/03"),
        ("36925", '[$-411]ggge"年"m"月"d"日"', "2001/02/03"),
    ],
)
def test_a_format_adds_zeros_and_never_rounds(stored, code, text):
    assert number_text(stored, code) == text


def test_a_reading_is_no_part_of_a_name(cells):
    item = "<si><r><t>見本</t></r><r><t>_x000D_太郎</t></r><rPh><t>ミホン</t></rPh></si>"
    data = xlsx_with('<row><c t="s"><v>0</v></c></row>', sharedStrings=f"<sst>{item}</sst>")
    assert cells(data) == [["見本\r太郎"]]
    page = "<table><tr><td><ruby>見本<rt><font>ミホン</font></rt></ruby><br>太郎</table>"
    assert cells(page) == [["見本 太郎"]]


def test_errors_and_formulas_without_a_result_are_not_blank(cells):
    row = """<row><c t="e"><f>A</f><v>#N/A</v></c><c><f>A</f><v/></c><c t="str"><f>A</f></c>
        <c t="str"><f>A</f><v></v></c><c><f>A</f><v>8.4</v></c></row>"""
    assert cells(xlsx_with(row)) == [["#N/A", NO_VALUE, NO_VALUE, "", "8.4"]]
    assert cells(xlsx(Page([["=108.4-100", 0]]))) == [[NO_VALUE, "0"]]  # It stores 0 for both.
    row = '<table:table-row><table:table-cell table:formula="of:=1"/></table:table-row>'
    assert cells(ods_of(f"<table:table>{row}</table:table>")) == [[NO_VALUE]]
    row = '<Row><Cell ss:Formula="=1"/><Cell><Data ss:Type="Error">#REF!</Data></Cell></Row>'
    assert cells(xml_2003_of(f"<Worksheet><Table>{row}</Table></Worksheet>")) == [
        [NO_VALUE, "#REF!"]
    ]


def test_an_error_value_is_told_from_a_room():
    errors = ("#N/A", "#DIV/0!", "#NAME?", "#VALUE!", "#スピル!", "#####", "Err:502", NO_VALUE)
    assert all(map(why_no_value, errors))
    assert not any(map(why_no_value, ("#201", "#A", "見本ビル #2")))


@pytest.mark.parametrize(
    "text",
    [
        '"a" , "b ""c"" , d" ,\t"e\nf"  \n1,2,3',
        'a,"b ""c"" , d","e\nf"\n1,2,3\x1a',
        'a\t"b ""c"" , d" \t"e\nf"\n1\t2\t3',
    ],
)
def test_padding_and_the_end_of_file_mark_are_no_part_of_a_cell(sheets, text):
    [sheet] = sheets(text)
    assert list(sheet.rows()) == [(1, ["a", 'b "c" , d', "e\nf"]), (3, ["1", "2", "3"])]


def test_a_title_in_angle_brackets_does_not_make_a_web_page(cells):
    assert cells("<顧客一覧>\na,b") == [["<顧客一覧>"], ["a", "b"]]


def encrypted_xls():
    """An xls file with a FILEPASS record in place of one of the same length."""
    return xls(Page([["a"]])).replace(struct.pack("<HH", 0xE1, 2), struct.pack("<HH", 0x2F, 2), 1)


ENTITIES = '<!DOCTYPE Workbook [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]>'
ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
REFUSED = {
    "xlsb": (zipped({"xl/workbook.bin": ""}), r"binary workbook \(xlsb\)"),
    "xls with a password": (encrypted_xls(), "has a password"),
    "xlsx with a password": (
        xls(Page([["a"]])).replace(
            "Workbook".encode("utf-16-le").ljust(32, b"\0"), "EncryptedPackage".encode("utf-16-le")
        ),
        "has a password",
    ),
    "ods with a password": (
        zipped({"mimetype": ODS_TYPE, "META-INF/manifest.xml": "<encryption-data/>"}),
        "has a password",
    ),
    "xlsx cut short": (xlsx(Page([["a"]]))[:-99], "damaged or cut short"),
    "xls cut short": (xls(Page([["a"]]))[:999], "damaged or cut short"),
    "HTML cut short": (html(Page([["a"], ["b"]]))[:-15], "damaged or cut short"),
    "XML cut short": (xml_2003_of("<Worksheet/>")[:-5], "damaged or cut short"),
    "a missing string": (xlsx_with('<row><c t="s"><v>9</v></c></row>'), "damaged"),
    "a PDF": (b"%PDF-1.7", "not a table"),
    "an archive": (zipped({"list.csv": "a,b"}), "not a table"),
    "a page of frames": (b"<html><frameset></frameset></html>", "no table of its own"),
    "entities": (xml_2003_of("<Worksheet>&b;</Worksheet>", ENTITIES), "entities"),
    "a zip bomb": (xlsx_with(" " * 20_000_000), "too large once unpacked"),
    "repeated rows": (
        ods_of("""<table:table><table:table-row table:number-rows-repeated="999999999">
        <table:table-cell><text:p>a</text:p></table:table-cell></table:table-row></table:table>"""),
        "over 2,000,000 rows",
    ),
    "many lines": (b"a\n" * 2_000_001, "over 2,000,000 rows"),
    "a long line": (b"a" * 30_000, "20,000 characters"),
    "many columns": (b"a," * 2_000, "1,000 columns"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(cells, kind):
    data, cause = REFUSED[kind]
    with pytest.raises(InputError, match=f"export.xls:1: .*{cause}"):
        cells(data)


@pytest.mark.parametrize("limit", ["TABLE_BYTES", "WHOLE_WORKBOOK_BYTES"])
def test_a_file_over_its_limit_is_refused_unread(sheets, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1_000_000)
    with pytest.raises(InputError, match="over 1 MB"):
        sheets(b"\xd0\xcf\x11\xe0" + bytes(1_000_000))


def test_a_stray_far_cell_costs_no_memory(sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"], book.active["B999999"] = "a", "x", " "
    book.save(data)
    tracemalloc.start()
    lines = [line for line, _cells in sheets(data.getvalue())[0].rows()]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert lines == [1, 1_048_576]
    assert peak < 5_000_000


@pytest.mark.release
@pytest.mark.skipif(sys.platform != "linux", reason="The cap on memory is Linux's.")
def test_a_long_workbook_is_read_under_a_cap_on_memory(tmp_path):
    rows = (f"<row>{f'<c><v>{n * 7919}</v></c>' * 7}</row>" for n in range(300_000))
    path = tmp_path / "long.xlsx"
    path.write_bytes(xlsx_with("".join(rows)))
    code = f"""
import pathlib, resource
resource.setrlimit(resource.RLIMIT_AS, (200_000_000, 200_000_000))
from notices.inputs.tables.files import sheets_in
print(sum(1 for row in sheets_in(pathlib.Path({str(path)!r}))[0].rows()))"""
    assert subprocess.check_output([sys.executable, "-c", code]) == b"300000\n"


@pytest.mark.parametrize("write", [xlsx, xls])
def test_a_format_adds_its_words_or_hides_the_cell(cells, write):
    row = [
        Formatted("999", ";;;", ""),
        Formatted(999, ";;;", ""),
        Formatted("2-3", '"1丁目"@', "1丁目2-3"),
        Formatted(101, '"B棟"@', "B棟101"),
        Formatted(3, '0"階"', "3階"),
        Formatted(3, 'General"号室"', "3号室"),
        Formatted(1.1, "0.00", "1.10"),
        Formatted("見本", "0;-0;0;@", "見本"),
        Formatted("見本", '0"階"', "見本"),
    ]
    assert cells(write(Page([row]))) == [[each.shown for each in row]]


def test_hidden_and_struck_out_text_is_not_taken_for_a_cell(cells):
    page = """<table><tr><td>1<span style="display:none">9<span>9</span>9</span>-2
        <td><s>1-2-3</s>4-5-6<td><input hidden>3<del></del><td><strike>4<td>5</table>"""
    assert cells(page) == [["1-2", STRUCK_OUT, "3", STRUCK_OUT, "5"]]
    assert "struck-out" in why_no_value(STRUCK_OUT)


@pytest.mark.parametrize("kind", FORMATS)
def test_every_format_keeps_a_floor_and_a_last_zero(cells, kind):
    row = [Formatted(3, '0"階"', "3階"), Formatted(1.1, "0.00", "1.10")]
    assert cells(FORMATS[kind](Page([row]))) == [["3階", "1.10"]]
