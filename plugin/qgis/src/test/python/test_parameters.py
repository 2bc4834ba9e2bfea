"""What QGIS shows before a run."""

import configparser
import re
import unittest

from host import DATA, PLUGIN, registry
from qgis.core import QgsProcessingParameterDefinition


def algorithms():
    return registry.providerById("terrafit").algorithms()


def parameters(name):
    return registry.algorithmById(f"terrafit:{name}").parameterDefinitions()


def in_front(parameter):
    advanced = parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagAdvanced
    return not advanced and not parameter.isDestination()


class ParametersTest(unittest.TestCase):
    def test_every_process_of_the_reference_is_an_algorithm(self):
        reference = (DATA.parents[1] / "docs" / "reference.md").read_text("utf-8")
        processes = re.findall(r"^\| `(terrafit:\w+)`", reference, re.MULTILINE)

        self.assertIn("terrafit:Fit", processes)
        self.assertCountEqual([a.id() for a in algorithms()], map(str.lower, processes))

    def test_fit_has_few_options_in_front(self):
        front = [p.name() for p in parameters("fit") if in_front(p)]
        made = [
            p.name()
            for p in parameters("fit")
            if p.isDestination() and p.createByDefault()
        ]

        self.assertCountEqual(front, ["INPUT", "VALUE", "METHOD", "CELL", "EXTENT"])
        self.assertEqual(made, ["OUTPUT", "ERROR"])

    def test_texts_that_name_things_get_their_own_widgets(self):
        types = {p.name(): p.type() for p in parameters("fit")}

        for name in ("VALUE", "WEIGHT_FIELD", "DZDX", "DIP_DIRECTION"):
            self.assertEqual(types[name], "field", name)
        self.assertEqual((types["TO_CRS"], types["EXTENT"]), ("crs", "extent"))

    def test_a_method_has_only_its_own_options(self):
        names = [p.name() for p in parameters("kriging")]

        self.assertIn("NUGGET", names)
        self.assertFalse({"METHOD", "TENSION"} & set(names))

    def test_every_parameter_has_help_and_a_label_of_its_own(self):
        for algorithm in algorithms():
            own = algorithm.parameterDefinitions()
            self.assertEqual([p.name() for p in own if not p.help()], [])
            self.assertEqual(len({p.description() for p in own}), len(own))
            self.assertLessEqual(len(list(filter(in_front, own))), 6)

    def test_metadata_admits_qgis_3_22_to_4(self):
        metadata = configparser.ConfigParser()
        metadata.read(PLUGIN / "metadata.txt")
        general = metadata["general"]

        self.assertRegex(general["version"], r"^\d+\.\d+")
        self.assertEqual(general["qgisMinimumVersion"], "3.22")
        self.assertEqual(general["qgisMaximumVersion"], "4.99")
