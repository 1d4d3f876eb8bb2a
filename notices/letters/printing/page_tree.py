"""Append pages to a PDF that has their resources, as an incremental update (ISO 32000-1, 7.5.6).

pikepdf writes everything else. Making each page through it took a quarter of a run's time.
"""

import zlib
from io import BytesIO
from itertools import accumulate

from pikepdf import Pdf


class PageTree:
    """The pages being added to a PDF. They inherit their size and resources from its root."""

    def __init__(self, base: bytes) -> None:
        """`base` has no page, and a cross-reference table rather than a stream."""
        with Pdf.open(BytesIO(base), inherit_page_attributes=False) as pdf:
            root, trailer = pdf.Root.Pages, pdf.trailer
            self._root_number, _generation = root.objgen
            self._first_number = int(trailer.Size)
            self._inherited = b"/MediaBox %b/Resources %b" % (
                root.MediaBox.unparse(),
                root.Resources.unparse(),
            )
            self._trailer = b"".join(
                b"%b %b" % (key.encode(), trailer[key].unparse())
                for key in ("/Root", "/Info", "/ID")
            )
        self._base = base
        self._objects: list[bytes] = []
        self._pages: list[bytes] = []

    def __len__(self) -> int:
        return len(self._pages)

    def stream(self, operators: str) -> bytes:
        """Add a content stream, and return a reference that any number of pages may hold."""
        packer = zlib.compressobj(1, wbits=11, memLevel=4)  # Larger tables are slow to clear.
        data = packer.compress(operators.encode()) + packer.flush()
        return self._add(
            b"<</Length %d/Filter/FlateDecode>>stream\n%b\nendstream" % (len(data), data)
        )

    def add_page(self, *streams: bytes) -> None:
        """Add a page that draws these streams in order. Without any, it is empty."""
        contents = b"/Contents[%b]" % b" ".join(streams) if streams else b""
        self._pages.append(
            self._add(b"<</Type/Page/Parent %d 0 R%b>>" % (self._root_number, contents))
        )

    def _add(self, body: bytes) -> bytes:
        number = self._first_number + len(self._objects)
        self._objects.append(b"%d 0 obj\n%b\nendobj\n" % (number, body))
        return b"%d 0 R" % number

    def pdf(self) -> bytes:
        """The whole file: the base, and after it the pages."""
        kids = b"/Count %d/Kids[%b]" % (len(self), b"\n".join(self._pages))
        root = b"%d 0 obj\n<</Type/Pages%b%b>>\nendobj\n" % (
            self._root_number,
            self._inherited,
            kids,
        )
        parts = [self._base, root, *self._objects]
        *starts, end = accumulate(map(len, parts))
        root_entry, *entries = [b"%010d 00000 n \n" % start for start in starts]
        size = self._first_number + len(entries)
        _rest, previous_table, _end_of_file = self._base.rsplit(maxsplit=2)
        return b"".join(
            [
                *parts,
                b"xref\n0 1\n0000000000 65535 f \n%d 1\n%b" % (self._root_number, root_entry),
                b"%d %d\n" % (self._first_number, len(entries)),
                *entries,
                b"trailer\n<</Size %d/Prev %d%b>>\n" % (size, int(previous_table), self._trailer),
                b"startxref\n%d\n%%%%EOF\n" % end,
            ]
        )
