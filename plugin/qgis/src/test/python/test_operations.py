"""The operations other than a plain fit, and batch mode."""

import re

from host import (
    QUICK,
    X0,
    Y0,
    Case,
    cells,
    good_points,
    memory_layer,
    places,
    registry,
)
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis.PyQt.QtWidgets import QTextEdit


class OperationsTest(Case):
    def test_a_fault_from_a_memory_layer_gives_a_clean_step(self):
        def step(x):
            return 0.0 if x < X0 + 50 else 100.0

        rows = [(f"PointZ({x} {y} {step(x)})",) for x, y in places()]
        line = f"LineString({X0 + 50} {Y0 - 50}, {X0 + 50} {Y0 + 150})"

        surface = self.process(
            "terrafit:hermite",
            INPUT=memory_layer("PointZ?crs=EPSG:32633", rows),
            FAULTS=memory_layer("LineString?crs=EPSG:32633", [(line,)]),
            CELL=4,
            **QUICK,
        )["OUTPUT"]

        self.assertLess(max(abs(z - step(x)) for x, _, z in cells(surface)), 1e-3)

    def test_a_batch_passes_only_what_is_set_and_outlives_a_failure(self):
        layer = good_points()
        dialog = BatchAlgorithmDialog(registry.createAlgorithmById("terrafit:fit"))
        panel = dialog.mainWidget()
        panel.addRow()
        column = panel.parameter_to_column
        for row, field in enumerate([None, "höhe"]):
            values = {"INPUT": layer.id(), "VALUE": field, "METHOD": 3, "CELL": 7.5}
            for name, value in values.items():
                panel.wrappers[row][column[name]].setParameterValue(value, self.context)
            output = panel.tblParameters.cellWidget(row + 1, column["OUTPUT"])
            output.setValue(self.file(f"{row}.tif"))

        dialog.runAlgorithm()

        log = dialog.findChild(QTextEdit, "txtLog").toPlainText()
        self.assertIn("several fields could be the value", log)
        self.assertEqual(self.files(), ["1.qml", "1.tif"])
        self.assert_plane(self.file("1.tif"))
        command = [line for line in log.splitlines() if line.startswith("terrafit fit")]
        self.assertCountEqual(
            re.findall(r"--([\w-]+)", command[-1]),
            ["value", "method", "cell", "output"],
        )
