"""Describes the hardware and the programs' versions."""

import os
import platform
import re
import subprocess
from pathlib import Path

from .contenders import ROOT


def describe(launcher: Path) -> str:
    processor = find(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    home = os.environ.get("JAVA_HOME")
    programs = {
        "Terrafit": [str(launcher), "--version"],
        "Java": [f"{home}/bin/java" if home else "java", "-version"],
        "GMT": ["gmt", "--version"],
        "SAGA": ["saga_cmd", "--version"],
        "GDAL": ["gdal_grid", "--version"],
    }
    versions = {
        name: find(r"(\d+(?:\.\d+)+)", output(command))
        for name, command in programs.items()
    }
    commit = output(["git", "-C", str(ROOT), "describe", "--always", "--dirty"]).strip()
    if commit and launcher.parent == ROOT:
        versions["Terrafit"] += f" ({commit})"
    software = ", ".join(
        f"{name} {number}" for name, number in versions.items() if number
    )
    options = os.environ.get("JAVA_OPTS")
    return (
        f"{len(os.sched_getaffinity(0))} cores of {processor or platform.machine()},"
        f" {gigabytes:.0f} GB of memory, {platform.system()}.\n{software}."
    ) + (f"\n`JAVA_OPTS` was `{options}`." if options else "")


def find(pattern: str, text: str) -> str:
    match = re.search(pattern, text)
    return match[1] if match else ""


def output(command: list[str]) -> str:
    """Returns what a program prints, or nothing if it is absent or fails."""
    try:
        return subprocess.check_output(command, stderr=subprocess.STDOUT, text=True)
    except (OSError, subprocess.CalledProcessError):
        return ""
