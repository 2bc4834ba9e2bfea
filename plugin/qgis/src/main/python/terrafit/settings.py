"""The provider's page under Settings > Options > Processing."""

from __future__ import annotations

from qgis.core import QgsSettings
from qgis.PyQt.QtGui import QIcon

try:
    from processing.core.ProcessingConfig import ProcessingConfig, Setting
except ImportError:  # a script that runs QGIS without the Processing plugin
    ProcessingConfig = None

JAVA = "TERRAFIT_JAVA"
JAVA_OPTS = "TERRAFIT_JAVA_OPTS"
PAGE = "Settings > Options > Processing > Providers > Terrafit"


def register(group: str, icon: QIcon) -> None:
    if ProcessingConfig is None:
        return
    ProcessingConfig.settingIcons[group] = icon
    for name, label, kind in (
        (JAVA, "Java 17 or later (empty: JAVA_HOME, then PATH)", Setting.FILE),
        (JAVA_OPTS, "JAVA_OPTS (such as -Xmx8g)", Setting.STRING),
    ):
        setting = Setting(group, name, label, "", valuetype=kind)
        ProcessingConfig.addSetting(setting)
        setting.read()


def unregister() -> None:
    if ProcessingConfig is not None:
        for name in (JAVA, JAVA_OPTS):
            if name in ProcessingConfig.settings:
                ProcessingConfig.removeSetting(name)


def get(name: str) -> str:
    return str(QgsSettings().value(f"Processing/Configuration/{name}") or "").strip()
