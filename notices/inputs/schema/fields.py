"""The kinds of value in users' files. Each is read from text by one function."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from typing import Annotated, TypeVar

from pydantic import AfterValidator, GetPydanticSchema
from pydantic_core import core_schema

from notices.common import limits
from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import UnreadableError, WarningKind, suggest
from notices.engine.amounts import ONE, ZERO, Amount
from notices.engine.formulas import Formula
from notices.engine.months import Month, Period
from notices.engine.rounding import Rounding
from notices.inputs.values import dates, numbers
from notices.inputs.values.formulas import read_formula

T = TypeVar("T")

_YES, _NO = ("true", "yes", "on", "はい"), ("false", "no", "off", "いいえ")


def read_by(reader: Callable[[str], object], **json_schema: object) -> GetPydanticSchema:
    """An annotation for a field that is one value, not blank, which `reader` reads from its text.

    The keywords are the field's JSON Schema, for editors.
    """

    def read(written: object) -> object:
        if not isinstance(written, str):
            raise UnreadableError(_('One value belongs here. If it is text, put it in "quotes".'))
        if not written.strip():
            raise UnreadableError(_("It is blank. Fill it in."))
        return reader(written)

    return GetPydanticSchema(
        lambda *_: core_schema.no_info_plain_validator_function(read),
        lambda *_: dict(json_schema) or {"type": ["string", "number"]},
    )


def one_of(choices: Iterable[str], japanese: Mapping[str, str] | None = None) -> GetPydanticSchema:
    """An annotation for a field that is one of these words, or a Japanese word for one."""
    known = {str(choice): choice for choice in choices}
    known |= {word: known[choice] for word, choice in (japanese or {}).items()}
    folded = {fold(word): choice for word, choice in known.items()}

    def read(text: str) -> str:
        word = fold(text)
        if word not in folded:
            raise UnreadableError(
                _("`{text}` is unknown. {remedy}", text=text[:40], remedy=suggest(word, known))
            )
        return folded[word]

    return read_by(read, enum=list(known))


def flag(yes: Iterable[str] = (), no: Iterable[str] = ()) -> GetPydanticSchema:
    """An annotation for a field that is true or false, which these words of its own say too."""
    meanings = dict.fromkeys((*_YES, *yes), True) | dict.fromkeys((*_NO, *no), False)

    def read(text: str) -> bool:
        if fold(text) not in meanings:
            raise UnreadableError(
                _("`{text}` is neither `true` nor `false`. Write one of them.", text=text[:40])
            )
        return meanings[fold(text)]

    return read_by(read, anyOf=[{"type": "boolean"}, {"enum": list(meanings)}])


def measure(unit: str, *, zero: bool = True) -> GetPydanticSchema:
    """An annotation for an amount in `unit`, which is never negative, and 0 only if `zero`."""

    def read(text: str) -> Amount:
        amount = numbers.read_size(text, unit)
        if not amount and not zero:
            raise UnreadableError(_("It cannot be 0. Give the real figure."))
        return amount

    return read_by(read)


def read_free_text(text: str) -> str:
    """A name or a sentence, without the spaces around it. Raises `UnreadableError`."""
    if len(text) > limits.TEXT_LENGTH:
        raise UnreadableError(
            _("The text is over {limit:,} characters. Shorten it.", limit=limits.TEXT_LENGTH)
        )
    control = next((c for c in text if c < " " and c not in "\n\t"), None)
    if control:
        raise UnreadableError(
            _("There is a control character, U+{code:04X}. Delete it.", code=ord(control))
        )
    return text.strip()


def _ratio(text: str) -> Amount:
    ratio = numbers.read_amount(text)
    if not ZERO <= ratio < ONE:
        raise UnreadableError(
            _("`{text}` is not a rate. Write ten per cent as 0.10 or 10%.", text=text)
        )
    return ratio.showing(max(ratio.places, 2))


def _shorthand(in_full: Callable[[str], object]) -> GetPydanticSchema:
    def expand(written: object) -> object:
        return in_full(written) if isinstance(written, str) and written else written

    return GetPydanticSchema(
        lambda source, handler: core_schema.no_info_before_validator_function(
            expand, handler(source)
        ),
        lambda schema, handler: {"anyOf": [{"type": ["string", "number"]}, handler(schema)]},
    )


def short_for(key: str) -> GetPydanticSchema:
    """An annotation that lets a single value stand for a mapping with only this key."""
    return _shorthand(lambda value: {key: value})


def not_empty(items: tuple[T, ...]) -> tuple[T, ...]:
    """The items as they are. Raises `UnreadableError` if there are none."""
    if not items:
        raise UnreadableError(_("The list is empty. Add an item, or remove the key."))
    return items


ONE_OR_MORE = _shorthand(lambda value: [value])

Text = Annotated[str, read_by(read_free_text)]
Id = Annotated[str, read_by(lambda text: fold(read_free_text(text)))]
Ids = Annotated[tuple[Id, ...], ONE_OR_MORE, AfterValidator(not_empty)]
Flag = Annotated[bool, flag()]
Number = Annotated[numbers.Quantity, read_by(numbers.read_quantity)]
Yen = Annotated[Amount, measure("円/月")]
YenPerM3 = Annotated[Amount, measure("円/m³")]
Volume = Annotated[Amount, measure("m³", zero=False)]
Ratio = Annotated[Amount, read_by(_ratio)]
RoundingRule = Annotated[Rounding, read_by(numbers.read_rounding, type="string")]
FormulaText = Annotated[Formula, read_by(read_formula)]
MonthText = Annotated[Month, read_by(dates.read_month)]
PeriodText = Annotated[Period, read_by(dates.read_period)]
DateText = Annotated[date, read_by(dates.read_date)]
Accepted = dict[Annotated[WarningKind, one_of(WarningKind)], Text]
