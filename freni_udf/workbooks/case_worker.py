"""Computing the cases of a batch, in this process or in several."""

from __future__ import annotations

import gc
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from freni_udf import progress
from freni_udf.batch.columns import Answer, Columns
from freni_udf.batch.table import Case
from freni_udf.engine.case_runner import CaseRunner
from freni_udf.engine.engines import Engines, open_workbook
from freni_udf.engine.failures import Failure
from freni_udf.errors import FreniError, Refusal
from freni_udf.inputs import Form
from freni_udf.inputs.listing import by_place, value_at
from freni_udf.workbooks.opening import ComputedWorkbook
from freni_udf.xlsx.limits import room_for_deep_formulas

# Another process takes about this many cases' time to start: of cases that give only values, and that give files.
_WORTH_A_PROCESS = {False: 150, True: 3}
# Few enough that progress is seen, and that an interrupted run ends at once.
_CASES_AT_A_TIME = {False: 20, True: 1}


class Job(NamedTuple):
    """All that a process needs to compute cases."""

    path: Path
    content: bytes
    inputs: Sequence[str]
    show: Sequence[str]
    wants_workbooks: bool
    wants_reports: bool
    language: str | None
    keep_unknown: bool

    @property
    def wants_files(self) -> bool:
        """Whether each case gives a file, for which the whole workbook must be computed."""
        return self.wants_workbooks or self.wants_reports


class Done(NamedTuple):
    """A case's values, and the content of its files where they were asked for."""

    answer: Answer
    workbook: bytes | None = None
    report: bytes | None = None


class Worker:
    """Computes one case after another, each from the workbook as it is in the file."""

    def __init__(self, job: Job, engines: Engines, form: Form | None = None) -> None:
        self.job, self.engines = job, engines
        self.form = form or Form(open_workbook(job.path, job.content))
        self.columns = Columns(self.form, job.inputs, job.show)

    @cached_property
    def _runner(self) -> CaseRunner:
        return CaseRunner(self.form.book, self.columns.inputs, self.job.keep_unknown)

    def _values_alone(self, case: Case) -> Done:
        return Done(self.columns.answer(self._runner.values(self.form.changes(case.settings), self.columns.wanted)))

    def kept(self) -> list[Failure]:
        """Compute the workbook as it stands, and list the values that were kept. Refuses what no case could mend."""
        if self.engines.engine == "builtin":
            return self._runner.outcome({}).kept
        return ComputedWorkbook(self.job.path, self.job.content, self.engines).kept

    def _in_full(self, case: Case, stem: str) -> Done:
        """By the very steps of `recalc` and `report`."""
        job = self.job
        computed = ComputedWorkbook(job.path, job.content, self.engines, case.settings)
        sheets, fresh = dict(zip(self.form.book.sheets, computed.book.sheets)), by_place(computed.results)
        answer = self.columns.answer([value_at((sheets[sheet], at), fresh) for sheet, at in self.columns.wanted])
        report = None
        if job.wants_reports:
            from freni_udf.workbooks.reporting import typeset_report

            report = typeset_report(computed, job.language, stem + job.path.suffix, computed.fresh_content)[0].content
        return Done(answer, computed.fresh_content if job.wants_workbooks else None, report)

    def compute(self, case: Case, stem: str) -> Done:
        """One case, whose files will be called `stem`. What is wrong with it alone becomes its problem."""
        if case.problem:
            return Done(Answer((), case.problem))
        try:
            if self.job.wants_files or self.engines.engine != "builtin":
                with progress.silenced():
                    return self._in_full(case, stem)
            return self._values_alone(case)
        except FreniError as error:
            return Done(Answer((), str(error)))

    def compute_some(self, cases: Sequence[tuple[Case, str]]) -> list[Done]:
        """Several cases. Our processes turn automatic collection off, for speed, so garbage is cleared here."""
        done = [self.compute(*case) for case in cases]
        if not gc.isenabled():
            gc.collect(1)
        return done


_worker_here: list[Worker] = []


@room_for_deep_formulas()
def _start_process(job: Job) -> None:
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    # Ctrl+C reaches every process. The first one alone writes files, and it ends the others.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()
    threading.Thread(target=end_with_parent, daemon=True).start()
    _worker_here.append(Worker(job, Engines("builtin", job.keep_unknown)))


@room_for_deep_formulas()
def _compute_in_process(cases: Sequence[tuple[Case, str]]) -> list[Done]:
    return _worker_here[0].compute_some(cases)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Processes that are started meanwhile do not see Ctrl+C, even before they can choose to ignore it."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Team:
    """This process and up to `processes` − 1 others, if there is work enough. The others start at once."""

    def __init__(self, worker: Worker, cases: Sequence[tuple[Case, str]], processes: int) -> None:
        wants_files = worker.job.wants_files
        size = _CASES_AT_A_TIME[wants_files]
        self._worker, self._lots = worker, [cases[start : start + size] for start in range(0, len(cases), size)]
        self._others = min(processes, len(cases) // _WORTH_A_PROCESS[wants_files]) - 1
        self._pool: Executor | None = None
        self._futures: dict[int, Future[list[Done]]] = {}

    def __enter__(self) -> Team:
        if self._others > 0 and self._worker.engines.engine == "builtin":
            from concurrent.futures.process import ProcessPoolExecutor
            from multiprocessing import get_context

            # Not forked: Typst keeps threads, which a fork would copy locked.
            self._pool = ProcessPoolExecutor(self._others, get_context("spawn"), _start_process, (self._worker.job,))
            with _interrupts_held():
                self._futures = {n: self._pool.submit(_compute_in_process, lot) for n, lot in enumerate(self._lots)}
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def __iter__(self) -> Iterator[Done]:
        """What each case gives, in order."""
        done_here: dict[int, list[Done]] = {}
        untried = iter(range(len(self._lots)))
        for number, lot in enumerate(self._lots):
            future = self._futures.pop(number, None)
            # While another process is on this lot, take over the next ones that nobody has begun.
            while future and not future.done() and (later := next(untried, None)) is not None:
                if later in self._futures and self._futures[later].cancel():
                    done_here[later] = self._worker.compute_some(self._lots[later])
            if future is None:
                yield from self._worker.compute_some(lot)
                continue
            try:
                yield from done_here.pop(number) if future.cancelled() else future.result()
            except BrokenExecutor:
                raise Refusal("a process that was computing cases ended before it had finished") from None
