"""Carry a tagged PDF's structure over with what it describes (ISO 32000-1, 14.7)."""

from collections.abc import Iterator
from dataclasses import dataclass, field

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
    scion = _Scion(pdf, gap.Pg, form, key)
    gap.S = Name.Div
    del gap.Alt, gap.A
    gap.K.append(scion.grown(tag, gap))
    owners = scion.owners
    numbers.extend(Array([key, [owners.get(mark) for mark in range(max(owners, default=0) + 1)]]))


@dataclass
class _Scion:
    """One form's tags on their way into a file."""

    pdf: Pdf
    page: Object
    form: Object
    key: int
    owners: dict[int, Object] = field(default_factory=dict)
    """The element that holds each number of marked content."""

    def grown(self, tag: Tag, parent: Object) -> Object:
        element = self.pdf.make_indirect(Object.parse(tag.own))
        if "/ID" in element:  # A table's cells name their headings, and names must be unique.
            element.ID = f"{self.key}:{element.ID}"
        if "/Headers" in element.get("/A", ()):
            element.A.Headers = [f"{self.key}:{name}" for name in element.A.Headers]
        self.owners |= {kid: element for kid in tag.kids if isinstance(kid, int)}
        element.P, element.Pg = parent, self.page
        element.K = [
            Dictionary(Type=Name.MCR, Stm=self.form, MCID=kid)
            if isinstance(kid, int)
            else self.grown(kid, element)
            for kid in tag.kids
        ]
        return element
