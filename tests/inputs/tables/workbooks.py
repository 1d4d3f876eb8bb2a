"""One description of a workbook, written in each format. Every customer is invented."""

import io
import zipfile
from dataclasses import dataclass, field
from email.message import EmailMessage
from html import escape

import xlsxwriter
import xlwt


@dataclass
class Formatted:
    """A number, its format, and what a spreadsheet shows for them."""

    number: float
    code: str
    shown: str


@dataclass
class Page:
    """A sheet. Rows and columns count from 0, and a merge is top, left, bottom and right."""

    rows: list
    name: str = "一覧"
    hidden: bool = False
    hidden_rows: tuple = ()
    hidden_columns: tuple = ()
    merges: list = field(default_factory=list)

    def cells(self, row):
        """Column, value, height and width of each cell of a row that no other covers."""
        for column, value in enumerate(self.rows[row]):
            over = [m for m in self.merges if m[0] <= row <= m[2] and m[1] <= column <= m[3]]
            top, left, bottom, right = over[0] if over else (row, column, row, column)
            if (top, left) == (row, column):
                yield column, value, bottom - top + 1, right - left + 1


def xlsx(*pages):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        for page in pages:
            sheet = book.add_worksheet(page.name)
            sheet.hide() if page.hidden else sheet.activate()
            for merge in page.merges:
                sheet.merge_range(*merge, "")
            for row in range(len(page.rows)):
                sheet.set_row(row, options={"hidden": row in page.hidden_rows})
                for column, value, *_size in page.cells(row):
                    if isinstance(value, Formatted):
                        style = book.add_format({"num_format": value.code})
                        sheet.write(row, column, value.number, style)
                    else:
                        sheet.write(row, column, value)
            for column in page.hidden_columns:
                sheet.set_column(column, column, options={"hidden": True})
    return data.getvalue()


def xls(*pages):
    book, data = xlwt.Workbook(), io.BytesIO()
    for page in pages:
        sheet = book.add_sheet(page.name)
        sheet.visibility = int(page.hidden)
        for row in range(len(page.rows)):
            sheet.row(row).hidden = row in page.hidden_rows
            for column, value, height, width in page.cells(row):
                style = xlwt.Style.default_style
                if isinstance(value, Formatted):
                    value, style = value.number, xlwt.easyxf(num_format_str=value.code)
                sheet.write_merge(row, row + height - 1, column, column + width - 1, value, style)
        for column in page.hidden_columns:
            sheet.col(column).hidden = True
    book.save(data)
    return data.getvalue()


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def _shown(value):
    return escape(value.shown if isinstance(value, Formatted) else str(value))


def ods_of(tables):
    names = ("office", "table", "text", "style")
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"' for each in names
    )
    content = f"""<office:document-content {spaces}><office:automatic-styles>
        <style:style style:name="True"><style:table-properties table:display="false"/></style:style>
        </office:automatic-styles><office:body><office:spreadsheet>{tables}
        </office:spreadsheet></office:body></office:document-content>"""
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mimetype, "content.xml": content})


def ods(*pages):
    def visibility(hidden):
        return f'table:visibility="{"collapse" if hidden else "visible"}"'

    text = ""
    for page in pages:
        text += f'<table:table table:name="{page.name}" table:style-name="{page.hidden}">'
        for column in range(max(map(len, page.rows))):
            text += f"<table:table-column {visibility(column in page.hidden_columns)}/>"
        for row in range(len(page.rows)):
            cells = ["<table:covered-table-cell/>"] * len(page.rows[row])
            for column, value, height, width in page.cells(row):
                number = getattr(value, "number", value)
                stored = "" if isinstance(value, str) else f'office:value="{number}"'
                cells[column] = (
                    f'<table:table-cell {stored} table:number-rows-spanned="{height}" '
                    f'table:number-columns-spanned="{width}">'
                    f"<text:p>{_shown(value)}</text:p></table:table-cell>"
                )
            text += f"<table:table-row {visibility(row in page.hidden_rows)}>{''.join(cells)}"
            text += "</table:table-row>"
        text += """<table:table-row table:number-rows-repeated="1048000">
            <table:table-cell table:number-columns-repeated="16384"/></table:table-row>
            </table:table>"""
    return ods_of(text)


def xml_2003_of(body, before=""):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0" encoding="Shift_JIS"?>{before}'
        f'<Workbook xmlns="{space}" xmlns:ss="{space}">{body}</Workbook>'
    ).encode("cp932")


def xml_2003(*pages):
    styles = text = ""
    for page in pages:
        text += f'<Worksheet ss:Name="{page.name}"><Table>'
        for column in page.hidden_columns:
            text += f'<Column ss:Index="{column + 1}" ss:Hidden="1"/>'
        for row in (each for each in range(len(page.rows)) if page.rows[each]):
            text += f'<Row ss:Index="{row + 1}" ss:Hidden="{int(row in page.hidden_rows)}">'
            for column, value, height, width in page.cells(row):
                style = f"s{row}-{column}"
                if isinstance(value, Formatted):
                    code, value = escape(value.code), value.number
                    styles += f'<Style ss:ID="{style}"><NumberFormat ss:Format="{code}"/></Style>'
                if value != "":
                    kind = "String" if isinstance(value, str) else "Number"
                    text += (
                        f'<Cell ss:Index="{column + 1}" ss:StyleID="{style}" '
                        f'ss:MergeDown="{height - 1}" ss:MergeAcross="{width - 1}">'
                        f'<Data ss:Type="{kind}">{_shown(value)}</Data></Cell>'
                    )
            text += "</Row>"
        text += '</Table><WorksheetOptions xmlns="urn:schemas-microsoft-com:office:excel">'
        text += "<Visible>SheetHidden</Visible>" if page.hidden else ""
        text += "</WorksheetOptions></Worksheet>"
    return xml_2003_of(f"<Styles>{styles}</Styles>{text}")


def html(page, encoding="cp932"):
    """Without end tags for rows and cells, and with a declaration that may be wrong."""

    def style(hidden):
        return " style='display: none'" if hidden else ""

    text = '<html><meta charset="Shift_JIS"><style>td {color: red}</style><table>'
    for column in range(max(map(len, page.rows))):
        text += f"<col{style(column in page.hidden_columns)}>"
    for row in range(len(page.rows)):
        text += f"\n<tr{style(row in page.hidden_rows)}>"
        for _column, value, height, width in page.cells(row):
            text += f"<td rowspan={height} colspan={width}>\n  {_shown(value) or '&nbsp;'}"
    return f"{text}</table></html>".encode(encoding)


def mhtml(page):
    message = EmailMessage()
    message.set_content("<html><frameset></frameset></html>", subtype="html")
    message.add_related(html(page), "text", "html", cte="quoted-printable")
    return message.as_bytes()


WORKBOOKS = {"xlsx": xlsx, "xls": xls, "ods": ods, "XML 2003": xml_2003}
FORMATS = WORKBOOKS | {
    "HTML": html,
    "HTML in UTF-8": lambda page: html(page, "utf-8"),
    "HTML in UTF-16": lambda page: html(page, "utf-16"),
    "MHTML": mhtml,
}
