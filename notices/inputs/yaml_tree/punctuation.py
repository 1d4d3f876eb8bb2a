"""Mend YAML punctuation typed with a Japanese input method, and leave users' own text alone."""

import re
from collections.abc import Iterator

from notices.common.decoding import fold

_ENTRY = re.compile(
    r"""(?P<indent>\ *)
    (?P<dash>[-－−‐ー][ \u3000\t]+)?
    (?:(?P<key>[^\s#＃"'{\[｛［:：][^:：#＃]*?)[ \u3000]*(?:：|:(?!//))[ \u3000\t]*)?
    (?P<value>.*)""",
    re.VERBOSE,
)
_FLOW_PIECE = re.compile(
    r"""(?P<quoted>"[^"]*"|'[^']*'|\ \#.*)
    |(?P<grouping>(?<=\d)[,，](?=\d{3}))
    |(?:(?P<before>^|[{｛,，、])[ \u3000]*(?P<key>[\w.-]+)[ \u3000]*[:：](?!//)[ \u3000]*)
    |(?P<comma>(?<=\d)[，、][ \u3000]*|,\u3000+)
    |(?P<bracket>[｛｝［］])""",
    re.VERBOSE,
)
_COMMENT = re.compile(r"(?:^|[ \t\u3000]+)[#＃](?=\D|$)")
_PROSE_KEYS = ("notes",)


def mend(text: str) -> str:
    """YAML text with its full-width punctuation made half-width. Lines keep their numbers."""
    return "\n".join(_mended(text.split("\n")))


def bad_indents(text: str) -> Iterator[int]:
    """The numbers of the lines indented with tabs or full-width spaces, whose depth is unclear."""
    block_depth = None
    for number, line in enumerate(text.split("\n"), 1):
        depth = len(line) - len(line.lstrip(" "))
        if not line.strip() or (block_depth is not None and depth > block_depth):
            continue
        block_depth = depth if re.search(r"[:-] +[|>][-+]?$", line) else None
        if line[depth] in "\t\u3000\xa0":
            yield number


def _mended(lines: list[str]) -> Iterator[str]:
    text_below: int | None = None  # Lines deeper than this continue a value.
    prose_below: int | None = None  # List items from this depth on are paragraphs.
    for line in (line.rstrip() for line in lines):
        entry = _ENTRY.fullmatch(line)
        if not entry or not line or (text_below is not None and len(entry["indent"]) > text_below):
            yield line
            continue
        if line.lstrip().startswith(("#", "＃")):
            yield "#"
            continue
        depth, key, value = len(entry["indent"]), entry["key"], entry["value"]
        dash = "-".ljust(len(entry["dash"])) if entry["dash"] else ""
        item_depth = depth + 1 if dash else depth
        if prose_below is not None and item_depth <= prose_below:
            prose_below = None
        if key and dash and prose_below is not None and fold(key) not in ("text", "tariffs"):
            key, value = None, line[depth + len(dash) :]
        if key and fold(key) in _PROSE_KEYS:
            prose_below = depth
        value = _mended_value(value, in_prose=prose_below is not None)
        text_below = None
        if value.strip() and not value.lstrip().startswith(("#", "&")):
            text_below = depth + len(dash) if key else depth
        label = f"{key}: " if key else ""
        yield f"{entry['indent']}{dash}{label}{value}".rstrip()


def _mended_value(value: str, *, in_prose: bool) -> str:
    """A value with its comment mark mended, and its punctuation if it stands in brackets."""
    in_wide_brackets = value.startswith(("｛", "［")) and value.endswith(("｝", "］"))
    in_brackets = value.startswith(("{", "[")) or (in_wide_brackets and not in_prose)
    if not value.startswith(("'", '"')):
        value = _COMMENT.sub(" #", value, count=1)
    return _FLOW_PIECE.sub(_mend_flow, value) if in_brackets else value


def _mend_flow(piece: re.Match[str]) -> str:
    if piece["key"]:
        return f"{fold(piece['before']).replace('、', ',')} {piece['key']}: "
    if piece["comma"]:
        return ", "
    return fold(piece[0]) if piece["bracket"] else piece[0]
