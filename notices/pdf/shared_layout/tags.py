"""Copy a tagged PDF's structure along with the content that it describes (ISO 32000-1, 14.7)."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pikepdf import Array, Dictionary, Name, Object, Pdf

from notices.pdf.weasyprint_internals import MEANINGLESS_TAGS, parent_tree_entries


@dataclass(frozen=True)
class Tag:
    """A structure element and all beneath it, apart from any file."""

    dictionary: bytes
    """Without its references to other objects."""
    kids: tuple["Tag | int", ...]
    """A number stands for marked content."""

    @classmethod
    def of(cls, element: Object) -> "Tag":
        """A copy of a file's element, less the tags that say nothing and are most of its size."""
        own = {key: value for key, value in element.items() if key not in ("/P", "/Pg", "/K")}
        return cls(Dictionary(own).unparse(), tuple(_kids(element)))


def _kids(element: Object) -> Iterator[Tag | int]:
    for kid in element.K:
        if isinstance(kid, int):
            yield kid
        elif str(kid.S) in MEANINGLESS_TAGS:
            yield from _kids(kid)
        else:
            yield Tag.of(kid)


def elements(parent: Object, kind: Name) -> Iterator[Object]:
    """The outermost structure elements of this kind beneath `parent`, in order."""
    for kid in parent.K:
        if isinstance(kid, Dictionary) and "/S" in kid:
            if kind == kid.S:
                yield kid
            else:
                yield from elements(kid, kind)


def replace_figure(pdf: Pdf, figure: Object, tag: Tag, form: Object) -> None:
    """Turn a picture's tag into a division that holds `tag`, whose marked content is in `form`."""
    entries = parent_tree_entries(pdf)
    last_key = int(entries[-2])
    writer = _TagWriter(pdf, figure.Pg, form, key=last_key + 1)
    form.StructParents = writer.key
    figure.S = Name.Div
    del figure.Alt, figure.A
    figure.K.append(writer.write(tag, figure))
    marks = range(max(writer.owners, default=0) + 1)
    entries.extend(Array([writer.key, [writer.owners.get(mark) for mark in marks]]))


@dataclass
class _TagWriter:
    """Writes the tags of one form into a file."""

    pdf: Pdf
    page: Object
    form: Object
    key: int
    """The form's key in the parent tree."""
    owners: dict[int, Object] = field(default_factory=dict)
    """The element that holds each number of marked content."""

    def write(self, tag: Tag, parent: Object) -> Object:
        """Add a tag and all beneath it to the file, and return its element."""
        element = self.pdf.make_indirect(Object.parse(tag.dictionary))
        if "/ID" in element:  # A table's cells name their headings, and names must be unique.
            element.ID = f"{self.key}:{element.ID}"
        if "/Headers" in element.get("/A", ()):
            element.A.Headers = [f"{self.key}:{name}" for name in element.A.Headers]
        self.owners |= {kid: element for kid in tag.kids if isinstance(kid, int)}
        element.P, element.Pg = parent, self.page
        element.K = [
            Dictionary(Type=Name.MCR, Stm=self.form, MCID=kid)
            if isinstance(kid, int)
            else self.write(kid, element)
            for kid in tag.kids
        ]
        return element
