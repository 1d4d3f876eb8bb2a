from contextlib import closing
from itertools import count, islice

from notices.common.workers import WorkerPool


def test_results_keep_their_order_and_an_endless_supply_is_not_read_ahead():
    with closing(WorkerPool(3)) as pool:
        assert list(islice(pool.map(str, count()), 200)) == [str(n) for n in range(200)]


def test_a_worker_gets_an_item_as_it_was_when_handed_over():
    def items():
        for _each in range(20):
            item = [0]
            yield item
            held.append(item)
            if len(held) > 1:  # The pool has looked one ahead, and dealt with the one before.
                held[-2].append(1)

    held = []
    with closing(WorkerPool(2)) as pool:
        assert list(pool.map(len, items())) == [1] * 20
