"""The keys of a tariff file that describe its rate table and its bills."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from notices.common import limits
from notices.common.language import _
from notices.common.problems import KeyPath, UnreadableError, refuse
from notices.engine.amounts import ZERO
from notices.engine.rounding import WHOLE_YEN
from notices.inputs.schema.fields import (
    ONE_OR_MORE,
    Ratio,
    RoundingRule,
    Text,
    Volume,
    Yen,
    YenPerM3,
    read_by,
)
from notices.inputs.schema.validation import Model
from notices.inputs.values import dates


class BlockKeys(Model):
    """One entry of `blocks`."""

    name: Text = Field("", description="区分の名前")
    up_to: Volume | None = Field(None, description="この使用量（m³）まで。最後の区分には書かない")
    base_rate: YenPerM3 = Field(description="基準単位料金（円/m³）")


class TierKeys(BlockKeys):
    """One entry of `tiers`."""

    basic: Yen = Field(ZERO, description="基本料金（円/月）")


def _in_order(tiers: tuple[BlockKeys, ...]) -> tuple[BlockKeys, ...]:
    refuse(_order_faults(tiers))
    return tiers


def _order_faults(tiers: tuple[BlockKeys, ...]) -> Iterator[tuple[KeyPath, str]]:
    over = ZERO
    for index, tier in enumerate(tiers):
        if tier.name and tier.name in [other.name for other in tiers[:index]]:
            yield (index,), _("The name `{name}` is already taken. Choose another.", name=tier.name)
        if index == len(tiers) - 1:
            if tier.up_to is not None:
                yield (index, "up_to"), _("The last tier must cover any usage. Remove its `up_to`.")
        elif tier.up_to is None:
            message = _(
                "Only the last tier can do without `up_to`. Add it, or move this tier last."
            )
            yield (index,), message
        elif tier.up_to <= over:
            message = _(
                "The tiers are out of order: {up_to} comes after {over}. "
                "List them from the smallest.",
                up_to=tier.up_to,
                over=over,
            )
            yield (index, "up_to"), message
        else:
            over = tier.up_to


_TABLE = (Field(max_length=limits.TIERS), AfterValidator(_in_order))
Tiers = Annotated[tuple[TierKeys, ...], *_TABLE]
Blocks = Annotated[tuple[BlockKeys, ...], *_TABLE]
MonthsOfYear = Annotated[tuple[int, ...], read_by(dates.read_months_of_year)]


class SeasonKeys(Model):
    """One entry of `seasons`."""

    name: Text = Field(description="季節の名前。例: 冬期")
    months: Annotated[tuple[MonthsOfYear, ...], ONE_OR_MORE] = Field(
        description="検針月。例: 12..4"
    )
    basic: Annotated[tuple[Yen, ...], ONE_OR_MORE] = Field(
        (), description="この季節の基本料金（区分の順）"
    )
    tiers: Tiers = Field((), description="この季節の料金表")
    blocks: Blocks = Field((), description="この季節のブロック別料金")

    @property
    def numbers(self) -> tuple[int, ...]:
        """The season's months, from 1 to 12."""
        return tuple(number for run in self.months for number in run)


class DiscountKeys(Model):
    """One entry of `discounts`."""

    name: Text = Field(description="割引の名前")
    amount: Yen | None = Field(None, description="定額の割引（円/月）")
    rate: Ratio | None = Field(None, description="割引率。例: 5%")
    cap: Yen | None = Field(None, description="割引額の上限（円/月）")
    round: RoundingRule = Field(WHOLE_YEN, description="割引額の端数処理")

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.amount is None) == (self.rate is None) or (self.amount and self.cap):
            raise UnreadableError(_("Give either `amount`, or `rate` with or without `cap`."))
        return self


class RoundingKeys(Model):
    """`rounding`: of the unit rates, the bill and the tax."""

    unit_rate: RoundingRule | None = Field(None, description="単位料金の端数処理")
    unit_rate_with_tax: RoundingRule | None = Field(None, description="税込単位料金の端数処理")
    bill: RoundingRule = Field(WHOLE_YEN, description="ガス料金の端数処理")
    tax: RoundingRule = Field(WHOLE_YEN, description="消費税等相当額の端数処理")


class TableKeys(Model):
    """The keys of a tariff that lead from its adjustment to its bills."""

    tiers: Tiers = Field((), description="使用量で一つを選び、全量に適用する料金表")
    blocks: Blocks = Field((), description="使用量のブロックごとに単価が変わる料金表")
    basic: Yen | None = Field(None, description="blocks の基本料金（円/月）")
    equipment: Yen | None = Field(None, description="設備料金（円/月）")
    seasons: tuple[SeasonKeys, ...] = Field((), description="季節別の基本料金や料金表")
    discounts: tuple[DiscountKeys, ...] = Field((), description="ガス料金の割引")
    rounding: RoundingKeys = Field(default_factory=RoundingKeys, description="料金の端数処理")
    meter: Volume | None = Field(None, description="検針の最小単位（m³）")
    table_up_to: Volume | None = Field(None, description="早見表に載せる最大の使用量（m³）")


def table_faults(keys: TableKeys) -> Iterator[tuple[KeyPath, str]]:
    """Keys of the rate table that do not go together."""
    if keys.tiers and keys.blocks:
        yield ("blocks",), _("A tariff has `tiers` or `blocks`, not both. Remove one.")
    if keys.blocks and keys.basic is None:
        yield ("blocks",), _("`{key}` is missing. Add it.", key="basic")
    if keys.basic is not None and not keys.blocks:
        yield ("basic",), _("`basic` goes with `blocks`. With `tiers`, give it in each tier.")
    if not (keys.tiers or keys.blocks):
        for key in ("equipment", "seasons", "discounts", "table_up_to"):
            if getattr(keys, key):
                yield (key,), _("`{key}` needs a rate table. Add `tiers` or `blocks`.", key=key)
        return
    taken: set[int] = set()
    for index, season in enumerate(keys.seasons):
        if taken & set(season.numbers):
            yield ("seasons", index, "months"), _("Two seasons share a month. Keep it in one.")
        taken.update(season.numbers)
        message = _season_fault(season, keys)
        if message:
            yield ("seasons", index), message


def _season_fault(season: SeasonKeys, keys: TableKeys) -> str | None:
    if keys.blocks:
        if season.tiers or len(season.basic) > 1 or not (season.basic or season.blocks):
            return _("Give this season one `basic`, its own `blocks`, or both.")
    elif (
        season.blocks
        or bool(season.tiers) == bool(season.basic)
        or len(season.basic) not in (0, len(keys.tiers))
    ):
        return _(
            "Give this season either its own `tiers`, or a `basic` for each of the {count} tiers.",
            count=len(keys.tiers),
        )
    return None
