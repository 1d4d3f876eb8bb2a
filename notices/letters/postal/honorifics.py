"""様 for a person and 御中 for an organisation, never both."""

import re

# 神殿 is a surname, and あさま a given name.
_HAS_ONE = re.compile(
    r"""([様樣]方?|御中|各位|先生|(?<=..)殿|(?<=[^ぁ-ん])(さま|さん|どの)|(?<=[ぁ-ん]{3})(さま|さん)
      |(?<=[\s一-鿿])(サマ|ｻﾏ))
    [）)]?\s*([（(][^（(]*[）)])?$""",
    re.VERBOSE,
)
_ORGANISATION = re.compile(
    r"""会社|法人|組合|[㈱㈲㈳㈶㈻㈾㈴]|[（(][株有合同資名医社財学宗福][）)]|[（(]ｶ|ｶ[）)]
    |(協会|教会|商会|自治会|町内会|委員会|役所|役場|病院|医院|歯科|クリニック|薬局|学校|学園|大学
      |幼稚園|保育園|保育所|こども園|センター|事務所|営業所|事業所|製作所|研究所|工場|支社|銀行|金庫
      |店|食堂|旅館|会館|公民館|ホテル|神社|郵便局|工業|産業|商事|建設|不動産)$
    |(?i:\b(inc|ltd|llc|corp|corporation|company|k\.k)\b)""",
    re.VERBOSE,
)
_OFFICER = re.compile("代表|取締役|社長|会長|理事長|院長|店長|部長|課長|所長|担当")


def honorific_for(name: str, given: str) -> str:
    """The honorific to put after a name: `given`, or a guess. Empty if the name ends in one."""
    if _HAS_ONE.search(name) or (given and name.endswith((f" {given}", f"\u3000{given}"))):
        return ""
    if given:
        return given
    return "御中" if _ORGANISATION.search(name) and not _OFFICER.search(name) else "様"
