import pytest

MAY, JUNE = "months/2026-05.yaml", "months/2026-06.yaml"
NATIONAL = "subsidies: [{name: 支援, by: 国, period: 2026-05..2026-07, per_m3: 15}]"
LOCAL_AID = "aid: [{name: 応援金, by: 県, period: 2026-05..2026-07, per_contract: 500}]"


def months(gas, may, june):
    gas.month("2026-05", 90000, may)
    gas.month("2026-06", 91000, june)


def only_general(item):
    return item.replace("}]", ", tariffs: [general]}]")


@pytest.mark.parametrize(
    ("kind", "may", "june"),
    [
        ("subsidy-missing", NATIONAL, ""),
        ("subsidy-missing", LOCAL_AID, ""),
        ("subsidy-missing", LOCAL_AID, only_general(LOCAL_AID)),
        (
            "subsidy-missing",
            NATIONAL.replace("}]", "}, {name: 追加, per_m3: 3}]"),
            "subsidies: [{name: 追加, per_m3: 3}]",
        ),
        ("subsidy-size", "", NATIONAL.replace("15", "105")),
        ("subsidy-size", NATIONAL, NATIONAL.replace("15", "51")),
        ("subsidy-size", NATIONAL, NATIONAL.replace("15", "1.5")),
        ("subsidy-uneven", "", only_general(NATIONAL)),
        ("wrong-supply", "", "aid: [{name: ＬＰガス料金支援, per_contract: 500}]"),
        ("wrong-supply", "", "subsidies: [{name: プロパン支援, by: 県, per_m3: 5}]"),
    ],
)
def test_a_slip_is_a_warning_until_it_is_accepted_or_issued(gas, kind, may, june):
    months(gas, may, june)
    assert gas.warnings() == [kind]
    assert gas.errors("approve", "--strict").startswith(JUNE)
    gas.add(JUNE, f"accept: {{{kind}: 交付決定と照合済み}}")
    assert gas.warnings() == []
    months(gas, may, june)
    gas.ok("approve")
    assert gas.warnings() == []


@pytest.mark.parametrize(
    ("may", "june"),
    [
        (NATIONAL, NATIONAL.replace("name: 支援", "name: 新しい支援")),
        (NATIONAL.replace("15", "4"), NATIONAL.replace("15", "18")),
        (NATIONAL.replace("..2026-07", ""), ""),
        (LOCAL_AID, LOCAL_AID),
        ("", only_general(NATIONAL.replace("国", "見本市"))),
        ("", "aid: [{name: 都市ガス・LPガス支援, per_contract: 500}]"),
    ],
)
def test_support_that_is_right_passes(gas, may, june):
    months(gas, may, june)
    assert gas.warnings() == []


def test_a_subsidy_that_the_calendar_ends_is_not_missed(gas):
    gas.write("calendars.yaml", "national_subsidy: {2026-06: 0}")
    months(gas, NATIONAL, "")
    assert gas.warnings() == []


@pytest.mark.parametrize(
    ("item", "wrong", "right"),
    [(LOCAL_AID, "general", "heating"), (NATIONAL.replace("by: 国, ", ""), "heating", "general")],
)
def test_support_for_all_tariffs_where_some_are_lp(gas, item, wrong, right):
    gas.add("tariffs/heating.yaml", "supply: lp")
    months(gas, "", item)
    [line] = gas.errors("check", "--strict").splitlines()
    assert line.startswith(f"{JUNE}:4: warning [wrong-supply]")
    assert f"`{wrong}`" in line
    months(gas, "", item.replace("}]", f", tariffs: [{right}]}}]"))
    assert gas.warnings() == []


@pytest.mark.parametrize(("before_tax", "kinds"), [("13.64", []), ("3.64", ["subsidy-size"])])
def test_a_subsidy_is_the_same_with_and_without_tax(gas, before_tax, kinds):
    gas.remove("tariffs/heating.yaml")
    gas.edit("tariffs/general.yaml", "included: true", "included: false")
    months(gas, "", NATIONAL.replace("}]", f", per_m3_before_tax: {before_tax}}}]"))
    assert gas.warnings() == kinds
