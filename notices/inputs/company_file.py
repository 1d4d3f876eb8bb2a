"""company.yaml: who publishes, and how its papers look."""

import re
from typing import Annotated

from pydantic import Field

from notices.inputs.decoding import fold
from notices.inputs.fields import ONE_OR_MORE, Accepted, Text, one_of, read_by
from notices.inputs.problems import UnreadableError
from notices.inputs.validation import Model
from notices.language import _


def _colour(text: str) -> str:
    if match := re.fullmatch("#?([0-9a-f]{6}|[0-9a-f]{3})", fold(text)):
        return "#" + (match[1] if len(match[1]) == 6 else "".join(c * 2 for c in match[1]))
    raise UnreadableError(_('`{text}` is not a colour. Write it like "#0b5394".', text=text[:40]))


def _address(text: str) -> str:
    if re.fullmatch(r"https?://[^\s/?#<>\"]+(/[^\s?#<>\"]*)?", text.strip()):
        return text.strip()
    raise UnreadableError(
        _("`{text}` is not a web address. Write it like https://example.jp/rates/.", text=text[:40])
    )


Address = Annotated[str, read_by(_address, type="string")]


class Contact(Model):
    department: Text = Field("", description="担当部署")
    postal_code: Text = Field("", description="郵便番号")
    address: Text = Field("", description="所在地")
    phone: Text = Field("", description="電話番号")
    hours: Text = Field("", description="受付時間")
    email: Text = Field("", description="メールアドレス")
    url: Address = Field("", description="会社のホームページ")


class Fonts(Model):
    regular: Text = Field("", description="本文のフォントファイル（会社フォルダー内）")
    bold: Text = Field("", description="太字のフォントファイル（会社フォルダー内）")
    fallback: Annotated[tuple[Text, ...], ONE_OR_MORE] = Field(
        (), description="外字など、標準のフォントにない文字のためのフォントファイル"
    )


class CompanyFile(Model):
    name: Text = Field(description="発行者の名称")
    calendar: Annotated[str, one_of(["western", "era"])] = Field(
        "western", description="western: 西暦、era: 和暦"
    )
    footer: Text = Field("", description="各ページの下に入れる一行")
    approval: Annotated[str, one_of(["required", "none"])] = Field(
        "none", description="required: 承認するまでは「案」として作成する"
    )
    contact: Contact | None = Field(None, description="お問い合わせ先")
    registration_number: Text = Field("", description="登録番号")
    logo: Text = Field("", description="ロゴの画像ファイル（PNG、JPEG、SVG）")
    accent: Annotated[str, read_by(_colour, type="string")] = Field(
        "#0b4f8a", description='見出しなどの色。"#0b4f8a" のように引用符で囲む'
    )
    fonts: Fonts = Field(default_factory=Fonts, description="PDFのフォント")
    pdf: Annotated[str, one_of(["accessible", "archive"])] = Field(
        "accessible", description="accessible: PDF/UA-1、archive: PDF/A-3a"
    )
    site_url: Address = Field("", description="site フォルダーを公開するアドレス")
    accept: Accepted = Field({}, description="確認済みの警告の名前と、その理由")
