"""Runs cases in turn, and keeps what each run showed."""

import json
import shutil
import statistics
import sys
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from .contenders import Contender, Stages
from .inputs import AnySurvey, Inputs
from .scoring import Score, score
from .timing import Failure, Timing, measure, warm


@dataclass
class Result:
    """The runs of one command. A problem, once met, voids them all."""

    label: str
    timings: list[Timing] = field(default_factory=list)
    score: Score | None = None
    skipped: str = ""
    failure: str = ""

    @property
    def measured(self) -> bool:
        return bool(self.timings) and not self.failure

    @property
    def seconds(self) -> float:
        return statistics.median(timing.seconds for timing in self.timings)

    @property
    def megabytes(self) -> float:
        return max(timing.megabytes for timing in self.timings)


class Case:
    """One contender, one survey and one grid."""

    def __init__(
        self,
        contender: Contender,
        survey: AnySurvey,
        cells: int,
        at_centres: bool = False,
    ) -> None:
        self.contender, self.survey, self.cells = contender, survey, cells
        self.at_centres = at_centres
        self.result = Result(
            f"{contender.name}-{survey.layout}-{survey.points}-to-{cells}"
        )


@dataclass(frozen=True)
class Runner:
    inputs: Inputs
    folder: Path  # takes runs.jsonl, and a folder for each command
    skip: Sequence[str]
    timeout: float
    once_above: float
    keep_rasters: bool

    def run_case(self, case: Case, keep_rasters: bool = False) -> None:
        contender, survey, result = case.contender, case.survey, case.result
        if contender.name in self.skip or survey.layout in self.skip:
            result.skipped = "skipped on request"
        elif not shutil.which(contender.program) and not result.skipped:
            result.skipped = f"skipped: {contender.program} is not installed"
            print(f"{result.label}: {result.skipped}", file=sys.stderr)
        if not self._is_due(result):
            return
        source = contender.source(self.inputs, survey)
        warm(source)
        stages = contender.stages(source, survey, case.cells)
        folder = self._time(stages, result)
        if result.measured and not result.score:
            try:
                result.score = score(
                    folder / contender.output, survey, case.cells, case.at_centres
                )
            except (RuntimeError, ValueError) as error:  # GDAL raises the former
                result.failure = f"failed: {error}"
        self._record(stages, result)
        if not (keep_rasters or self.keep_rasters):
            for raster in folder.glob("surface.*"):
                raster.unlink()

    def run_command(self, command: list[str], result: Result) -> None:
        if self._is_due(result):
            self._time([command], result)
            self._record([command], result)

    def _is_due(self, result: Result) -> bool:
        slow = result.measured and result.seconds > self.once_above
        return not (slow or result.skipped or result.failure)

    def _time(self, stages: Stages, result: Result) -> Path:
        folder = self.folder / result.label
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        try:
            result.timings.append(measure(stages, folder, self.timeout))
        except Failure as failure:
            result.failure = f"failed: {failure}"
        return folder

    def _record(self, stages: Stages, result: Result) -> None:
        record: dict[str, object] = {"case": result.label, "command": stages}
        if result.failure:
            record["failure"] = said = result.failure
        else:
            timing = result.timings[-1]
            record |= asdict(timing) | (asdict(result.score) if result.score else {})
            said = f"{timing.seconds:.2f} s, {timing.cpu_seconds:.2f} s of CPU"
            said += f", {timing.megabytes:.0f} MB"
            said += f", RMSE {result.score.rmse:.4f}" if result.score else ""
        print(f"{result.label}: {said}", file=sys.stderr)
        with open(self.folder / "runs.jsonl", "a") as file:
            print(json.dumps(record), file=file)
