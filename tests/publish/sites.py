"""A built site to send, and ways to look at a host's folder."""

from dataclasses import dataclass

from notices.inputs.values.targets import read_target
from notices.publish.credentials import Credentials
from notices.publish.publication import Options, Publication
from notices.results.entries import Selection
from tests.support import Folder, files_under


@dataclass
class Site:
    company: Folder

    @property
    def files(self):
        return files_under(self.company.out / "site")

    def send(self, target, *, dry_run=False, whole=False, **credentials):
        """Send it as it was built, and return the changes."""
        folder = self.company
        publication = Publication(folder.path, Selection(), folder.out, read_target(str(target)))
        return publication.send(
            Options(Credentials(**credentials), dry_run, whole, may_remove_notices=True)
        ).changes


def public(www):
    """The files on a host, without our list."""
    return {path: data for path, data in files_under(www).items() if not path.startswith(".")}


def leftovers(www):
    return [path.name for path in (www / ".notices").iterdir() if path.suffix != ".json"]
