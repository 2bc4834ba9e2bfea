"""The suites that `everyday` runs: the jobs and sizes that most users have."""

import statistics
from collections.abc import Iterator, Sequence
from itertools import combinations

from . import reference
from .contenders import GMT, GMT_ON_CENTRES, OUTPUT, ROOT, Contender
from .contenders import terrafit, with_breaklines
from .runs import Case, Result, Runner
from .suites import Plan, Suite
from .tables import MEASURES, Target, judge, measures, ratio, rmse, seconds
from .tables import table, time_target

# More points take markedly less time if they take under this share of it.
LEAST_SHARE_OF_TIME = 0.8


class BesideGmt(Suite):
    """Terrafit and GMT take turns on each survey."""

    repeat = 3

    def __init__(self, gmt: Contender, ours: Sequence[Case]) -> None:
        self.pairs = [(case, Case(gmt, case.survey, case.cells)) for case in ours]
        self.cases = [case for pair in self.pairs for case in pair]

    def table(self) -> str:
        headings = ["Survey", "Points:", "Cells:", "Terrafit, s:", "GMT, s:", "Ratio:"]
        rows = []
        for ours, gmt in self.pairs:
            survey, both = ours.survey, (ours.result, gmt.result)
            grid = survey.grid(ours.cells)
            sizes = [f"{survey.points:,}", f"{grid.columns} x {grid.rows}"]
            times = [*map(seconds, both), ratio(*both)]
            rows.append([survey.layout, *sizes, *times, *map(rmse, both)])
        return table([*headings, "RMSE:", "GMT's RMSE:"], rows)


class RealSets(BesideGmt):
    heading = "Real surveys, with no options and with the error"

    def __init__(self, plan: Plan) -> None:
        ours = terrafit(plan.launcher, "default", "")
        surveys = [reference.real_set(plan.data, name) for name in reference.REAL_SETS]
        super().__init__(
            GMT_ON_CENTRES,
            [
                Case(ours, survey, plan.along(500 if survey.points < 50_000 else 1000))
                for survey in surveys
            ],
        )

    def table(self) -> str:
        ratios = self._ratios()
        if not ratios:
            return super().table()
        mean = statistics.geometric_mean(ratios.values())
        words = f"Geometric mean of {len(ratios)} ratios: {mean:.2f}."
        return f"{super().table()}\n\n{words}"

    def targets(self) -> Iterator[Target]:
        def mean() -> tuple[str, bool]:
            found = statistics.geometric_mean(self._ratios().values())
            return f"{found:.2f} times", found <= 0.9

        def worst() -> tuple[str, bool]:
            name, found = max(self._ratios().items(), key=lambda item: item[1])
            return f"{found:.2f} times, on {name}", found <= 2

        results = failures_first([ours.result for ours, _ in self.pairs])
        results += [gmt.result for _, gmt in self.pairs]
        who = "No options, real surveys"
        yield judge(f"{who}: geometric mean at most 0.9 of GMT's time", results, mean)
        yield judge(f"{who}: none over twice GMT's time", results, worst)

    def _ratios(self) -> dict[str, float]:
        return {
            ours.survey.layout: ours.result.seconds / gmt.result.seconds
            for ours, gmt in self.pairs
            if ours.result.measured and gmt.result.measured
        }


class Millions(BesideGmt):
    heading = "Millions of points, with `--method least-squares --no-error`"

    def __init__(self, plan: Plan) -> None:
        fast = "--method least-squares --no-error"
        ours = terrafit(plan.launcher, "least-squares", fast)
        surveys = [
            reference.generated(plan.data, round(points * plan.scale), plan.work)
            for points in plan.points
        ]
        super().__init__(GMT, [Case(ours, survey, plan.along()) for survey in surveys])

    def targets(self) -> Iterator[Target]:
        for ours, gmt in self.pairs:
            who = f"Least squares, {ours.survey.points:,} points of make-terrain"
            claim = f"{who}: 4 times as fast as GMT"
            yield time_target(claim, ours.result, gmt.result, 1 / 4)


class Sizes(Suite):
    heading = "More points on the same cells, with no options"
    repeat = 3
    # 240,000 and 260,000 lie on either side of the size at which tiling starts.
    POINTS = (10_000, 30_000, 100_000, 240_000, 260_000, 1_000_000)

    def __init__(self, plan: Plan) -> None:
        ours = terrafit(plan.launcher, "default", "")
        self.cases = [
            Case(ours, plan.survey("scatter", points), plan.along(1000))
            for points in self.POINTS
        ]

    def run(self, runner: Runner, repeat: int) -> Iterator[None]:
        """The sizes are compared with each other, so they take turns."""
        for case in list(self.cases) * repeat:
            runner.run_case(case)
            yield

    def table(self) -> str:
        rows = ([f"{c.survey.points:,}", *measures(c.result)] for c in self.cases)
        return table(["Points:", *MEASURES], rows)

    def targets(self) -> Iterator[Target]:
        def test() -> tuple[str, bool]:
            share, few, many = min(
                (b.result.seconds / a.result.seconds, a.survey.points, b.survey.points)
                for a, b in combinations(self.cases, 2)
            )
            words = f"{many:,} points take {share:.2f} times as long as {few:,}"
            return words, share >= LEAST_SHARE_OF_TIME

        claim = f"More points never take under {LEAST_SHARE_OF_TIME} of the time"
        yield judge(claim, failures_first(self.results()), test)


class Breaklines(Suite):
    heading = "Breaklines"
    repeat = 3
    HEAP = "512m"

    def __init__(self, plan: Plan) -> None:
        sample = ROOT / "test-data" / "jacksboro"
        plain = [str(plan.launcher), "fit", str(sample / "spot-heights.shp")]
        plain += ["-o", OUTPUT]
        creases = [*plain, "--breaklines", str(sample / "contours.shp")]
        heights = [*creases, "--breakline-value", "elevation"]
        self._readme = {
            "alone": (plain, Result("readme-plain")),
            "with contours as breaklines": (heights, Result("readme-breaklines")),
            "with contours as creases": (creases, Result("readme-creases")),
        }
        survey = plan.survey("scatter", 1e6)
        ours = with_breaklines(plan.launcher, self.HEAP)
        self.cases = [Case(ours, survey, plan.along())]
        self._large = f"{survey.points:,} points with breaklines and residuals"

    def results(self) -> list[Result]:
        return [result for _, result in self._readme.values()] + super().results()

    def run(self, runner: Runner, repeat: int) -> Iterator[None]:
        for command, result in list(self._readme.values()) * repeat:
            runner.run_command(command, result)
            yield
        yield from super().run(runner, 1)

    def table(self) -> str:
        titles = [f"The README's points {how}" for how in self._readme]
        titles += [f"{self._large}, `-Xmx{self.HEAP}`"]
        rows = ([title, *measures(r)] for title, r in zip(titles, self.results()))
        return table(["Run", *MEASURES], rows)

    def targets(self) -> Iterator[Target]:
        (_, (_, plain)), *others = self._readme.items()
        for how, (_, result) in others:
            claim = f"The README's points {how}: at most 5 times the plain run"
            yield time_target(claim, result, plain, 5)
        claim = f"{self._large}: in `-Xmx{self.HEAP}`"
        yield judge(claim, [self.cases[0].result], lambda: ("finished", True))


def failures_first(results: Sequence[Result]) -> list[Result]:
    """Orders results for `judge`, which takes a failure of the first for a miss."""
    return sorted(results, key=lambda result: not result.failure)
