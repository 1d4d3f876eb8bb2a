import os
from contextlib import closing
from itertools import count, islice
from multiprocessing import active_children

import pytest

from notices.common.workers import WorkerPool
from tests.letters.post import listed, row
from tests.support import files_under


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


def test_a_workers_exception_is_raised_here_with_its_traceback():
    with closing(WorkerPool(2)) as pool, pytest.raises(ValueError, match="Traceback"):
        list(pool.map(int, ["the first goes to a worker", "1"]))


def test_a_worker_that_is_killed_among_long_answers_ends_the_run():
    def kill_one(pool):
        for number, _answer in enumerate(pool.map(bytes, [5_000_000] * 3000)):
            if number == 40:
                active_children()[0].kill()

    with closing(WorkerPool(3)) as pool, pytest.raises(ChildProcessError):
        kill_one(pool)
    assert active_children() == []


@pytest.mark.parametrize("command", ["build", "letters"])
def test_a_command_whose_worker_dies_says_so_and_writes_nothing(company, monkeypatch, command):
    submit = WorkerPool._submit
    monkeypatch.setattr(WorkerPool, "_submit", lambda pool, *_call: submit(pool, os._exit, 9))
    company.write("tariffs/plan.yaml", "extends: general")
    rows = (row(number, tariff="plan") for number in range(3))
    options = (*listed(company, *rows), "--per-file=1") if command == "letters" else ()
    assert "A worker process was stopped" in company.errors(command, *options, "--workers=2")
    assert files_under(company.out) == {}
