"""python -m windows [--pango FOLDER] [--out dist]"""

import argparse
import sys
from pathlib import Path

from windows.archive import build_zip
from windows.components import BuildError

parser = argparse.ArgumentParser("python -m windows", description="Build the zip for Windows.")
parser.add_argument("--pango", type=Path, help="a folder with Pango's DLLs and their licences")
parser.add_argument("--out", type=Path, default=Path("dist"), help="the folder for the zip")
arguments = parser.parse_args()
try:
    print(build_zip(arguments.out, arguments.pango))
except BuildError as error:
    sys.exit(str(error))
