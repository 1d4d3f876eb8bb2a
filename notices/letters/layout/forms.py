"""A letter's page, laid out once and ready for any number of customers."""

import pickle
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from notices.engine.rates import Rates
from notices.engine.statements import Statement
from notices.letters.layout.slots import Slot, measurer
from notices.pdf.text.measuring import TextMeasurer
from notices.render.branding import Branding


@dataclass(frozen=True, eq=False)
class Form:
    """One tariff's letter with its slots empty: for a customer's own usage, or for none."""

    pdf: bytes
    """Forms laid out together share this, and so their fonts and the logo."""
    page: int
    """This form's page of `pdf`, counted from 0."""
    branding: Branding
    statement: Statement
    slots: tuple[Slot, ...]
    notice: bytes | None
    """The PDF to put after each letter."""
    uncorrected: Rates | None
    """The rates that were issued before a correction, where they gave other bills."""

    @cached_property
    def personal_slots(self) -> list[Slot]:
        """The slots for the customer's address, name and number."""
        return [slot for slot in self.slots if slot.field in ("address", "name", "customer")]

    @cached_property
    def serial_slots(self) -> list[Slot]:
        """The slots for the letter's serial number."""
        return [slot for slot in self.slots if slot.field == "serial"]

    def measurer_for(self, slot: Slot) -> TextMeasurer:
        """The measurer of text in this slot's weight."""
        return self._measurers[slot.bold]

    @cached_property
    def _measurers(self) -> dict[bool, TextMeasurer]:
        settings = self.branding.pdf_settings
        return {bold: measurer(settings, bold=bold) for bold in (False, True)}

    def __reduce__(self) -> tuple[Callable[[bytes, bytes], "Form"], tuple[bytes, bytes]]:
        """Unpickle to one object with its caches, however many tasks bring a worker the form."""
        return _unpickled, (self.pdf, self._pickled)

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps(
            (self.page, self.branding, self.statement, self.slots, self.notice, self.uncorrected)
        )


@lru_cache(maxsize=1 << 10)
def _unpickled(pdf: bytes, rest: bytes) -> Form:
    return Form(pdf, *pickle.loads(rest))
