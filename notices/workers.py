"""Spread work over processes. They are spawned, never forked, so it is the same on every system."""

import gc
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from contextlib import contextmanager
from importlib import import_module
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


def collect_seldom() -> None:
    """Layouts and batches keep many objects alive, which Python would scan over and over."""
    gc.set_threshold(100_000, 5, 5)


def all_cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 61)  # Windows can wait on no more.


class Crew:
    def __init__(self, pool: futures.Executor | None, size: int) -> None:
        self.pool, self.size = pool, size

    def prepare(self, module: str) -> None:
        """Have the workers start and import this, while the caller does something else."""
        if self.pool:
            for _worker in range(self.size):
                self.pool.submit(_load, module)

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """In order, taking only a few items ahead, so that memory stays level."""
        if not self.pool:
            yield from map(function, items)
            return
        waiting: deque[futures.Future[R]] = deque()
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
    pool = futures.ProcessPoolExecutor(size, get_context("spawn"), _start, (current_language(),))
    try:
        yield Crew(pool, size)
    finally:
        pool.shutdown(cancel_futures=True)


def _start(language: str) -> None:
    use_language(language)
    collect_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl+C.
    Thread(target=_end_with_parent, daemon=True).start()


def _load(module: str) -> None:
    import_module(module)


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)
