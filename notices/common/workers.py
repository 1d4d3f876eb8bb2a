"""Spread work over processes. They are spawned, never forked, so it is the same on every system."""

import atexit
import gc
import os
import pickle
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import partial
from importlib import import_module
from threading import get_ident
from typing import TYPE_CHECKING, Any, TypeVar

from notices.common.language import current_language, use_language

if TYPE_CHECKING:
    from notices.common.worker_process import WorkerProcess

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
        self._threads: ThreadPoolExecutor | None = None
        self._processes: dict[int, WorkerProcess] = {}
        """Each by the thread that hands it items and waits for its results."""

    @property
    def started(self) -> bool:
        """Whether a worker process is running already."""
        return self._threads is not None

    def prepare(self, *modules: str) -> None:
        """Have a worker start and import these modules, while this process goes on."""
        if self._workers:
            self._submit(_import_all, modules)

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Generator[R, None, None]:
        """The function's result for each item, in order.

        This process takes an item itself whenever the workers are busy. Only a few items are read
        ahead, so that memory stays level. Raises `ChildProcessError` if a worker is killed.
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
        if self._threads:
            self._threads.shutdown(cancel_futures=True)
        for process in self._processes.values():
            process.close()

    def _submit(self, function: Callable[[T], R], item: T) -> Future[R]:
        if not self._threads:
            self._threads = ThreadPoolExecutor(self._workers)
        # Pickled now, as this thread goes on filling the item's caches.
        return self._threads.submit(self._call, pickle.dumps((function, item)))

    def _call(self, request: bytes) -> Any:
        from notices.common.worker_process import WorkerProcess  # Most commands start none.

        thread = get_ident()
        if thread not in self._processes:
            self._processes[thread] = WorkerProcess(partial(_start_worker, current_language()))
        return self._processes[thread].call(request)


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


def _import_all(modules: tuple[str, ...]) -> None:
    for module in modules:
        import_module(module)
