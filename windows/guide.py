"""The guide in the zip: one page, with its pictures inside it."""

import sys
from base64 import b64encode
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token

from windows.components import ROOT

_FILES, _DOCS = Path(__file__).with_name("files"), ROOT / "docs"


def guide() -> str:
    """The lines on starting and upgrading, and then docs/monthly-round.ja.md, as HTML."""
    sources = (_FILES / "start.ja.md", _DOCS / "monthly-round.ja.md")
    markdown = MarkdownIt().enable("table")
    tokens = markdown.parse("\n\n".join(path.read_text("utf-8") for path in sources))
    for token in tokens:
        if token.children:
            token.children = [each for each in token.children if _is_kept(each)]
            for image in (each for each in token.children if each.type == "image"):
                data = b64encode((_DOCS / str(image.attrs["src"])).read_bytes()).decode()
                image.attrs["src"] = f"data:image/png;base64,{data}"
    body = markdown.renderer.render(tokens, markdown.options, {})
    return (_FILES / "guide.html").read_text("utf-8").replace("<!-- text -->", body)


def _is_kept(token: Token) -> bool:
    """Whether it belongs in the page. A link would lead nowhere, and a line end show as a space."""
    if token.type == "image" and not (_DOCS / str(token.attrs["src"])).is_file():
        print(f"The guide lacks the picture docs/{token.attrs['src']}.", file=sys.stderr)
        return False
    return token.type not in ("link_open", "link_close", "softbreak")
