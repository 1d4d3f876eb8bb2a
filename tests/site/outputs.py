"""Ways to look at a built output folder."""

import re
from urllib.parse import unquote

from tests.support import files_under


def dead_links(site):
    """Each page and link of it that leads to no file."""
    return [
        (page, link)
        for page in site.rglob("*.html")
        for link in re.findall(r'href="(?!data:|https?:|#)([^"]*)"', page.read_text("utf-8"))
        if not (page.parent / unquote(link)).is_file()
    ]


def published(out):
    """The content of each file, without the build's own state."""
    return {path: data for path, data in files_under(out).items() if not path.startswith(".")}
