"""Stream the elements of an XML document of any size."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from lxml import etree

from notices.common.language import _
from notices.common.problems import UnreadableError
from notices.inputs.tables.refusals import damaged, too_complex

Element = Any
"""An element of lxml, which has no types."""

_BYTES_HELD = 10_000_000
"""How much XML may pass without one of the wanted elements, as all of it is held in memory."""


def elements(
    blocks: Iterable[bytes], *names: str, encoding: str | None = None
) -> Iterator[tuple[str, Element]]:
    """Each element with one of these names in any namespace, as it ends, after its name.

    An element is dropped soon after, but its ancestors keep their attributes.
    """
    parser = etree.XMLPullParser(
        tag=[f"{{*}}{name}" for name in names],
        encoding=encoding,
        resolve_entities=False,
        remove_comments=True,
        remove_pis=True,
    )
    held = 0
    try:
        for block in blocks:
            if b"<!ENTITY" in block and b"<!DOCTYPE" in block:
                raise _has_entities()
            parser.feed(block)
            held += len(block)
            ended = [element for _event, element in parser.read_events()]
            if ended and ended[0].getroottree().docinfo.doctype:
                raise _has_entities()
            for element in ended:
                yield local_name(element.tag), element
            if ended:
                held = 0
                _drop_all_before(ended[-1])
            elif held > _BYTES_HELD:
                raise too_complex()
        parser.close()
    except etree.XMLSyntaxError:
        raise damaged() from None


def _has_entities() -> UnreadableError:
    return UnreadableError(
        _("The file has a DOCTYPE, whose entities could expand without end. Export it as CSV.")
    )


def _drop_all_before(element: Element) -> None:
    for node in (element, *element.iterancestors()):
        while node.getprevious() is not None:
            del node.getparent()[0]


@lru_cache(maxsize=256)
def local_name(name: str) -> str:
    """The name of an element or attribute, without its namespace."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """An element's attributes, by their names without the namespace."""
    return {local_name(name): value for name, value in element.items()}
