import pytest

GENERAL, HEATING = "tariffs/general.yaml", "tariffs/heating.yaml"
TIERS = "[{up_to: 20, basic: 800, base_rate: 210}, {basic: 1200, base_rate: 190}]"
WINTER = "seasons: [{name: 冬期, months: 7..9, tiers: [{basic: 900, base_rate: 150}]}]"
CHILD = "extends: general\nname: 暖房\n"


def revise(company, file, keys, month="2022-06"):
    company.add(file, f"revisions:\n  {month}:\n    {keys}")


def test_a_revision_that_lists_one_tier(company):
    revise(company, GENERAL, "tiers: [{name: B, basic: 1200, base_rate: 185}]")
    assert f"{GENERAL}:29: warning [revision-shorter]" in company.errors("approve", "--strict")
    company.ok("approve", "--month=2022-05", "--strict")
    company.ok("approve")
    company.month("2022-07", 92000)
    assert company.warnings() == []


@pytest.mark.parametrize(
    ("discounts", "kinds"), [("[{name: 口座, amount: 66}]", ["revision-shorter"]), ("null", [])]
)
def test_a_revision_shortens_any_list_but_may_empty_it(company, discounts, kinds):
    company.add(GENERAL, "discounts: [{name: 口座, amount: 55}, {name: 電気, amount: 110}]")
    revise(company, GENERAL, f"discounts: {discounts}", month="2022-10")
    assert company.warnings() == kinds


def test_a_parents_revision_that_misses_a_childs_season(company):
    company.write(HEATING, CHILD + WINTER + "\n")
    revise(company, GENERAL, f"tiers: {TIERS}")
    assert f"{HEATING}:3: warning [revision-seasons]" in company.errors("approve", "--strict")
    company.ok("approve")
    assert company.warnings() == []
    company.month("2022-07", 92000)
    assert company.warnings() == ["revision-seasons"]
    revise(company, HEATING, WINTER.replace("150", "160"), month="2022-07")
    assert company.warnings() == []


@pytest.mark.parametrize(
    ("own", "revised", "kinds"),
    [
        ("seasons: [{name: 夏, months: 6, basic: [700, 1100]}]", TIERS, []),
        (
            "seasons: [{name: 夏, months: 6, basic: [700, 1100]}]",
            TIERS.replace("00,", "50,"),
            ["revision-seasons"],
        ),
        (f"tiers: {TIERS}\n{WINTER}", TIERS, []),
    ],
)
def test_a_season_is_left_behind_only_by_what_it_replaces(company, own, revised, kinds):
    company.write(HEATING, CHILD + own)
    revise(company, GENERAL, f"tiers: {revised}")
    assert company.warnings() == kinds


@pytest.mark.parametrize("inherited", ["", "from: 2020-01"])
def test_a_new_tariff_needs_its_own_start(company, inherited):
    company.add(GENERAL, inherited)
    company.ok("approve")
    company.month("2022-07", 92000)
    company.write(HEATING, CHILD)
    [line] = company.errors("approve", "--strict").splitlines()
    assert line.startswith(f"{HEATING}:1: warning [tariff-start]")
    assert "back to 2022-05" in line
    company.add(HEATING, "from: 2022-07")
    company.ok("approve", "--strict")


def test_tariffs_that_began_together_may_be_approved_one_by_one(company):
    company.write(HEATING, CHILD)
    company.ok("approve", "--strict")
    company.month("2022-07", 92000)
    for tariff in ("general", "heating"):
        company.ok("approve", "--strict", "--tariff", tariff)


@pytest.mark.parametrize(
    "name",
    [
        "general - コピー",
        "general - コピー (2)",
        "general - ｺﾋﾟｰ",
        "コピー ～ general",
        "general のコピー",
        "general のコヒ\u309aー 2",
        "general - Copy",
        "general copy 2",
        "general (2)",
        "general（1）",
        "general 2",
        "general_old",
    ],
)
def test_a_copy_of_a_tariff(company, name):
    company.write(f"tariffs/{name}.yaml", company.read(GENERAL))
    assert f"{name}.yaml:1: warning [tariff-copy]" in company.errors("approve", "--strict")
    company.ok("approve")
    assert company.warnings() == []


@pytest.mark.parametrize("name", ["general-2", "general 2", "general(2)", "_general - コピー"])
def test_a_tariff_with_a_like_name_is_no_copy(company, name):
    company.write(f"tariffs/{name}.yaml", CHILD)
    assert company.warnings() == []


@pytest.mark.parametrize("mark", [" - コピー", " (2)", " 2", " copy", "のコピー"])
def test_a_copy_of_a_month_is_an_error(company, mark):
    company.write(f"months/2022-06{mark}.yaml", company.read("months/2022-06.yaml"))
    assert f"2022-06{mark}.yaml:1: The file's name is not a month" in company.errors()
