"""The ways in which one place name is written, and the form in which names are compared."""

import re
import unicodedata

from notices.letters.postal.address_numbers import APART, NUMERAL, in_kanji, value_of

_VARIANTS = """
ケヶヵがガ ノの之 ツッっつ ルる エヱェ衛衞 亜亞 悪惡 芦蘆 鯵鰺 庵菴 囲圍 壱壹 稲稻 隠隱 卯夘
曳曵 栄榮 駅驛 円圓 塩鹽 淵渕渊 縁緣 応應 奥奧 横橫 桜櫻 鴬鶯 温溫 仮假 会會 絵繪 蛎蠣 鈎鉤 覚覺
学學 楽樂 釜竈竃 巻卷 寛寬 勧勸 関關 館舘 観觀 巌巖 気氣 亀龜 旧舊 峡峽 狭狹 郷鄕 尭堯 暁曉 区區
薫薰 恵惠 経經 蛍螢 渓溪 軽輕 頚頸 欅﨔 県縣 剣劍劔剱釼 権權 険險 顕顯 厳嚴 戸戶 呉吳 広廣 高髙
鉱鑛礦 号號 麹麴 国國圀 黒黑 穀糓 斎齋 斉齊 崎﨑嵜碕 桟棧 蚕蠶 参參 児兒 実實 舎舍 寿壽 収收
渋澁澀 従從 将將 昇曻 松枩 焼燒 条條 乗乘 浄淨 畳疊 縄繩 真眞 慎愼 尽盡 靭靱 穂穗 随隨 数數 瀬瀨
青靑 清淸 静靜 摂攝 浅淺 船舩 銭錢 禅禪 曽曾 双雙 壮壯 荘莊 巣巢 増增 蔵藏 続續 対對 帯帶 滞滯
台臺 滝瀧 沢澤 団團 弾彈 虫蟲 鋳鑄 猪豬 鎮鎭 槌鎚 壷壺 鉄鐵 伝傳 当當 灯燈 島嶋嶌嶹 祷禱 梼檮
徳德 栃杤 砺礪 内內 弐貳 祢禰 拝拜 売賣 麦麥 発發 浜濱濵 桧檜 仏佛 並竝 辺邊邉 弁辨辯 歩步
宝寳寶 峰峯 豊豐 翻飜 毎每 槙槇 桝枡 万萬 満滿 麺麵 餅餠 弥彌 薬藥 薮藪籔 柳栁 与與 余餘 誉譽
謡謠 様樣 遥遙 来來 頼賴 莱萊 竜龍 両兩 猟獵 緑綠 涙淚 礼禮 霊靈 蝋蠟 炉爐 篭籠 楼樓 禄祿 湾灣
吉𠮷 秋龝穐 岳嶽 鍛鍜 諌諫 蓑簑 箪簞 莵菟 侭儘 涛濤 総總 富冨
"""
"""Each word is a character, followed by its old and variant forms."""
_USUAL = {form: forms[0] for forms in _VARIANTS.split() for form in forms[1:]}
_SELECTORS = "\ufe00-\ufe0f\U000e0100-\U000e01ef"
"""They only choose the shape of the kanji before them, and are dropped."""
_VARIANT = re.compile(f"[{''.join(_USUAL)}{_SELECTORS}]")
_FILLER = re.compile(r"大字|[字\s]")
_NUMBERED = re.compile(f"{NUMERAL}(?=[条線番号区丁ノ])")
_FIGURES = re.compile("(?<![0-9])[0-9]{1,2}(?![0-9])")
_KANJI = "[\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]"
_OKURIGANA = re.compile(f"(?<={_KANJI})[ぁ-んァ-ン](?={_KANJI}|$)(?<![イロハニホヘト])")
_KANA_FOR_KANJI = re.compile("(?:(?![ケノ])[ぁ-んァ-ン]){2,}")
_SIGN = "[ª²³¹º¼-¾\u2070-\u209c\u2100-\u2189\u2460-\u24ea\u3251-\u325f\u32b1-\u32cf\u3358-\u33ff]"
"""What NFKC turns into figures or letters, full-width forms aside: ², №, Ⅱ, ②, ⒉, Ⓐ, ㉑, ㎡."""
_HAS_SIGN = re.compile(_SIGN)
_JOINS = r"[\dA-Za-zＡ-Ｚａ-ｚ&/・.＆／･．]"
_BESIDE_SIGN = re.compile(
    f"(?<={_JOINS})(?={_SIGN})|(?<={_SIGN})(?={_JOINS}|{_SIGN})(?![FfＦｆ](?![A-Za-z]))"
)
_GRID = re.compile("([東西南北][0-9]+)条([東西南北])")
_COUNTING = re.compile("[三四五六八][一-鿿]")
_RARE = "\0"
"""Stands for any kanji outside JIS X 0208, for which the list has kana: 大そね for 大埇."""


def plain(text: str) -> str:
    """Text as it is compared: NFKC, upper case, and one form of each character."""
    if _HAS_SIGN.search(text):  # 3⑤ is not 35.
        text = _BESIDE_SIGN.sub(APART, text)
    text = unicodedata.normalize("NFKC", text).upper()
    if "々" in text:
        text = re.sub("(..)々々|(.)々", lambda match: (match[1] or match[2]) * 2, text)
    if not _VARIANT.search(text):
        return text
    return _VARIANT.sub(lambda variant: _USUAL.get(variant[0], ""), text)


def squeezed(text: str) -> str:
    """Plain text without its spaces, 大字 and 字."""
    return _FILLER.sub("", text)


def after_squeezed(text: str, length: int) -> str:
    """What follows in a text once `length` characters of its squeezed form have passed."""
    for filler in _FILLER.finditer(text):
        if filler.start() >= length:
            break
        length += len(filler[0])
    return text[length:]


def spellings(name: str) -> set[str]:
    """A name with its numbers as given, in figures and in kanji: 北一条西 and 北1条西."""
    figures = _NUMBERED.sub(lambda numeral: str(value_of(numeral[0])), name)
    return {name, figures, _FIGURES.sub(lambda number: in_kanji(int(number[0])), name)}


def loose_spellings(name: str) -> set[str]:
    """Other ways to write a name: 追上町 for 追上ゲ町, 二丁目 for 二町目, 大埇 for 大そね."""
    found = {_OKURIGANA.sub("", name)}
    if _COUNTING.match(name):  # 四ツ谷 for 四谷.
        found.add(f"{name[0]}ツ{name[1:]}")
    if "条" in name:  # 北1西 for 北一条西.
        found |= {grid[1] + grid[2] for grid in map(_GRID.fullmatch, spellings(name)) if grid}
    if "町目" in name:
        found |= spellings(name.replace("町目", "丁目"))
    with_rare, runs = _KANA_FOR_KANJI.subn(_RARE, name)
    # In さくら町 the kana are the name itself, and what is left tells no town from another.
    if runs == 1 and with_rare.strip(f"{_RARE}ケノ町台丘野東西南北"):
        found.add(with_rare)
    return {each for each in found if each != name and len(each) > 1}


def with_rare_kanji_marked(text: str) -> str:
    """The text with each rare kanji as `loose_spellings` has it."""
    if "?" not in text.encode("shift_jis", "replace").decode("shift_jis"):
        return text
    return re.sub(_KANJI, lambda k: k[0] if k[0].encode("shift_jis", "ignore") else _RARE, text)
