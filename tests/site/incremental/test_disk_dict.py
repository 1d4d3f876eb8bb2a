from random import Random

import pytest

from notices.common.scratch import scratch_database
from notices.site.incremental.disk_dict import DiskDict

UNDECODED = "料金".encode().decode("ascii", "surrogateescape")


def test_a_shelf_behaves_as_a_sorted_dictionary_whatever_the_locale_made_of_a_name():
    random, keys = Random(0), ["", "1", "01", "a", "A", "a'; --", "料金", UNDECODED]
    with scratch_database() as db:
        shelf, other, wanted = DiskDict(db), DiskDict(db), {}
        for step in range(200):
            key = random.choice(keys)
            if random.random() < 0.6:
                shelf[key] = wanted[key] = [step, key]
            else:
                assert shelf.pop(key, None) == wanted.pop(key, None)
            assert list(shelf.items()) == sorted(wanted.items())
            assert len(shelf) == len(wanted)
        assert not other
        with pytest.raises(KeyError):
            del other["a"]
