"""The keys of a tariff file that describe its adjustment scheme."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Annotated, Any

from pydantic import Field

from notices.common import limits
from notices.common.language import _
from notices.common.problems import KeyPath, UnreadableError, suggest
from notices.engine.formulas import last_names_in, names_in
from notices.engine.schemes import ADJUSTMENT, TAX
from notices.engine.statements import FIGURES
from notices.inputs.schema.fields import (
    FormulaText,
    MonthText,
    Number,
    Ratio,
    RoundingRule,
    Text,
    one_of,
    read_by,
    short_for,
)
from notices.inputs.schema.validation import Model
from notices.inputs.values import dates
from notices.inputs.values.formulas import NAME, read_formula
from notices.inputs.values.numbers import read_whole

RESERVED = (TAX, *FIGURES, "bills", "company", "tariff", "month", "subsidy")


class Described(Model):
    """How a price, a constant or a step is printed."""

    label: Text = Field("", description="お知らせに載せる名前")
    unit: Text = Field("", description="単位")
    note: Text = Field("", description="注記")


class PriceKeys(Described):
    """One entry of `prices`."""

    symbol: Text = Field("", description="計算式の中で使う短い名前")
    months: Annotated[tuple[int, int], read_by(dates.read_offsets)] = Field(
        description="検針月から数えた算定期間。-5..-3 は5か月前から3か月前まで"
    )
    combine: Annotated[str, one_of(["mean"], {"平均": "mean", "単純平均": "mean"})] = Field(
        "", description="mean: 各月の値を単純平均する"
    )


class ConstantKeys(Described):
    """One entry of `constants`."""

    value: Number = Field(description="値")


class StepKeys(Described):
    """One entry of `steps`."""

    formula: FormulaText = Field(description="計算式（+ - * / と括弧。last(名前) は前回の値）")
    round: RoundingRule | None = Field(None, description="端数処理。例: 10 half-up、0.01 floor")
    cap: Number | None = Field(None, description="上限")
    over_cap: Ratio | None = Field(None, description="上限を超えた分のうち、反映する割合。例: 50%")
    dead_band: Number | None = Field(None, description="大きさがこの値以下の間は0とする")


class EveryKeys(Model):
    """`every`: a rate that holds for several months."""

    months: Annotated[int, read_by(lambda text: read_whole(text, range(1, 13), "か月"))] = Field(
        description="同じ単価が続く月数"
    )
    start: MonthText = Field(alias="from", description="区切りの最初の検針月")


class SchemeKeys(Model):
    """The keys of a tariff that lead to its adjustment."""

    prices: dict[str, PriceKeys] = Field({}, description="毎月入力する価格")
    constants: dict[str, Annotated[ConstantKeys, short_for("value")]] = Field(
        {}, description="基準平均原料価格などの定数"
    )
    steps: dict[str, StepKeys] = Field(
        {}, max_length=limits.STEPS, description="調整額を求める計算の手順"
    )
    every: EveryKeys | None = Field(None, description="数か月ごとに調整する場合の周期")


def naming_faults(written: dict[str, Any]) -> Iterator[tuple[KeyPath, str]]:
    """Names that are ill-formed, taken or unknown.

    It reads the unvalidated keys, so that these are reported along with any other mistake.
    """
    groups: dict[str, dict[str, Any]] = {}
    for group in ("prices", "constants", "steps"):
        groups[group] = written[group] if isinstance(written.get(group), dict) else {}
    known = [TAX]
    for group, entries in groups.items():
        for name, keys in entries.items():
            if not NAME.fullmatch(name):
                message = _(
                    "`{name}` cannot stand in a formula. Use letters, digits and `_`.",
                    name=name,
                )
                yield (group, name), message
            elif name in known or name in RESERVED:
                message = _("The name `{name}` is already taken. Choose another.", name=name)
                yield (group, name), message
            if group == "steps" and isinstance(keys, dict):
                for message in _unknown_names(keys.get("formula"), known, groups):
                    yield (group, name, "formula"), message
            known.append(name)
    if groups["steps"] and ADJUSTMENT not in groups["steps"]:
        yield ("steps",), _("No step is called `adjustment`. Give that name to the result.")


def _unknown_names(
    formula: object, known: list[str], groups: dict[str, dict[str, Any]]
) -> Iterator[str]:
    steps, monthly = groups["steps"], [*groups["prices"], *groups["steps"]]
    with suppress(UnreadableError):  # Reported by the field itself.
        tree = read_formula(formula) if isinstance(formula, str) else None
        for name in last_names_in(tree):
            if name not in monthly:
                yield _(
                    "`last()` takes a price or a step, and `{name}` is neither. {remedy}",
                    name=name,
                    remedy=suggest(name, monthly),
                )
        for name in names_in(tree):
            if name in known:
                continue
            if name in steps:
                yield _("`{name}` is not worked out yet. Move its step above this one.", name=name)
            else:
                yield _(
                    "The formula names `{name}`, which is unknown. {remedy}",
                    name=name,
                    remedy=suggest(name, known),
                )
