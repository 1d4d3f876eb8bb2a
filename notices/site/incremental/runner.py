"""Run the jobs that are due, and keep the files of the others."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path

from notices.common.problems import InputError, Problem
from notices.common.workers import Progress, WorkerPool
from notices.site.incremental.arguments import content_digest, resolved
from notices.site.incremental.jobs import Job, JobContext, run_job
from notices.site.incremental.manifest import FinishedJob, Manifest

_JOBS_WORTH_A_WORKER = 6
"""Fewer are done sooner than another process can start."""


@dataclass
class JobRunner:
    """Fills the `new` manifest with jobs and their files, running those that `old` lacks.

    It leaves the output folder as it is: what changed waits in `stage`.
    """

    out: Path
    stage: Path
    old: Manifest
    new: Manifest
    pool: WorkerPool
    progress: Progress
    staged: set[str] = field(default_factory=set)
    """The paths of the files that wait in `stage`."""

    def run(self, jobs: Iterable[Job]) -> None:
        """Bring these jobs up to date. Raises `InputError` with the problems of all that fail."""
        due = []
        for job in jobs:
            if self._is_up_to_date(job):
                self.new.jobs[job.name] = self.old.jobs[job.name]
                self.new.files.update(self.old.files_of(job.name))
            else:
                due.append(job)
        pool = self.pool if self.pool.started or len(due) >= _JOBS_WORTH_A_WORKER else WorkerPool()
        problems: list[Problem] = []
        with closing(pool.map(run_job, map(self._task, due))) as results:
            for count, (job, result) in enumerate(zip(due, results, strict=True), 1):
                problems += result.problems
                self.staged.update(result.staged)
                self.new.files.update(result.files)
                self.new.jobs[job.name] = FinishedJob(
                    content_digest(job.arguments), job.appearance.digest, [*result.files]
                )
                self.progress(count, len(due))
        if problems:
            raise InputError(*problems)

    def _is_up_to_date(self, job: Job) -> bool:
        last = self.old.jobs.get(job.name)
        if not last or last.arguments_digest != content_digest(job.arguments):
            return False
        if job.selected and last.appearance_digest != job.appearance.digest:
            return False
        files = self.old.files
        return all(path in files and files[path].is_at(self.out / path) for path in last.paths)

    def _task(self, job: Job) -> tuple[Job, JobContext]:
        ready = replace(job, arguments=tuple(map(resolved, job.arguments)))
        return ready, JobContext(job.appearance, self.out, self.stage, self.old.files_of(job.name))
