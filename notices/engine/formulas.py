"""Formulas as trees. Brackets are kept, so what is printed is what was evaluated."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from notices.engine.amounts import Amount


@dataclass(frozen=True)
class Name:
    """A price, a constant, an earlier step or the tax rate."""

    name: str


@dataclass(frozen=True)
class Last:
    """`last(NAME)`: a price or a step as it was in the period before."""

    name: str

    @property
    def key(self) -> str:
        """Its name among a month's values."""
        return f"last({self.name})"


@dataclass(frozen=True)
class Negation:
    """A minus sign before a value."""

    inner: Formula


@dataclass(frozen=True)
class Brackets:
    """A part that was written in brackets."""

    inner: Formula


@dataclass(frozen=True)
class Operation:
    """Two values joined by `+`, `-`, `*` or `/`."""

    left: Formula
    sign: str
    right: Formula


Formula = Amount | Name | Last | Negation | Brackets | Operation

_OPERATIONS: dict[str, Callable[[Amount, Amount], Amount]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


def evaluate(formula: Formula, values: Mapping[str, Amount]) -> Amount:
    """A formula's exact value. Raises `KeyError` for a name that `values` lacks."""
    match formula:
        case Amount():
            return formula
        case Name(name):
            return values[name]
        case Last():
            return values[formula.key]
        case Negation(inner):
            return -evaluate(inner, values)
        case Brackets(inner):
            return evaluate(inner, values)
        case Operation(left, sign, right):
            return _OPERATIONS[sign](evaluate(left, values), evaluate(right, values))


def names_in(formula: Formula | None) -> Iterator[str]:
    """The names whose values of this month a formula uses, from left to right."""
    return (each.name for each in _references(formula) if isinstance(each, Name))


def last_names_in(formula: Formula | None) -> Iterator[str]:
    """The names that a formula has inside `last()`."""
    return (each.name for each in _references(formula) if isinstance(each, Last))


def _references(formula: Formula | None) -> Iterator[Name | Last]:
    match formula:
        case Name() | Last():
            yield formula
        case Negation(inner) | Brackets(inner):
            yield from _references(inner)
        case Operation(left, _, right):
            yield from _references(left)
            yield from _references(right)
