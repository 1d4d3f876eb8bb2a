"""Spread work over processes. They are spawned, never forked, so it is the same on every system."""

import atexit
import gc
import os
import pickle
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, wait
from importlib import import_module
from threading import Thread
from typing import TypeVar

from notices.common.language import current_language, use_language

T = TypeVar("T")
R = TypeVar("R")

Progress = Callable[[int, int], None]
"""Called with how much is done, and how much there is or 0 if that is not known."""


def no_progress(done: int, total: int) -> None:
    pass


def collect_seldom() -> None:
    """Layouts and batches keep many objects alive, which Python would scan over and over."""
    gc.set_threshold(100_000, 5, 5)
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)  # And once more at exit, for a quarter of a second.


def all_cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 61)  # Windows can wait on no more.


class WorkerPool:
    """This process and `size - 1` helpers, each of which starts when it is first needed."""

    def __init__(self, size: int = 1) -> None:
        self._helpers = size - 1
        self._pool: Executor | None = None

    @property
    def started(self) -> bool:
        return self._pool is not None

    def prepare(self, *modules: str) -> None:
        """Have a helper start and import these, while this process does something else."""
        if self._helpers:
            self._submit(_load, modules)

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Generator[R, None, None]:
        """In order, taking only a few items ahead, so that memory stays level."""
        waiting: deque[Future[R]] = deque()
        share = self._helpers
        try:
            for item, is_last in _marking_last(items):
                if not is_last and sum(not each.done() for each in waiting) < share:
                    waiting.append(self._submit(function, item))
                else:
                    (own := Future[R]()).set_result(function(item))
                    waiting.append(own)
                    share = 3 * self._helpers  # A long run: helpers need a queue while we are busy.
                while waiting and (is_last or waiting[0].done() or len(waiting) > 8 + 4 * share):
                    yield waiting.popleft().result()
        finally:  # No helper may go on writing while the caller clears up.
            wait([each for each in waiting if not each.cancel()])

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def _submit(self, function: Callable[[T], R], item: T) -> Future[R]:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        self._pool = self._pool or ProcessPoolExecutor(
            self._helpers, get_context("spawn"), _start, (current_language(),)
        )
        # The pool would pickle in a thread of its own, while we go on filling the item's caches.
        return self._pool.submit(_call, function, pickle.dumps(item))


def _call(function: Callable[[T], R], item: bytes) -> R:
    return function(pickle.loads(item))


def _marking_last(items: Iterable[T]) -> Iterator[tuple[T, bool]]:
    held: list[T] = []
    for item in items:
        if held:
            yield held.pop(), False
        held.append(item)
    if held:
        yield held.pop(), True


def _start(language: str) -> None:
    use_language(language)
    collect_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl+C.
    Thread(target=_end_with_parent, daemon=True).start()


def _load(modules: tuple[str, ...]) -> None:
    for module in modules:
        import_module(module)


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
