"""Words and tables, in Markdown, for results and targets."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from .runs import Result

MEASURES = ("Seconds:", "Range:", "Runs:", "Peak MB:", "RMSE:", "Covered:")


@dataclass(frozen=True)
class Target:
    claim: str
    measured: str
    verdict: str


def judge(
    claim: str, results: Sequence[Result], test: Callable[[], tuple[str, bool]]
) -> Target:
    """Tests a claim about the first result, if it and those it rests on are there."""
    if results[0].failure:
        return Target(claim, "the run failed", "**missed**")
    if not all(result.measured for result in results):
        return Target(claim, "", "not measured")
    measured, met = test()
    return Target(claim, measured, "met" if met else "**missed**")


def time_target(claim: str, ours: Result, other: Result, limit: float) -> Target:
    """Judges that ours takes at most `limit` times as long; below 1, as a speed-up."""

    def test() -> tuple[str, bool]:
        times = ours.seconds / other.seconds
        words = f"{1 / times:.2f} times as fast" if limit < 1 else f"{times:.2f} times"
        return words, times <= limit

    return judge(claim, [ours, other], test)


def rmse_target(claim: str, ours: Result, other: Result) -> Target:
    def test() -> tuple[str, bool]:
        if not (ours.score and other.score):
            return "not scored", False
        if ours.score.missing > other.score.missing:
            return f"{ours.score.missing} check points have no value", False
        times = ours.score.rmse / other.score.rmse
        return f"{times:.3f} times", times <= 1

    return judge(claim, [ours, other], test)


def measures(result: Result) -> list[str]:
    """Returns the cells under MEASURES."""
    if not result.measured:
        return [seconds(result)] + [""] * (len(MEASURES) - 1)
    times = [timing.seconds for timing in result.timings]
    spread = f"{min(times):.2f}-{max(times):.2f}" if len(times) > 1 else ""
    coverage = result.score.coverage if result.score else None
    covered = "" if coverage is None else f"{coverage:.1%}"
    megabytes = f"{result.megabytes:.0f}"
    return [seconds(result), spread, str(len(times)), megabytes, rmse(result), covered]


def rmse(result: Result) -> str:
    if not (result.measured and result.score):
        return ""
    missing = result.score.missing
    note = f" ({missing} without a value)" if missing else ""
    return f"{result.score.rmse:.4f}{note}"


def ratio(ours: Result, other: Result) -> str:
    measured = ours.measured and other.measured
    return f"{ours.seconds / other.seconds:.2f}" if measured else ""


def seconds(result: Result) -> str:
    if result.measured:
        return f"{result.seconds:.2f}"
    return result.failure or result.skipped or "not run"


def disturbances(results: Iterable[Result]) -> str:
    """Returns a paragraph about runs that lacked part of the machine, if any did."""
    timings = [timing for result in results for timing in result.timings]
    notes = []
    for cause, shares, limit in (
        ("CPU steal", [timing.stolen for timing in timings], 0.05),
        ("Other processes", [timing.others for timing in timings], 0.15),
    ):
        if count := sum(share > limit for share in shares):
            notes.append(
                f"{cause} took over {limit:.0%} of the machine in {count} of"
                f" {len(shares)} runs, and at worst {max(shares):.0%}."
            )
    return " ".join(notes)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Lays out a table. A heading that ends in a colon aligns its column right."""

    def line(cells: Iterable[str]) -> str:
        return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"

    rule = "".join("|--:" if name.endswith(":") else "|---" for name in headings) + "|"
    names = line(name.removesuffix(":") for name in headings)
    return "\n".join([names, rule, *map(line, rows)])
