"""Turns layers into files for the engine, as QGIS shows them and not as last saved."""

from __future__ import annotations

import csv
import os
import re
import shutil
from pathlib import Path
from typing import Iterator

from osgeo import gdal
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsMapLayer,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsRasterBlockFeedback,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRasterPipe,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

from .catalogue import Input
from .parameters import FILE, LAYERS
from .run import Run

_COMPRESSIONS = (None, "LZW", "DEFLATE", "ZSTD", "PACKBITS")


class Inputs:
    def __init__(self, run: Run) -> None:
        self._run = run
        # The files behind the layers, which no output may replace.
        self.originals: list[Path] = []
        # The fields of each layer, whose types an output that repeats them keeps.
        self.fields: list[QgsFields] = []

    def files(self, item: Input) -> list[Path]:
        files = [] if self._run.raw(item.id) is None else [self._single(item)]
        if item.kind == "measurements":
            files += [self._any(layer) for layer in self._layers()]
            if self._run.raw(FILE) is not None:
                files.append(Path(self._run.get("File", FILE)).absolute())
                self.originals.append(files[-1])
            if not files:
                raise QgsProcessingException(
                    f"Choose the measurements: a layer as {item.id}, or under Advanced"
                    f" a raster or point cloud as {LAYERS} or {FILE}."
                )
        return files

    def _layers(self) -> list[QgsMapLayer]:
        given = self._run.raw(LAYERS) or []
        layers = self._run.get("LayerList", LAYERS)
        if len(layers) < (len(given) if isinstance(given, list) else 1):
            raise QgsProcessingException(f"QGIS cannot open all of {LAYERS}: {given}.")
        return layers

    def _single(self, item: Input) -> Path:
        run = self._run
        if item.kind == "raster":
            layer = run.get("RasterLayer", item.id)
            if layer is None:
                message = run.algorithm.invalidRasterError(run.values, item.id)
                raise QgsProcessingException(message)
            return self._any(layer)
        source = run.get("Source", item.id)
        if source is None:
            message = run.algorithm.invalidSourceError(run.values, item.id)
            raise QgsProcessingException(message)
        return self._features(source, self._note(run.get("VectorLayer", item.id)))

    def _any(self, layer: QgsMapLayer) -> Path:
        original = self._note(layer)
        if isinstance(layer, QgsVectorLayer):
            source = QgsProcessingFeatureSource(layer, self._run.context)
            return self._features(source, original)
        if isinstance(layer, QgsRasterLayer):
            plain = original is not None and _is_plain_geotiff(layer, original)
            return original if original and plain else self._raster(layer)
        filtered = hasattr(layer, "subsetString") and layer.subsetString()
        if original and original.suffix.lower() in (".las", ".laz") and not filtered:
            return original
        raise QgsProcessingException(
            f"{layer.name()} is not a vector layer, a raster, or a LAS or LAZ file"
            " without a filter. Export it as one of these."
        )

    def _note(self, layer: QgsMapLayer | None) -> Path | None:
        """Returns the file behind a layer, if there is one."""
        if layer is None:
            return None
        file = _file_of(layer)
        if file is not None:
            self.originals.append(file)
        return file

    def _features(
        self, source: QgsProcessingFeatureSource, original: Path | None
    ) -> Path:
        self.fields.append(source.fields())
        if QgsWkbTypes.displayString(source.wkbType()) != "NoGeometry":
            return self._geopackage(source)
        file = self._run.new_file(source.sourceName(), "csv")
        with file.open("w", encoding="utf-8", newline="") as stream:
            table = csv.writer(stream)
            table.writerow(source.fields().names())
            table.writerows(map(_cell, row.attributes()) for row in self._rows(source))
        if original and original.with_suffix(".prj").is_file():
            shutil.copyfile(original.with_suffix(".prj"), file.with_suffix(".prj"))
        return file

    def _geopackage(self, source: QgsProcessingFeatureSource) -> Path:
        file = self._run.new_file(source.sourceName(), "gpkg")
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.layerName = "features"
        # Under the usual names, fields called fid or geom would be lost.
        options.layerOptions = [
            "FID=terrafit_row",
            "GEOMETRY_NAME=terrafit_shape",
            "SPATIAL_INDEX=NO",
        ]
        writer = QgsVectorFileWriter.create(
            str(file),
            source.fields(),
            QgsWkbTypes.linearType(source.wkbType()),
            source.sourceCrs(),
            self._run.context.transformContext(),
            options,
        )
        opened = writer.hasError() == QgsVectorFileWriter.WriterError.NoError
        try:
            for feature in self._rows(source):
                if not opened or not writer.addFeature(_straightened(feature)):
                    raise QgsProcessingException(
                        f"{source.sourceName()} cannot be written to Processing's"
                        f" temporary folder: {writer.errorMessage()}"
                    )
        finally:
            del writer  # closes the file
        return file

    def _rows(self, source: QgsProcessingFeatureSource) -> Iterator[QgsFeature]:
        self._run.feedback.setProgressText(f"Reading {source.sourceName()}")
        # The engine copes with invalid geometries, and counts what it skips.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
            self._run.check_cancelled()
            yield feature

    def _raster(self, layer: QgsRasterLayer) -> Path:
        if layer.width() <= 0:
            raise QgsProcessingException(
                f"{layer.name()} has no cells of its own. Export it as a GeoTIFF."
            )
        self._run.feedback.setProgressText(f"Reading {layer.name()}")
        file = self._run.new_file(layer.name(), "tif")
        pipe = QgsRasterPipe()
        pipe.set(layer.dataProvider().clone())
        stop = QgsRasterBlockFeedback()
        self._run.feedback.canceled.connect(
            stop.cancel, Qt.ConnectionType.DirectConnection
        )
        outcome = QgsRasterFileWriter(str(file)).writeRaster(
            pipe,
            layer.width(),
            layer.height(),
            layer.extent(),
            layer.crs(),
            self._run.context.transformContext(),
            stop,
        )
        self._run.check_cancelled()
        if outcome != QgsRasterFileWriter.WriterError.NoError:
            raise QgsProcessingException(
                f"{layer.name()} cannot be written to Processing's temporary folder."
            )
        return file


def _file_of(layer: QgsMapLayer) -> Path | None:
    registry = QgsProviderRegistry.instance()
    path = registry.decodeUri(layer.providerType(), layer.source()).get("path")
    return Path(path).absolute() if path and os.path.isfile(path) else None


def _is_plain_geotiff(layer: QgsRasterLayer, file: Path) -> bool:
    """Tells whether the engine would find in the file just what QGIS shows."""
    if file.suffix.lower() not in (".tif", ".tiff") or Path(layer.source()) != file:
        return False
    provider = layer.dataProvider()
    bands = range(1, layer.bandCount() + 1)
    if layer.crs() != provider.crs() or any(map(provider.userNoDataValues, bands)):
        return False
    dataset = gdal.Open(str(file))
    return (
        dataset is not None
        and dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") in _COMPRESSIONS
        and not _is_overridden(Path(f"{file}.aux.xml"))
    )


def _is_overridden(sidecar: Path) -> bool:
    """Most of GDAL's sidecars hold only statistics."""
    text = sidecar.read_bytes() if sidecar.is_file() else b""
    return re.search(rb"<(SRS|GeoTransform|NoDataValue|Scale|Offset)", text) is not None


def _straightened(feature: QgsFeature) -> QgsFeature:
    geometry = feature.geometry()
    if QgsWkbTypes.isCurvedType(geometry.wkbType()):
        feature.setGeometry(QgsGeometry(geometry.constGet().segmentize()))
    return feature


def _cell(value: object) -> object:
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODateWithMs)
    return None if isinstance(value, QVariant) else value  # NULL, before QGIS 4
