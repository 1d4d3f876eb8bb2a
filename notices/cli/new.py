"""notices new"""

from argparse import Namespace

from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import RequestError, suggest
from notices.editing.starter import DEFAULT_SAMPLE, sample_names, start_company


def run(arguments: Namespace) -> None:
    sample = fold(arguments.like or DEFAULT_SAMPLE)
    if sample not in (known := sample_names()):
        raise RequestError(
            _("There is no sample `{name}`. {remedy}", name=sample, remedy=suggest(sample, known))
        )
    print(*start_company(arguments.folder, sample), sep="\n")
    print(
        _(
            'Put your own name and figures in these files, then run: notices next "{folder}"',
            folder=arguments.folder,
        )
    )
