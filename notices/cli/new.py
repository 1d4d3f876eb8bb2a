"""notices new"""

from argparse import Namespace

from notices.clerk.starter import DEFAULT_SAMPLE, sample_names, start_company
from notices.cli import console
from notices.inputs.decoding import fold
from notices.inputs.problems import suggest
from notices.language import _


def run(arguments: Namespace) -> None:
    sample = fold(arguments.like or DEFAULT_SAMPLE)
    if sample not in (known := sample_names()):
        raise console.WrongCallError(
            _("There is no sample `{name}`. {remedy}", name=sample, remedy=suggest(sample, known))
        )
    print(*start_company(arguments.folder, sample), sep="\n")
    print(
        _(
            'Put your own name and figures in these files, then run: notices next "{folder}"',
            folder=arguments.folder,
        )
    )
