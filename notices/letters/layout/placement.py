"""Where WeasyPrint put a page's slots, and whether they may stand there."""

from collections.abc import Iterator
from typing import Any

from notices.common.language import _
from notices.common.problems import UnreadableError
from notices.letters.layout.slots import Slot
from notices.letters.layout.window import MM, SHEET_HEIGHT, Window
from notices.letters.postal import barcode

_POINTS = 0.75
"""In a CSS pixel."""


def slots_on(page: Any) -> Iterator[Slot]:
    """`Page.anchors` would give the boxes, but neither their baselines nor their styles."""
    for box in page._page_box.descendants(placeholders=True):
        field = box.element is not None and box.element.get("data-slot")
        lines = [each for each in getattr(box, "children", ()) if type(each).__name__ == "LineBox"]
        if field and type(box).__name__ == "InlineBox":
            raise UnreadableError(
                _("The slot `{field}` has no width. Make it an inline-block with one.", field=field)
            )
        if field and lines:
            yield Slot(
                field,
                left=box.content_box_x() * _POINTS,
                top=SHEET_HEIGHT * MM - box.content_box_y() * _POINTS,
                width=box.width * _POINTS,
                height=box.height * _POINTS,
                baseline=lines[0].baseline * _POINTS,
                line_height=lines[0].height * _POINTS,
                size=round(box.style["font_size"] * _POINTS, 2),
                bold=box.style["font_weight"] > 500,
                align={"center": 0.5, "right": 1, "end": 1}.get(box.style["text_align_all"], 0),
            )


def misplacements(slots: tuple[Slot, ...], window: Window) -> Iterator[str]:
    """An override may move the slots, but not the address out of the window or a bill into it."""
    if [slot.field for slot in slots].count("address") != 1:
        yield _('A letter needs one `slot("address")`. Put it in the window.')
    for slot in slots:
        too_small = slot.field == "barcode" and (
            slot.width + 0.01 < barcode.LEAST_WIDTH or slot.height + 0.01 < barcode.HEIGHT
        )
        if slot.field not in ("address", "barcode"):
            if window.ever.meets(slot.area):
                yield _("`{field}` can show through the window. Move it away.", field=slot.field)
        elif too_small or not window.always.holds(slot.area):
            yield _(
                "`{field}` is not whole inside the window. Give it its room in `window.always`.",
                field=slot.field,
            )
