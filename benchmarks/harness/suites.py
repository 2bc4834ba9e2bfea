"""The suites: what each runs, the table it gives and the targets it bears on."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal

from .contenders import GDAL_IDW, GDAL_LINEAR, GMT, OUTPUT, ROOT, SAGA, terrafit
from .layouts import Survey
from .runs import Case, Result, Runner
from .tables import MEASURES, Target, judge, measures, rmse_target, seconds
from .tables import table, time_target

METHODS = ("least-squares", "wqisa", "hermite", "loop", "kriging")
# Heap, points, metres along a side, cells along a side.
HEAPS = (
    ("256m", 5e6, 2000, 100),
    ("512m", 1e7, 2000, 2000),
    ("2g", 1e8, 20_000, 20_000),
)


@dataclass(frozen=True)
class Plan:
    launcher: Path
    points: Sequence[float]  # ascending
    scale: float  # of every area, so that densities stay
    seed: int
    data: Path  # the reference data
    work: Path

    def survey(self, layout: str, points: float, side: int = 2000) -> Survey:
        return Survey(layout, round(points * self.scale), self.along(side), self.seed)

    def along(self, count: float = 2000) -> int:
        """Scales the metres or the cells along a side."""
        return max(2, round(count * math.sqrt(self.scale)))


class Suite(ABC):
    heading: str
    repeat = 1
    cases: Sequence[Case] = ()

    def results(self) -> list[Result]:
        return [case.result for case in self.cases]

    def run(self, runner: Runner, repeat: int) -> Iterator[None]:
        """Yields after each run. Those on one survey take turns, to share any drift."""
        for survey in dict.fromkeys(case.survey for case in self.cases):
            for case in [case for case in self.cases if case.survey == survey] * repeat:
                runner.run_case(case)
                yield

    @abstractmethod
    def table(self) -> str:
        """Returns the results so far."""

    @abstractmethod
    def targets(self) -> Iterator[Target]:
        """Judges the results so far."""


class Peers(Suite):
    heading = "Beside the peers"
    repeat = 3

    def __init__(self, plan: Plan) -> None:
        fast = "--method least-squares --no-error"
        ours = [terrafit(plan.launcher, "least-squares", fast)]
        ours += [terrafit(plan.launcher, "default", "")]
        hermite = terrafit(plan.launcher, "hermite", "--method hermite")
        self._scatters = [plan.survey("scatter", count) for count in plan.points]
        uneven = [
            plan.survey(name, plan.points[0]) for name in ("clusters", "contours")
        ]
        cases = []
        for survey in self._scatters + uneven:
            contenders = [*ours, GMT, SAGA]
            if survey.points == self._scatters[0].points:
                contenders += [hermite, GDAL_LINEAR]
            if survey.layout == "scatter":  # no one radius suits the other layouts
                contenders += [GDAL_IDW]
            cases += [Case(each, survey, plan.along()) for each in contenders]
        self.cases = cases

    def table(self) -> str:
        rows = (
            [f"{case.survey.points:,} {case.survey.layout}", case.contender.title]
            + measures(case.result)
            for case in self.cases
        )
        return table(["Points", "Program", *MEASURES], rows)

    def targets(self) -> Iterator[Target]:
        for survey in self._scatters:
            by = {c.contender.name: c.result for c in self.cases if c.survey == survey}
            fast, default, gmt = by["least-squares"], by["default"], by["gmt"]
            who = f"Least squares, {survey.points:,} points"
            yield time_target(f"{who}: 3 times as fast as GMT", fast, gmt, 1 / 3)
            yield rmse_target(f"{who}: RMSE at most GMT's", fast, gmt)
            who = f"No options, {survey.points:,} points"
            yield time_target(f"{who}: at most 1.5 times GMT's time", default, gmt, 1.5)
            yield rmse_target(f"{who}: RMSE at most SAGA's", default, by["saga"])
            if "hermite" in by:
                who = f"Hermite, {survey.points:,} points"
                claim = f"{who}: twice as fast as `gdal_grid -a linear`"
                yield time_target(claim, by["hermite"], by["linear"], 1 / 2)


class Growth(Suite):
    heading = "Growth"

    def __init__(self, plan: Plan) -> None:
        few, many = (plan.survey("scatter", plan.points[0] / by) for by in (10, 1))
        coarse, fine = plan.along(2000 / math.sqrt(10)), plan.along()
        self._sizes = ((few, coarse), (many, coarse), (few, fine))
        options = {name: f"--method {name} --no-error" for name in METHODS}
        self._methods = [
            [Case(terrafit(plan.launcher, name, words), *size) for size in self._sizes]
            for name, words in (options | {"default": ""}).items()
        ]
        self.cases = [case for cases in self._methods for case in cases]

    def table(self) -> str:
        sizes = [f"{s.points:,} points to {n} x {n}, s:" for s, n in self._sizes]
        rows = (
            [cases[0].contender.title, *(seconds(case.result) for case in cases)]
            for cases in self._methods
        )
        return table(["Program", *sizes], rows)

    def targets(self) -> Iterator[Target]:
        for base, *larger in self._methods:
            for case, what in zip(larger, ("points", "cells")):
                who = base.contender.title
                claim = f"{who}, ten times the {what}: at most 12 times the time"
                yield time_target(claim, case.result, base.result, 12)


class Readme(Suite):
    heading = "The README example"
    repeat = 3

    def __init__(self, plan: Plan) -> None:
        lines = (ROOT / "README.md").read_text().splitlines()
        self._example = next(line for line in lines if line.startswith("./terrafit "))
        # Inputs are found in the checkout; outputs land in the run's own folder.
        self._command = [str(plan.launcher)] + [
            str(ROOT / word) if word.startswith("test-data/") else word
            for word in self._example.split()[1:]
        ]
        self._result = Result("readme")

    def results(self) -> list[Result]:
        return [self._result]

    def run(self, runner: Runner, repeat: int) -> Iterator[None]:
        for _ in range(repeat):
            runner.run_command(self._command, self._result)
            yield

    def table(self) -> str:
        row = [f"`{self._example}`", *measures(self._result)[:4]]
        return table(["Command", *MEASURES[:4]], [row])

    def targets(self) -> Iterator[Target]:
        result = self._result
        claim = "The README example: under 4 s"
        yield judge(
            claim, [result], lambda: (f"{seconds(result)} s", result.seconds < 4)
        )


class Memory(Suite):
    heading = "Memory"

    def __init__(self, plan: Plan) -> None:
        self.cases = [
            Case(
                terrafit(plan.launcher, heap, "", heap),
                plan.survey("scatter", points, side),
                plan.along(cells),
                at_centres=True,
            )
            for heap, points, side, cells in HEAPS
        ]

    def table(self) -> str:
        rows = (self._sizes(case) + measures(case.result) for case in self.cases)
        return table(["Points:", "Cells:", "Heap", *MEASURES], rows)

    def targets(self) -> Iterator[Target]:
        for case in self.cases:
            claim = "{} points to {} cells: in {}".format(*self._sizes(case))
            holes = case.result.score.missing if case.result.score else 0
            words = f"{holes} check points have no value" if holes else "finished"
            yield judge(claim, [case.result], lambda: (words, not holes))

    @staticmethod
    def _sizes(case: Case) -> list[str]:
        cells = f"{case.cells:,} x {case.cells:,}"
        return [f"{case.survey.points:,}", cells, f"`-Xmx{case.contender.name}`"]


class Seams(Suite):
    """Leaves a hillshade and a picture of the error, in which to look for seams."""

    heading = "Seams"

    def __init__(self, plan: Plan) -> None:
        survey = plan.survey("gaps", plan.points[0])
        self.cases = [
            Case(terrafit(plan.launcher, "default", ""), survey, plan.along())
        ]
        self._pictures = ""

    def run(self, runner: Runner, repeat: int) -> Iterator[None]:
        case = self.cases[0]
        runner.run_case(case, keep_rasters=True)
        if case.result.measured:
            surface = runner.folder / case.result.label / OUTPUT
            shade, error = (
                surface.with_name(n) for n in ("hillshade.png", "error.png")
            )
            gdal.DEMProcessing(str(shade), str(surface), "hillshade", format="PNG")
            source = gdal.Open(str(surface.with_suffix(".error.tif")))
            low, high = source.GetRasterBand(1).ComputeRasterMinMax(False)
            # The small exponent keeps the low errors among the points visible.
            options = f"-ot Byte -a_nodata 0 -scale {low} {high} 1 255 -exponent 0.3"
            gdal.Translate(str(error), source, options=options)
            self._pictures = f"\n\nLook at {shade} and {error}."
        yield

    def table(self) -> str:
        case = self.cases[0]
        row = [f"{case.survey.points:,} with gaps", *measures(case.result)]
        return table(["Points", *MEASURES], [row]) + self._pictures

    def targets(self) -> Iterator[Target]:
        return iter(())
