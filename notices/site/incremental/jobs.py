"""A job makes a few files from values that it is handed, and is run only when those change."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

from notices.common.problems import InputError, Problem
from notices.common.resources import PACKAGE, TEMPLATES
from notices.render.branding import Branding
from notices.site.incremental.manifest import File, digest, write_durably

if TYPE_CHECKING:
    from notices.render.documents import Article, Renderer

Files = Iterator[tuple[str, bytes | str]]


@dataclass(frozen=True)
class Look:
    """A company's house, with digests of everything but the figures that its files depend on."""

    branding: Branding
    pdfs: str
    pages: str


@dataclass(frozen=True)
class Job:
    name: str
    look: Look
    make: Callable[..., Files]
    arguments: tuple[object, ...]
    wanted: bool = True
    """False outside `--month` and `--tariff`: a new look alone then does not rebuild it."""


@dataclass
class Bench:
    """What a job works with. `earlier` has the files that it made last time."""

    look: Look
    out: Path
    stage: Path
    sources: dict[str, str] = field(default_factory=dict)
    earlier: dict[str, File] = field(default_factory=dict)

    @property
    def renderer(self) -> Renderer:
        return _renderer(self.look)

    def pdf(self, path: str, article: Article) -> bytes:
        """Laying out is the slow part, so an earlier PDF of the same page is used again."""
        html = self.renderer.for_print(article)
        source = digest(f"{self.look.pdfs}{self.renderer.print_styles}{html}{article.recurs}")
        self.sources[path] = source
        if (old := self.earlier.get(path)) and old.source == source and old.is_at(self.out / path):
            return (self.out / path).read_bytes()
        return self.renderer.printer.pdf(html, recurs=article.recurs)


@dataclass(frozen=True)
class Outcome:
    files: dict[str, File]
    staged: list[str]
    problems: tuple[Problem, ...] = ()


def run(task: tuple[Job, Bench]) -> Outcome:
    job, bench = task
    try:
        made = dict(job.make(bench, *job.arguments))
    except InputError as error:
        return Outcome({}, [], error.problems)
    outcome = Outcome({}, [])
    for path, content in made.items():
        data = content.encode() if isinstance(content, str) else content
        old, source = bench.earlier.get(path), bench.sources.get(path, "")
        found = digest(data)
        if old and old.digest == found and old.is_at(bench.out / path):
            outcome.files[path] = old._replace(source=source)
            continue
        target = bench.stage / path
        target.parent.mkdir(parents=True, exist_ok=True)
        write_durably(target, data)
        outcome.files[path] = File(found, len(data), target.stat().st_mtime_ns, source)
        outcome.staged.append(path)
    return outcome


@lru_cache(maxsize=4)
def _renderer(look: Look) -> Renderer:
    from notices.render.documents import Renderer  # A build with nothing to do never loads Jinja.

    return Renderer(look.branding)


def product_digest() -> str:
    """The code itself stands for the version, so that a checkout rebuilds after an edit too."""
    libraries = (
        "weasyprint",
        "pikepdf",
        "noto-cjk-sans-jp-regular",
        "noto-cjk-sans-jp-bold",
        "jinja2",
        "babel",
    )
    return digest(repr([_contents(PACKAGE, "*.py"), *map(version, ("gas-notices", *libraries))]))


def look_of(branding: Branding, product: str) -> Look:
    fonts = [
        [digest(path.read_bytes()) for path in each]
        for each in (branding.regular_fonts, branding.bold_fonts, branding.fallback_fonts)
    ]
    pdfs = digest(repr((product, fonts, branding.archive)))
    own = branding.folder and _contents(branding.folder / "templates", "*")
    return Look(
        branding,
        pdfs,
        digest(repr((pdfs, branding.issuer, branding.era, _contents(TEMPLATES, "*"), own))),
    )


def _contents(folder: Path, pattern: str) -> list[tuple[str, str]]:
    paths = sorted(path for path in folder.rglob(pattern) if path.is_file())
    return [(path.relative_to(folder).as_posix(), digest(path.read_bytes())) for path in paths]
