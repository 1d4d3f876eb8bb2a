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
    """A `Progress` that shows nothing."""


def collect_seldom() -> None:
    """Make Python's garbage collector run rarely in this process.

    Layouts and batches keep many objects alive, which it would scan over and over.
    """
    gc.set_threshold(100_000, 5, 5)
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)  # The collection at exit would take a quarter of a second.


def all_cores() -> int:
    """How many cores this process may use."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 61)  # Windows can wait on no more.


class WorkerPool:
    """This process and `size - 1` worker processes, each started when it is first needed."""

    def __init__(self, size: int = 1) -> None:
        self._workers = size - 1
        self._executor: Executor | None = None

    @property
    def started(self) -> bool:
        """Whether a worker process is running already."""
        return self._executor is not None

    def prepare(self, *modules: str) -> None:
        """Have a worker start and import these modules, while this process goes on."""
        if self._workers:
            self._submit(_import_all, modules)

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Generator[R, None, None]:
        """The function's result for each item, in order.

        This process takes an item itself whenever the workers are busy. Only a few items are read
        ahead, so that memory stays level.
        """
        waiting: deque[Future[R]] = deque()
        most_queued = self._workers
        try:
            for item, is_last in _marking_last(items):
                if not is_last and sum(not each.done() for each in waiting) < most_queued:
                    waiting.append(self._submit(function, item))
                else:
                    own = Future[R]()
                    own.set_result(function(item))
                    waiting.append(own)
                    most_queued = (
                        3 * self._workers
                    )  # Workers need a queue while this process is busy.
                while waiting and (
                    is_last or waiting[0].done() or len(waiting) > 8 + 4 * most_queued
                ):
                    yield waiting.popleft().result()
        finally:  # No worker may go on writing while the caller clears up.
            wait([each for each in waiting if not each.cancel()])

    def close(self) -> None:
        """Stop the workers, dropping the items that they have not begun."""
        if self._executor:
            self._executor.shutdown(cancel_futures=True)

    def _submit(self, function: Callable[[T], R], item: T) -> Future[R]:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        if not self._executor:
            self._executor = ProcessPoolExecutor(
                self._workers, get_context("spawn"), _start_worker, (current_language(),)
            )
        # The pool would pickle in a thread of its own, while we go on filling the item's caches.
        return self._executor.submit(_call, function, pickle.dumps(item))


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


def _start_worker(language: str) -> None:
    use_language(language)
    collect_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl+C.
    Thread(target=_end_with_parent, daemon=True).start()


def _import_all(modules: tuple[str, ...]) -> None:
    for module in modules:
        import_module(module)


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    parent = parent_process()
    if parent:
        parent.join()
        os._exit(1)
