"""Keep a sitemap within the limits of the protocol at sitemaps.org, by dividing it."""

import re

MOST_ADDRESSES = 50_000
MOST_BYTES = 52_428_800

_ADDRESS = re.compile(r"<url>.*?</url>", re.DOTALL)


def divided(sitemap: str) -> list[str]:
    """The sitemap itself if it is within the limits, and otherwise several that are.

    It divides the finished text, so that a company's own template is held to the limits too.
    """
    addresses = _ADDRESS.findall(sitemap)
    if len(addresses) <= MOST_ADDRESSES and len(sitemap.encode()) <= MOST_BYTES:
        return [sitemap]
    opening, closing = sitemap.partition("<url>")[0], sitemap.rpartition("</url>")[2]
    size = MOST_ADDRESSES // 2  # So many fit even at the longest allowed, 2,047 characters.
    parts = (addresses[start : start + size] for start in range(0, len(addresses), size))
    return [opening + "\n  ".join(part) + closing for part in parts]
