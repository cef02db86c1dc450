"""The plugin's place in the Processing toolbox, and in its options."""

from __future__ import annotations

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsApplication, QgsProcessingProvider

from .algorithm import COMMAND_SETTING, say
from .explain import ExplainPoint
from .run import MapHazard, RunProject


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "hazardmap"

    def name(self) -> str:
        return "hazardmap"

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        setting = Setting(self.name(), COMMAND_SETTING, say("setting"), "", valuetype=Setting.FILE)
        ProcessingConfig.addSetting(setting)
        setting.read()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(COMMAND_SETTING)

    def loadAlgorithms(self) -> None:
        for algorithm in (MapHazard, RunProject, ExplainPoint):
            self.addAlgorithm(algorithm())


class Plugin:
    provider: Provider | None = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
