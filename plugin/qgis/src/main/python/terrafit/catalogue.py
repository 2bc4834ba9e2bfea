"""The engine's operations, as the build describes them in catalogue.json."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path


def parameter_id(name: str) -> str:
    return name.upper().replace("-", "_")


@dataclass(frozen=True)
class Input:
    id: str
    name: str
    flag: str
    kind: str
    required: bool
    help: str

    @property
    def is_main(self) -> bool:
        return self.id == "INPUT"


@dataclass(frozen=True)
class Option:
    id: str
    name: str
    type: str
    group: str
    advanced: bool
    choices: list[str]
    default: object
    least: float | None
    most: float | None
    help: str

    @property
    def role(self) -> str:
        """The type, or what a text names: an Extent, a Crs or a Field."""
        if self.type != "String":
            return self.type
        if self.name == "extent":
            return "Extent"
        if self.name.split("-")[-1] == "crs":
            return "Crs"
        return "Field" if self.help.startswith(("A field", "The field")) else "String"


@dataclass(frozen=True)
class Output:
    id: str
    name: str
    flag: str | None
    kind: str
    delivery: str
    extensions: str
    unless: str | None
    help: str

    @property
    def is_main(self) -> bool:
        return self.id == "OUTPUT"


@dataclass(frozen=True)
class Operation:
    id: str
    words: list[str]
    summary: str
    inputs: list[Input]
    options: list[Option]
    outputs: list[Output]


def load() -> list[Operation]:
    text = Path(__file__).with_name("catalogue.json").read_text(encoding="utf-8")
    return [
        Operation(
            entry["id"],
            entry["words"],
            entry["summary"],
            [
                Input(id=parameter_id(item["name"]) if index else "INPUT", **item)
                for index, item in enumerate(entry["inputs"])
            ],
            [Option(id=parameter_id(o["name"]), **o) for o in entry["options"]],
            [
                Output(id=parameter_id(item["flag"] or item["name"]), **item)
                for item in entry["outputs"]
            ],
        )
        for entry in json.loads(text)
    ]
