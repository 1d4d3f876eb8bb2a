"""Which part of the sheet an envelope's window shows, however the folded sheet slides inside."""

from dataclasses import dataclass

from notices.inputs.schema.company_file import Envelope

MM = 72 / 25.4
"""In points, the unit of a PDF."""
SHEET_WIDTH, SHEET_HEIGHT, FOLD = 210, 297, 99
"""A4, folded in three."""


@dataclass(frozen=True)
class Area:
    """In millimetres from the sheet's top left corner."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def css(self) -> str:
        sides = ("left", "top", "width", "height")
        return "".join(f"{side}:{getattr(self, side):.2f}mm;" for side in sides)

    def holds(self, other: "Area") -> bool:
        gaps = (
            other.left - self.left,
            other.top - self.top,
            self.right - other.right,
            self.bottom - other.bottom,
        )
        return min(gaps) > -0.05

    def meets(self, other: "Area") -> bool:
        across = min(self.right, other.right) - max(self.left, other.left)
        return across > 0 and min(self.bottom, other.bottom) > max(self.top, other.top)


@dataclass(frozen=True)
class Window:
    always: Area
    """Shown wherever the sheet lies. The address and the barcode go here."""
    ever: Area
    """Shown with the sheet in one corner or another. Nothing else of a customer's goes here."""

    @property
    def on_left(self) -> bool:
        return self.ever.left < SHEET_WIDTH - self.ever.right


def window_of(envelope: Envelope) -> Window:
    hole = envelope.window
    left, top = float(hole.left.value), float(hole.top.value)
    right, bottom = left + float(hole.width.value), top + float(hole.height.value)
    across, down = float(envelope.width.value) - SHEET_WIDTH, float(envelope.height.value) - FOLD
    return Window(
        Area(left, top, right - across, bottom - down),
        Area(max(left - across, 0), max(top - down, 0), min(right, SHEET_WIDTH), min(bottom, FOLD)),
    )
