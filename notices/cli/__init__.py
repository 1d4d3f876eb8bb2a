"""Thin commands: the only place that prints or exits."""

import sys
from collections.abc import Sequence
from importlib import import_module

from notices.cli import console
from notices.cli.parser import choose_language, make_parser
from notices.common.problems import InputError, RequestError, os_message
from notices.common.workers import collect_seldom


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Returns 0 when done, 1 for errors in the input, and 2 for a wrong call."""
    argv = sys.argv[1:] if argv is None else argv
    console.prepare()
    collect_seldom()
    choose_language(argv)
    try:
        arguments = make_parser().parse_args(argv)
        # Imported only now, so that each command pays for its own libraries alone.
        import_module(f"notices.cli.commands.{arguments.command}").run(arguments)
    except SystemExit as stop:
        return int(stop.code or 0)
    except RequestError as error:
        console.say(str(error))
        return 2
    except InputError as error:
        console.say(str(error))
        return 1
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        console.silence()
    except OSError as error:
        console.say(os_message(error))
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
