"""Each code in Japan Post's list takes its own address, and not its neighbour's."""

import re
from collections import defaultdict
from random import Random

import pytest

from notices.letters.postal.postcodes import NoBarcodeError, barcode_data
from tests.letters.postal.listed_addresses import lines, own_address

SAMPLE = f"substr(code, 1, 3) IN {tuple(f'{n:03}' for n in Random(1).sample(range(1000), 25))}"
EXTENTS = [SAMPLE, pytest.param("1", marks=pytest.mark.release)]
LOTS = (9876, 1)
"""The rest of a town (その他) has one of these, whatever its other codes serve."""
LISTED_TWICE = {"0880566"}
"""庶路(宮下) is also a town, 庶路宮下, with another code."""
ALIKE = {"3890102", "3890103"}
"""軽井沢(大字) and 軽井沢(その他), which no address tells apart."""


def is_accepted(code, address):
    try:
        return barcode_data(code, address, "").startswith(code)
    except NoBarcodeError:
        return False


@pytest.mark.parametrize("where", EXTENTS, ids=["sample", "all"])
def test_each_code_gets_a_barcode_with_its_own_address(where):
    accepted = [
        (code, any(is_accepted(code, own_address(line, lot)) for lot in LOTS))
        for line in lines(where)
        for code in [line["postal_code"]]
    ]
    assert len(accepted) > 1000
    assert {code for code, ok in accepted if not ok} <= LISTED_TWICE


@pytest.mark.parametrize("where", EXTENTS, ids=["sample", "all"])
def test_no_address_gets_a_barcode_with_the_next_code_of_its_city_or_of_its_towns_name(where):
    groups, codes = defaultdict(list), defaultdict(set)
    for line in lines(where):
        address = own_address(line)
        codes[address].add(line["postal_code"])
        if re.search("以[上降]|〜(、|$)", line["note"] or ""):  # A range with no end has lot 9876.
            codes[own_address(line | {"note": "その他"})].add(line["postal_code"])
        for key in (line["jisx0402"], line["neighborhood"]):
            groups[key].append((line["postal_code"], address))
    pairs = [
        (code, address)
        for group in groups.values()
        for (code, _), (_, address) in zip(group, group[1:] + group[:1], strict=True)
        if code not in codes[address]
    ]
    assert len(pairs) > 1000
    assert {code for code, address in pairs if is_accepted(code, address)} <= ALIKE
