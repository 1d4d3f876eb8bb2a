"""`python -m benchmarks [start-up] [estates] [letters] [desk]`"""

import compileall
import platform
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import desk, estates, letters, start_up
from notices.common.resources import PACKAGE
from notices.common.workers import all_cores

PARTS = {"start-up": start_up.run, "estates": estates.run, "letters": letters.run, "desk": desk.run}

compileall.compile_dir(PACKAGE, quiet=1)  # As installing does.
print(f"{all_cores()} cores, {platform.machine()}, Python {platform.python_version()}")
for name in sys.argv[1:] or PARTS:
    with TemporaryDirectory() as scratch:
        PARTS[name](Path(scratch))
