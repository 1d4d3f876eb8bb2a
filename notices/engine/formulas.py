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


Formula = Amount | Name | Negation | Brackets | Operation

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
        case Negation(inner):
            return -evaluate(inner, values)
        case Brackets(inner):
            return evaluate(inner, values)
        case Operation(left, sign, right):
            return _OPERATIONS[sign](evaluate(left, values), evaluate(right, values))


def names_in(formula: Formula | None) -> Iterator[str]:
    """The names that a formula uses, from left to right."""
    match formula:
        case Name(name):
            yield name
        case Negation(inner) | Brackets(inner):
            yield from names_in(inner)
        case Operation(left, _, right):
            yield from names_in(left)
            yield from names_in(right)
