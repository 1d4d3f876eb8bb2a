"""Bring an output folder up to date with a folder of companies."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from notices.checks.review import Review, Selection, verdict
from notices.engine.months import Month
from notices.inputs.problems import InputError, Problem
from notices.render.publisher import House, Publisher, house_of
from notices.site import pages
from notices.site.arguments import content_digest, resolved
from notices.site.install import install, staging
from notices.site.jobs import Bench, Job, look_of, product_digest, run
from notices.site.manifest import ROOTS, Done, Manifest, Source
from notices.site.plan import Plan, notice_name
from notices.workers import Crew, Progress, no_progress

_JOBS_FOR_A_HELPER = 6
"""Fewer are done sooner than another process can start."""
_INDEX = House(None, Publisher("ガス料金のお知らせ"))


@dataclass(frozen=True)
class Built:
    warnings: list[Problem]
    written: list[str]
    removed: list[str]
    drafts: list[str]


def build(
    folder: Path,
    reviews: list[Review],
    out: Path,
    selection: Selection,
    *,
    strict: bool = False,
    crew: Crew | None = None,
    progress: Progress = no_progress,
) -> Built:
    """A narrowed build adds only what is selected, and keeps what is already there true."""
    # Before anything is created. What is already built matters only to a narrowed build.
    narrowed = selection != Selection()
    _judge(reviews, selection, Manifest.read(out) if narrowed else Manifest(), strict)
    with staging(out) as stage:
        old = Manifest.read(out)
        warnings = _judge(reviews, selection, old, strict)
        product = product_digest()
        plans = [_plan(review, selection, old, product) for review in reviews]
        builder = _Builder(
            out, stage, old, _carried_over(old, folder, reviews), crew or Crew(), progress
        )
        builder.run(job for plan in plans for job in plan.documents())
        companies = sorted((name, source.name) for name, source in builder.new.companies.items())
        index = Job("site/index", look_of(_INDEX, product), pages.index, (companies,))
        builder.run([*(job for plan in plans for job in plan.pages(builder.new.files)), index])
        removed = install(out, stage, builder.staged, old, builder.new)
    drafts = [path for path in builder.new.files if path.startswith("drafts/")]
    return Built(warnings, builder.staged, removed, drafts)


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
        covers = partial(_covers, review.ledger.company.id, selection, old)
        problems += [
            p
            for p in review.concerning(covers)
            if not p.doubt or selection.covers(p.tariff, p.month)
        ]
    return verdict(problems, strict=strict)


def _plan(review: Review, selection: Selection, old: Manifest, product: str) -> Plan:
    company = review.ledger.company
    entries = [
        e
        for key, e in review.ledger.entries.items()
        if e.publish and _covers(company.id, selection, old, *key)
    ]
    return Plan(company.id, look_of(house_of(company), product), entries, selection.covers)


def _carried_over(old: Manifest, folder: Path, reviews: list[Review]) -> Manifest:
    """Companies built from other folders stay. One that has left this folder goes."""
    current = {
        company.id: Source(company.keys.name, str(company.folder.resolve()))
        for company in (review.ledger.company for review in reviews)
    }
    others = {
        name: source
        for name, source in old.companies.items()
        if name not in current and Path(source.folder).parent != folder.resolve()
    }
    return Manifest(
        {path: file for path, file in old.files.items() if path.split("/")[1] in others},
        {name: done for name, done in old.jobs.items() if name.split("/")[1] in others},
        others | current,
    )


@dataclass
class _Builder:
    out: Path
    stage: Path
    old: Manifest
    new: Manifest
    crew: Crew
    progress: Progress
    staged: list[str] = field(default_factory=list)

    def _due(self, jobs: Iterable[Job]) -> list[Job]:
        """The jobs that must run. The others keep their files."""
        due = []
        for job in jobs:
            done = self.old.jobs.get(job.name)
            if (
                done
                and done.content == content_digest(job.arguments)
                and (done.look == job.look.pages or not job.wanted)
                and all(
                    path in self.old.files and self.old.files[path].is_at(self.out / path)
                    for path in done.paths
                )
            ):
                self.new.jobs[job.name] = done
                self.new.files |= {path: self.old.files[path] for path in done.paths}
            else:
                due.append(job)
        return due

    def run(self, planned: Iterable[Job]) -> None:
        jobs = self._due(planned)
        crew = self.crew if self.crew.started or len(jobs) >= _JOBS_FOR_A_HELPER else Crew()
        problems: list[Problem] = []
        with closing(crew.map(run, map(self._task, jobs))) as outcomes:
            for count, (job, outcome) in enumerate(zip(jobs, outcomes, strict=True), 1):
                problems += outcome.problems
                self.staged += outcome.staged
                self.new.files |= outcome.files
                self.new.jobs[job.name] = Done.of(
                    content_digest(job.arguments), job.look.pages, outcome.files
                )
                self.progress(count, len(jobs))
        if problems:
            raise InputError(*problems)

    def _task(self, job: Job) -> tuple[Job, Bench]:
        paths = self.old.jobs[job.name].paths if job.name in self.old.jobs else ()
        earlier = {path: self.old.files[path] for path in paths if path in self.old.files}
        ready = replace(job, arguments=tuple(map(resolved, job.arguments)))
        return ready, Bench(job.look, self.out, self.stage, earlier=earlier)
