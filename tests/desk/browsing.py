"""The desk as its own process, for a real browser."""

import signal
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def running_desk(folder, out, ended_by=signal.SIGTERM):
    """Yields the address that `notices desk` prints."""
    command = [sys.executable, "-m", "notices", "desk", folder, "--out", out, "--no-browser"]
    with subprocess.Popen([*command, "--workers=1"], stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.send_signal(ended_by)
