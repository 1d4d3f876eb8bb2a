"""Parse a formula: `+ - * /`, brackets, numbers, names and `last()`. Nothing is `eval`ed."""

import re
from collections import deque
from collections.abc import Callable
from functools import lru_cache

from notices.common import limits
from notices.common.language import _
from notices.common.problems import UnreadableError
from notices.engine.formulas import Brackets, Formula, Last, Name, Negation, Operation
from notices.inputs.values.numbers import read_amount, with_plain_minus

NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(rf"[0-9.][0-9.,]*%?|{NAME.pattern}|\S")
_SIGNS = str.maketrans("×✕÷", "**/")


@lru_cache(maxsize=256)  # Every estate repeats its scheme's.
def read_formula(text: str) -> Formula:
    """The tree of a formula such as `lng * 0.95 + lpg * 0.05`. × and ÷ are taken too."""
    plain = with_plain_minus(text).translate(_SIGNS)
    if len(plain) > limits.FORMULA_LENGTH:
        raise UnreadableError(
            _(
                "The formula is over {limit} characters. Split it into steps.",
                limit=limits.FORMULA_LENGTH,
            )
        )
    tokens = deque(_TOKEN.findall(plain))
    formula = _sum(tokens, depth=0)
    if tokens:
        raise _unexpected(tokens[0])
    return formula


def _sum(tokens: deque[str], depth: int) -> Formula:
    return _chain(tokens, ("+", "-"), lambda: _product(tokens, depth))


def _product(tokens: deque[str], depth: int) -> Formula:
    return _chain(tokens, ("*", "/"), lambda: _factor(tokens, depth))


def _chain(tokens: deque[str], signs: tuple[str, ...], operand: Callable[[], Formula]) -> Formula:
    """Operands joined by any of these signs, grouped from the left."""
    formula = operand()
    while tokens and tokens[0] in signs:
        formula = Operation(formula, tokens.popleft(), operand())
    return formula


def _factor(tokens: deque[str], depth: int) -> Formula:
    if depth > limits.NESTING:
        raise UnreadableError(
            _("The formula nests deeper than {limit}. Split it into steps.", limit=limits.NESTING)
        )
    if not tokens:
        raise UnreadableError(_("The formula ends too soon. Add the missing number or name."))
    token = tokens.popleft()
    if token == "-":
        return Negation(_factor(tokens, depth + 1))
    if token == "(":
        inner = _sum(tokens, depth + 1)
        if not tokens:
            raise UnreadableError(_("A bracket in the formula is not closed. Add `)`."))
        closing = tokens.popleft()
        if closing != ")":
            raise _unexpected(closing)
        return Brackets(inner)
    if token[0] in "0123456789.":
        return read_amount(token)
    if token == "last" and tokens and tokens[0] == "(":
        return _last(_factor(tokens, depth + 1))
    if NAME.fullmatch(token):
        return Name(token)
    raise _unexpected(token)


def _last(argument: Formula) -> Last:
    match argument:
        case Brackets(Name(name)):
            return Last(name)
    raise UnreadableError(
        _("`last()` takes the name of one price or step. Make anything else a step first.")
    )


def _unexpected(token: str) -> UnreadableError:
    return UnreadableError(
        _(
            "The formula cannot have `{token}` there. Use numbers, names, brackets and + - * /.",
            token=token,
        )
    )
