"""Runs a pipeline of programs, and measures it from outside."""

import os
import signal
import subprocess
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

# Linux starts a child's peak memory at its parent's, so the parent must be small.
GNU_TIME = "/usr/bin/time"


class Failure(Exception):
    """A run that gave no result."""


@dataclass(frozen=True)
class Timing:
    seconds: float
    cpu_seconds: float
    megabytes: float  # the sum of the stages' peak resident memory
    stolen: float  # the share of all cores' time that the hypervisor took
    others: float  # the share that went to other processes


def measure(stages: Sequence[Sequence[str]], folder: Path, timeout: float) -> Timing:
    """Runs the stages in a folder, each piped into the next."""
    log = folder / "messages.log"
    usages = [folder / f"usage-{index}" for index in range(len(stages))]
    processes: list[subprocess.Popen[bytes]] = []
    alarm = threading.Timer(timeout, stop, [processes])
    before, start = machine_seconds(), time.perf_counter()
    alarm.start()
    try:
        with open(log, "wb") as messages:
            for stage, usage in zip(stages, usages):
                source = processes[-1].stdout if processes else None
                process = subprocess.Popen(
                    [GNU_TIME, "--format=%M %U %S", f"--output={usage}", *stage],
                    stdin=source or subprocess.DEVNULL,
                    stdout=messages if usage == usages[-1] else subprocess.PIPE,
                    stderr=messages,
                    cwd=folder,
                    start_new_session=True,
                )
                processes.append(process)
                if source:
                    source.close()
        codes = [process.wait() for process in processes]
        seconds = time.perf_counter() - start
    finally:
        alarm.cancel()
        stop(processes)
    total, busy, stolen = (b - a for a, b in zip(before, machine_seconds()))
    if seconds >= timeout:
        raise Failure(f"stopped after {timeout:g} s")
    if any(codes):
        said = log.read_text(errors="replace").strip().splitlines() or ["no message"]
        last = [line for line in said if not line[:1].isspace()][-1]
        raise Failure(f"exit {next(filter(None, codes))}: {last.strip()}")
    kilobytes, user, system = (
        sum(map(float, column))
        for column in zip(*(usage.read_text().split() for usage in usages))
    )
    cpu, total = user + system, max(total, seconds)
    others = max(0, busy - cpu) / total
    return Timing(seconds, cpu, kilobytes / 1024, stolen / total, others)


def stop(processes: list["subprocess.Popen[bytes]"]) -> None:
    for process in processes:
        if process.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)
            process.wait()


def machine_seconds() -> tuple[float, float, float]:
    """Returns all cores' seconds since boot: in all, at work, and stolen."""
    ticks = Path("/proc/stat").read_text().split()[1:9]
    seconds = [int(count) / os.sysconf("SC_CLK_TCK") for count in ticks]
    idle, waiting, stolen = seconds[3], seconds[4], seconds[7]
    return sum(seconds), sum(seconds) - idle - waiting - stolen, stolen


def warm(source: Path) -> None:
    """Reads a file and its sidecars, so that no contender waits for the disk."""
    for file in source.parent.glob(f"{source.stem}.*"):
        with open(file, "rb", buffering=0) as stream:
            while stream.read(1 << 20):
                pass
