"""Spread work over processes. They are spawned, never forked, so it is the same on every system."""

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context, parent_process
from threading import Thread
from typing import TypeVar

from notices.language import current_language, use_language

T = TypeVar("T")
R = TypeVar("R")

Progress = Callable[[int, int], None]
"""Called with how much is done and how much there is."""


def no_progress(done: int, total: int) -> None:
    pass


def all_cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 61)  # Windows can wait on no more.


class Crew:
    def __init__(self, pool: ProcessPoolExecutor | None, size: int) -> None:
        self.pool, self.size = pool, size

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """In order, taking only a few items ahead, so that memory stays level."""
        if not self.pool:
            yield from map(function, items)
            return
        waiting: deque[Future[R]] = deque()
        for item in items:
            waiting.append(self.pool.submit(function, item))
            if len(waiting) > 4 * self.size:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


@contextmanager
def crew_of(size: int) -> Iterator[Crew]:
    if size <= 1:
        yield Crew(None, 1)
        return
    pool = ProcessPoolExecutor(size, get_context("spawn"), _start, (current_language(),))
    try:
        yield Crew(pool, size)
    finally:
        pool.shutdown(cancel_futures=True)


def _start(language: str) -> None:
    use_language(language)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl+C.
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)
