"""Notice part of an address in a column that is not read."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from notices.common.language import _
from notices.inputs.tables.sheets import HiddenCells, Row
from notices.letters.customers.addresses import BUILDING_WORD, PREFECTURE
from notices.letters.customers.columns import Header
from notices.letters.customers.headings import Part, key_of, meaning_of

_ADDRESS_HEADING = re.compile(
    "住所|所在地|居所|宛先|あて先|番地|地番|丁目|町名|町域|字名|市区|市町|都道府県|方書|様方|気付|私書箱"
    "|建物|マンション|アパート|ビル|部屋|号室|棟|郵便|〒|(送付|郵送|発送|請求|転送|届け|送り)先"
    "|寮名|団地名|住戸|フロア|^(方角|方位|条|条名|線|地割)$"
    "|addr|street|building|apartment|room|zip|postal|j[yu]+s[hy]+o|banchi|katagaki"
)
_OTHER_HEADING = re.compile(
    "カナ|かな|ガナ|がな|kana|(?<!郵便)コード|cd$|区分|種別|種類|構造|用途|フラグ|有無|(数|日|月|期間)$"
    "|メール|e?mail(?!ing)|電話|携帯|tel|phone|fax|検針|順|メータ|口座|銀行|料金|金額"
)
"""A reading, a code, or a thing that only looks like a house number or a building."""
_NUMBER_HEADING = re.compile("号数|階数|号番号?|室号")
"""These may hold a room or a floor, or else a meter's size or a building's height."""
_FIGURE_HEADING = re.compile(
    "量|額|率|価|指針|年|齢|人|世帯|地区|区域|班|組|ルート|コース|グループ|担当|状態|口径|圧|能力|面積"
    "|連番|通番|契約|^(no|id|#)$"
)
"""Short numbers that are no part of an address."""
_ORGANISATION_HEADING = re.compile(
    "(会社|法人|企業|団体|部署|部課)(名称?)?|社名|屋号|company(name)?|department"
)
_SHORT_NUMBER = re.compile(r"(?!0+$)\d{1,4}")
_DASH = "[-－‐−ー]"
_PLACE = re.compile(rf"^{PREFECTURE}|[市区町村].*[\d一二三四五六七八九十]({_DASH}\d|丁目|番)")
_ADDRESS_PART = re.compile(
    rf"""^{PREFECTURE}.+[市区町村] | [市区町村]\D{{0,12}}\d+{_DASH}\d
    | [\d一二三四五六七八九十](丁目|番地|号室|番\d+号) | [\dA-ZＡ-Ｚ]号?棟 | \d階$ | 様方$
    | \S({BUILDING_WORD}|荘|寮)[\s\dA-Z-]*$ | ^(コーポ|メゾン|ハイツ)(?!レ)\S
    | ^〒?\d{{3}}{_DASH}\d{{4}}$
    | ^(?!(19|20)\d\d\D)[1-9１-９]\d{{0,3}}({_DASH}[1-9１-９]\d{{0,2}}){{1,3}}$""",
    re.VERBOSE,
)


def looks_like_a_place(text: str) -> bool:
    """Whether a text reads as the start of an address."""
    return bool(_PLACE.search(text[:100]))


def address_parts_unread(header: Header, rows: list[Row]) -> Iterator[tuple[int, str]]:
    """The position and a warning for each unread column in which these rows seem to have one."""
    shown = [row for row in rows if not isinstance(row[1], HiddenCells)]
    columns = zip_longest(*(cells for _line, cells in shown), fillvalue="")
    for position, texts in enumerate(columns):
        if position in header.read or position in header.dismissed or not any(texts):
            continue
        heading = header.name_of(position)
        if _ORGANISATION_HEADING.fullmatch(key_of(heading)):
            yield from _organisation_unread(header, position, shown)
            continue
        suspects = _suspects(header, position, set(texts))
        if suspects:
            first = next(at for at, text in enumerate(texts) if text in suspects)
            message = _(
                "The column {heading} is not read, but looks like part of an address "
                "(`{text}` in row {row}). In company.yaml, name it under `columns: address`, "
                "`building` or `mailing` with the other parts, or under `columns: ignore`.",
                heading=heading,
                text=" ".join(texts[first].split())[:40],
                row=shown[first][0],
            )
            yield position, message


def _organisation_unread(
    header: Header, position: int, rows: list[Row]
) -> Iterator[tuple[int, str]]:
    """The position and a warning, if a row's company or department is not in its name."""
    names = [each.position for each in header.columns["name"]]
    for line, cells in rows:
        text = "".join(cells[position].split()) if position < len(cells) else ""
        name = "".join(cells[at] for at in names if at < len(cells))
        if text not in "".join(name.split()):
            message = _(
                "The column {heading} is not read, but looks like part of the addressee "
                "(`{text}` in row {row}). In company.yaml, name it under `columns: name` "
                "or `building` with the other parts, or under `columns: ignore`.",
                heading=header.name_of(position),
                text=text[:40],
                row=line,
            )
            yield position, message
            return


def _suspects(header: Header, position: int, texts: set[str]) -> set[str]:
    """Those of a column's texts that seem to belong to an address."""
    heading = header.name_of(position)
    key, meaning = key_of(heading), meaning_of(heading)
    if _OTHER_HEADING.search(key) and not _NUMBER_HEADING.fullmatch(key):
        return set()
    filled = {text for text in texts if text.strip()}
    if meaning and meaning.part is Part.BRANCH:  # Beside the customer number, it is that number's.
        is_customers = any(each.position == position - 1 for each in header.columns["customer"])
        return set() if is_customers else {text for text in filled if text.strip("0 ")}
    is_known = meaning and meaning.field in ("address", "building")
    if is_known or _ADDRESS_HEADING.search(key) or _NUMBER_HEADING.fullmatch(key):
        return filled
    is_beside = not {position - 1, position + 1}.isdisjoint(header.address_positions)
    is_figure = meaning or _FIGURE_HEADING.search(key)
    if is_beside and not is_figure and all(len(text.strip()) <= 4 for text in filled):
        numbers = {text for text in filled if _SHORT_NUMBER.fullmatch(text.strip())}
        if numbers:
            return numbers
    return {
        text for text in texts if not text.isdigit() and _ADDRESS_PART.search(text.strip()[:100])
    }
