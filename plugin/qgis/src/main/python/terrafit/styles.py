"""Gives loaded results the styles that the engine made for their values."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
)

_MARK = b"Written by Terrafit"


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: str) -> None:
        super().__init__()
        self._style = style

    def postProcessLayer(
        self,
        layer: QgsMapLayer,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        crs = layer.crs()
        layer.loadNamedStyle(self._style)
        layer.setCrs(crs)
        layer.triggerRepaint()
        _waiting.discard(self)


# Without a reference from Python, QGIS would lose the override above.
_waiting: set[_Styler] = set()


class Styles:
    """Hands out the styles of one run."""

    def __init__(self, context: QgsProcessingContext, inputs: list[Path]) -> None:
        self._context = context
        self._claimed = {file.resolve().with_suffix(".qml") for file in inputs}

    def give(self, staged: Path, destination: str) -> None:
        style = staged.with_suffix(".qml")
        if not style.exists():
            return
        if os.path.isfile(destination):
            self._save_beside(style, Path(destination))
        # Processing, unlike the rest of QGIS, ignores the style beside a file.
        if self._context.willLoadLayerOnCompletion(destination):
            kept = QgsProcessingUtils.generateTempFilename("style.qml")
            shutil.copyfile(style, kept)
            styler = _Styler(kept)
            _waiting.add(styler)
            details = self._context.layerToLoadOnCompletionDetails(destination)
            details.setPostProcessor(styler)

    def _save_beside(self, style: Path, file: Path) -> None:
        """As the command does, it spares an input's style and any the user saved."""
        for name in (file.with_suffix(".qml").name, f"{file.name}.qml"):
            target = file.resolve().with_name(name)
            ours = not target.exists() or _MARK in target.read_bytes()
            if ours and target not in self._claimed:
                self._claimed.add(target)
                shutil.copyfile(style, target)
                return
