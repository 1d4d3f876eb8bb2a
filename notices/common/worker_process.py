"""One worker process, with a pipe of its own.

The workers of `ProcessPoolExecutor` share a pipe, and the pool waits for ever if one is killed in
the middle of a long answer. A pipe with one writer ends when that writer does.
"""

import os
import pickle
import signal
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import get_context, parent_process
from multiprocessing.connection import Connection, wait
from threading import Thread
from traceback import format_exc
from typing import Any

from notices.common.language import _


class WorkerProcess:
    """A spawned process that calls `prepare`, and then one function at a time for this process."""

    def __init__(self, prepare: Callable[[], None]) -> None:
        context = get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_answer_calls, args=(far_end, prepare), daemon=True)
        with far_end:
            self._process.start()

    def call(self, request: bytes) -> Any:
        """The result of a pickled function and argument, or its exception raised here.

        Raises `ChildProcessError` if the process has ended.
        """
        try:
            self._pipe.send_bytes(request)
            if self._pipe not in wait([self._pipe, self._process.sentinel]):
                raise EOFError  # On Windows, the pipe never ends if it died as it started.
            result, error = self._pipe.recv()
        except (EOFError, OSError):
            message = _(
                "A worker process was stopped, perhaps for lack of memory. The earlier output is "
                "as it was. Run again, with `--workers 1` if it happens again."
            )
            raise ChildProcessError(message) from None
        if error:
            raise error
        return result

    def close(self) -> None:
        """End the process, and wait for it."""
        self._pipe.close()
        self._process.join()


def _answer_calls(pipe: Connection, prepare: Callable[[], None]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl+C.
    Thread(target=end_with_parent, daemon=True).start()
    prepare()
    with suppress(EOFError, OSError):  # The parent has closed its end.
        while True:
            pipe.send_bytes(_answer(pipe.recv_bytes()))


def _answer(request: bytes) -> bytes:
    try:
        function, argument = pickle.loads(request)
        return pickle.dumps((function(argument), None))
    except Exception as error:
        error.add_note(format_exc())  # Pickling drops the traceback.
        return pickle.dumps((None, error))


def end_with_parent() -> None:
    """Wait for the process that started this one to end, and then end too."""
    parent = parent_process()
    if parent:
        parent.join()
        os._exit(1)
