"""Bring an output folder up to date with a folder of companies."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from itertools import compress, tee
from pathlib import Path

from notices.checks.review import Review, warnings_or_raise
from notices.common.problems import InputError, Problem
from notices.common.scratch import scratch_database
from notices.common.workers import Progress, WorkerPool, no_progress
from notices.engine.months import Month
from notices.render.branding import Branding, Issuer, branding_of
from notices.results.entries import Selection
from notices.site import pages
from notices.site.incremental.arguments import content_digest, resolved
from notices.site.incremental.disk_dict import DiskDict, T
from notices.site.incremental.install import install, staging
from notices.site.incremental.jobs import Bench, Job, look_of, product_digest, run
from notices.site.incremental.manifest import ROOTS, Done, File, Manifest, Source
from notices.site.plan import Plan, notice_name

_JOBS_FOR_A_HELPER = 6
"""Fewer are done sooner than another process can start."""
_INDEX = Branding(None, Issuer("ガス料金のお知らせ"))


@dataclass(frozen=True)
class Built:
    warnings: list[Problem]
    written: int
    removed: int
    has_drafts: bool


def build(
    folder: Path,
    reviews: list[Review],
    out: Path,
    selection: Selection,
    *,
    strict: bool = False,
    pool: WorkerPool | None = None,
    progress: Progress = no_progress,
) -> Built:
    """A narrowed build adds only what is selected, and keeps what is already there true."""
    with scratch_database() as db:
        # Before anything is created. What is already built matters only to a narrowed build.
        narrowed = selection != Selection()
        _judge(reviews, selection, Manifest.read(out, db) if narrowed else Manifest(db), strict)
        with staging(out) as stage:
            old, new, staged = Manifest.read(out, db), Manifest(db), DiskDict[None](db)
            warnings = _judge(reviews, selection, old, strict)
            _carry_over(old, new, folder, reviews)
            product = product_digest()
            plans = [_plan(review, selection, old, product) for review in reviews]
            builder = _Builder(out, stage, old, new, staged, pool or WorkerPool(), progress)
            builder.run(lambda: (job for plan in plans for job in plan.documents()))
            builder.run(lambda: _pages(plans, new, product))
            removed = install(out, stage, staged, old, new)
        has_drafts = any(path.startswith("drafts/") for path in new.files)
        return Built(warnings, len(staged), removed, has_drafts)


def _covers(
    company: str, selection: Selection, old: Manifest, tariff: str | None, month: Month | None
) -> bool:
    if selection.covers(tariff, month):
        return True
    if tariff and month:
        return any(notice_name(root, company, tariff, month) in old.jobs for root in ROOTS)
    built = (name.split("/") for name in old.jobs)
    return any(
        p[1] == company and tariff in (None, p[2]) and (not month or p[3] == str(month))
        for p in built
        if len(p) == 4
    )


def _judge(
    reviews: list[Review], selection: Selection, old: Manifest, strict: bool
) -> list[Problem]:
    problems = [each.problem() for review in reviews for each in review.alterations]
    for review in reviews:
        covers = partial(_covers, review.results.company.id, selection, old)
        problems += [
            p
            for p in review.concerning(covers)
            if p.is_error or selection.covers(p.tariff, p.month)
        ]
    return warnings_or_raise(problems, strict=strict)


def _plan(review: Review, selection: Selection, old: Manifest, product: str) -> Plan:
    company = review.results.company
    entries = [
        e
        for key, e in review.results.entries.items()
        if e.publish and _covers(company.id, selection, old, *key)
    ]
    return Plan(company.id, look_of(branding_of(company), product), entries, selection.covers)


def _pages(plans: list[Plan], new: Manifest, product: str) -> Iterator[Job]:
    for plan in plans:
        yield from plan.pages(new.files)
    companies = sorted((name, source.name) for name, source in new.companies.items())
    yield Job("site/index", look_of(_INDEX, product), pages.index, (companies,))


def _carry_over(old: Manifest, new: Manifest, folder: Path, reviews: list[Review]) -> None:
    """Companies built from other folders stay. One that has left this folder goes."""
    current = {
        company.id: Source(company.keys.name, str(company.folder.resolve()))
        for company in (review.results.company for review in reviews)
    }
    others = {
        name: source
        for name, source in old.companies.items()
        if name not in current and Path(source.folder).parent != folder.resolve()
    }
    new.companies = others | current

    def carry(source: DiskDict[T], target: DiskDict[T]) -> None:
        target.update((key, source[key]) for key in source if key.split("/")[1] in others)

    carry(old.files, new.files)
    carry(old.jobs, new.jobs)
    carry(old.arriving, new.arriving)


@dataclass
class _Builder:
    out: Path
    stage: Path
    old: Manifest
    new: Manifest
    staged: DiskDict[None]
    pool: WorkerPool
    progress: Progress

    def run(self, planned: Callable[[], Iterable[Job]]) -> None:
        """The jobs are planned again for each pass, as an archive has too many to hold."""
        due = [not self._kept(job) for job in planned()]
        if not (total := sum(due)):
            return
        pool = self.pool if self.pool.started or total >= _JOBS_FOR_A_HELPER else WorkerPool()
        jobs, ahead = tee(compress(planned(), due))
        problems: list[Problem] = []
        with closing(pool.map(run, map(self._task, ahead))) as outcomes:
            for count, (job, outcome) in enumerate(zip(jobs, outcomes, strict=True), 1):
                problems += outcome.problems
                self.staged.update(dict.fromkeys(outcome.staged))
                self.new.files.update(outcome.files)
                self.new.jobs[job.name] = Done(
                    content_digest(job.arguments), job.look.pages, [*outcome.files]
                )
                self.progress(count, total)
        if problems:
            raise InputError(*problems)

    def _kept(self, job: Job) -> bool:
        """A job that is up to date keeps its files in the new manifest."""
        done = self.old.jobs.get(job.name)
        if (
            not done
            or done.content != content_digest(job.arguments)
            or (done.look != job.look.pages and job.wanted)
        ):
            return False
        files = self._files_of(done)
        if not all(path in files and files[path].is_at(self.out / path) for path in done.paths):
            return False
        self.new.jobs[job.name] = done
        self.new.files.update(files)
        return True

    def _task(self, job: Job) -> tuple[Job, Bench]:
        earlier = self._files_of(done) if (done := self.old.jobs.get(job.name)) else {}
        ready = replace(job, arguments=tuple(map(resolved, job.arguments)))
        return ready, Bench(job.look, self.out, self.stage, earlier=earlier)

    def _files_of(self, done: Done) -> dict[str, File]:
        return {path: file for path in done.paths if (file := self.old.files.get(path))}
