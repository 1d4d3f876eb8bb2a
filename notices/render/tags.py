"""Carry a tagged PDF's structure over with what it describes (ISO 32000-1, 14.7)."""

from collections.abc import Iterator
from dataclasses import dataclass

from pikepdf import Array, Dictionary, Name, Object, Pdf


@dataclass(frozen=True)
class Tag:
    """A structure element, apart from any file."""

    own: bytes
    """Its dictionary without the references."""
    kids: tuple["Tag | int", ...]
    """A number stands for marked content."""

    @classmethod
    def of(cls, element: Object) -> "Tag":
        own = {key: value for key, value in element.items() if key not in ("/P", "/Pg", "/K")}
        return cls(Dictionary(own).unparse(), tuple(_kids(element)))


def _kids(element: Object) -> Iterator[Tag | int]:
    """WeasyPrint wraps every line and word in tags that say nothing. They are most of the size."""
    for kid in element.K:
        if isinstance(kid, int):
            yield kid
        elif kid.S in (Name.Span, Name.NonStruct):
            yield from _kids(kid)
        else:
            yield Tag.of(kid)


def elements(parent: Object, kind: Name) -> Iterator[Object]:
    for kid in parent.K:
        if isinstance(kid, Dictionary) and "/S" in kid:
            yield from [kid] if kind == kid.S else elements(kid, kind)


def graft(pdf: Pdf, tag: Tag, gap: Object, form: Object) -> None:
    """Make the figure `gap` a division that holds `tag`, whose marked content is in `form`."""
    numbers = pdf.Root.StructTreeRoot.ParentTree.Nums
    form.StructParents = key = int(numbers[-2]) + 1
    owners: dict[int, Object] = {}
    page = gap.Pg

    def grown(tag: Tag, parent: Object) -> Object:
        element = pdf.make_indirect(Object.parse(tag.own))
        if "/ID" in element:  # A table's cells name their headings, and names must be unique.
            element.ID = f"{key}:{element.ID}"
        if "/Headers" in element.get("/A", ()):
            element.A.Headers = [f"{key}:{name}" for name in element.A.Headers]
        owners.update({kid: element for kid in tag.kids if isinstance(kid, int)})
        element.P, element.Pg = parent, page
        element.K = [
            Dictionary(Type=Name.MCR, Stm=form, MCID=kid)
            if isinstance(kid, int)
            else grown(kid, element)
            for kid in tag.kids
        ]
        return element

    gap.S = Name.Div
    del gap.Alt, gap.A
    gap.K.append(grown(tag, gap))
    numbers.extend(Array([key, [owners.get(mark) for mark in range(max(owners, default=0) + 1)]]))
