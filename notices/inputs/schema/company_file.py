"""company.yaml: who publishes, and how its papers look."""

import re
from typing import Annotated

from pydantic import Field

from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import UnreadableError
from notices.engine.amounts import Amount
from notices.inputs.schema.fields import ONE_OR_MORE, Accepted, Ids, Text, measure, one_of, read_by
from notices.inputs.schema.validation import Model
from notices.inputs.values.targets import read_target

_CALENDARS = {"西暦": "western", "和暦": "era", "元号": "era"}
_PDF_KINDS = {
    "アクセシブル": "accessible",
    "長期保存": "archive",
    "保存用": "archive",
    "アーカイブ": "archive",
}


def read_colour(text: str) -> str:
    """A colour, as `#` and six digits."""
    match = re.fullmatch("#?([0-9a-f]{6}|[0-9a-f]{3})", fold(text))
    if match:
        digits = match[1]
        return "#" + (digits if len(digits) == 6 else "".join(c * 2 for c in digits))
    raise UnreadableError(_('`{text}` is not a colour. Write it like "#0b5394".', text=text[:40]))


def read_address(text: str) -> str:
    """A web address."""
    if re.fullmatch(r"https?://[^\s/?#<>\"]+(/[^\s?#<>\"]*)?", text.strip()):
        return text.strip()
    raise UnreadableError(
        _("`{text}` is not a web address. Write it like https://example.jp/rates/.", text=text[:40])
    )


def _target(text: str) -> str:
    read_target(text)
    return text.strip()


Address = Annotated[str, read_by(read_address, type="string")]


class Contact(Model):
    """Where customers can ask about a notice."""

    department: Text = Field("", description="担当部署")
    postal_code: Text = Field("", description="郵便番号")
    address: Text = Field("", description="所在地")
    phone: Text = Field("", description="電話番号")
    hours: Text = Field("", description="受付時間")
    email: Text = Field("", description="メールアドレス")
    url: Address = Field("", description="会社のホームページ")


class Fonts(Model):
    """The company's own font files, by their names in its folder."""

    regular: Text = Field("", description="本文のフォントファイル（会社フォルダー内）")
    bold: Text = Field("", description="太字のフォントファイル（会社フォルダー内）")
    fallback: Annotated[tuple[Text, ...], ONE_OR_MORE] = Field(
        (), description="外字など、標準のフォントにない文字のためのフォントファイル"
    )


Millimetres = Annotated[Amount, measure("mm")]
Headings = Annotated[tuple[Text, ...], ONE_OR_MORE]


class Window(Model):
    """Where an envelope's window is and how large, in mm from the top left corner."""

    left: Millimetres = Field(Amount.of(20), description="封筒の左端から窓まで（mm）")
    top: Millimetres = Field(Amount.of(15), description="封筒の上端から窓まで（mm）")
    width: Millimetres = Field(Amount.of(90), description="窓の幅（mm）")
    height: Millimetres = Field(Amount.of(45), description="窓の高さ（mm）")


class Envelope(Model):
    """The window envelope for letters, in mm with its long side across."""

    width: Millimetres = Field(Amount.of(235), description="横長に置いた封筒の幅（mm）")
    height: Millimetres = Field(Amount.of(120), description="横長に置いた封筒の高さ（mm）")
    window: Window = Field(default_factory=Window, description="宛名の窓")


class AddresseeColumns(Model):
    """The headings of the columns that say to whom and where a letter goes."""

    name: Headings = Field((), description="氏名の列の見出し")
    postal_code: Headings = Field((), description="郵便番号の列の見出し")
    address: Headings = Field((), description="住所の列の見出し。複数の列はつなげる")
    building: Headings = Field((), description="建物名の列の見出し")
    honorific: Headings = Field((), description="敬称の列の見出し")


class Columns(AddresseeColumns):
    """The headings in the company's customer list, where they are not the usual ones."""

    customer: Headings = Field((), description="お客様番号の列の見出し")
    tariff: Headings = Field((), description="料金表の列の見出し")
    usage: Annotated[Headings, Field(max_length=1)] = Field((), description="使用量の列の見出し")
    quantities: dict[str, Text] = Field({}, description="契約の数量の名前と、その列の見出し")
    mailing: AddresseeColumns = Field(
        default_factory=AddresseeColumns, description="送付先の列の見出し。記入のある行で優先する"
    )
    ignore: Headings = Field((), description="読み込まず、警告もしない列の見出し")


class CompanyFile(Model):
    """The keys of company.yaml."""

    name: Text = Field(description="発行者の名称")
    calendar: Annotated[str, one_of(["western", "era"], _CALENDARS)] = Field(
        "western", description="western: 西暦、era: 和暦"
    )
    footer: Text = Field("", description="各ページの下に入れる一行")
    approval: Annotated[str, one_of(["required", "double-entry", "none"])] = Field(
        "none",
        description="required: 承認するまでは「案」、double-entry: さらに数値を再入力する",
    )
    contact: Contact | None = Field(None, description="お問い合わせ先")
    registration_number: Text = Field("", description="登録番号")
    logo: Text = Field("", description="ロゴの画像ファイル（PNG、JPEG、SVG）")
    accent: Annotated[str, read_by(read_colour)] = Field(
        "#0b4f8a", description='見出しなどの色。"#0b4f8a" のように引用符で囲む'
    )
    fonts: Fonts = Field(default_factory=Fonts, description="PDFのフォント")
    pdf: Annotated[str, one_of(["accessible", "archive"], _PDF_KINDS)] = Field(
        "accessible", description="accessible: PDF/UA-1、archive: PDF/A-3a"
    )
    site_url: Address = Field("", description="site フォルダーを公開するアドレス")
    publish_to: Annotated[str, read_by(_target, type="string")] = Field(
        "", description="公開先。ftps://ユーザー名@サーバー/フォルダー、sftp://…、フォルダー、zip"
    )
    tariff_order: Ids = Field((), description="ホームページと料金一覧で先に並べる料金表のID")
    envelope: Envelope = Field(default_factory=Envelope, description="お手紙を入れる窓付き封筒")
    columns: Columns = Field(default_factory=Columns, description="お客さま一覧の列の見出し")
    accept: Accepted = Field({}, description="確認済みの警告の名前と、その理由")
