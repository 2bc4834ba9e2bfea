"""Finds a Java that can run the engine."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from pathlib import Path

from qgis.core import QgsProcessingException

from . import settings

LEAST_VERSION = 17

# Keeps a console from opening on Windows.
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)

_suitable: set[str] = set()


def find() -> str:
    """Returns the Java of the setting, else of JAVA_HOME, else of PATH."""
    chosen = settings.get(settings.JAVA)
    places: dict[str, str | None] = (
        {"The setting": chosen}
        if chosen
        else {"JAVA_HOME": os.environ.get("JAVA_HOME"), "PATH": shutil.which("java")}
    )
    faults = []
    for origin, place in places.items():
        if not place:
            faults.append(f"{origin} names no Java.")
            continue
        program = _program(Path(place.strip('"')))
        fault = _fault(program)
        if fault is None:
            return program
        faults.append(f"{origin} leads to {program}, which {fault}.")
    raise QgsProcessingException(
        f"Terrafit needs Java {LEAST_VERSION} or later. {' '.join(faults)} Install one,"
        f" such as Temurin from adoptium.net, and name it under {settings.PAGE}."
    )


def _program(place: Path) -> str:
    if not place.is_dir():
        return str(place)
    name = "java.exe" if os.name == "nt" else "java"
    programs = [place / folder / name for folder in ("bin", "", "Contents/Home/bin")]
    return str(next((file for file in programs if file.is_file()), programs[0]))


def _fault(program: str) -> str | None:
    if program in _suitable:
        return None
    try:
        answer = subprocess.run(
            [program, "-version"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=60,
            creationflags=NO_WINDOW,
        ).stdout
    except FileNotFoundError:
        return "does not exist"
    except (OSError, subprocess.TimeoutExpired):
        return "does not start"
    version = re.search(rb'version "(?:1\.)?(\d+)', answer)  # 1.8 is Java 8
    if version is None:
        return "does not answer as Java does"
    if int(version[1]) < LEAST_VERSION:
        return f"is Java {int(version[1])}"
    _suitable.add(program)
    return None
