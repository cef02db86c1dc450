"""A QGIS plugin that runs the installed ``hazardmap`` command. It imports nothing from that package."""


def classFactory(_interface: object) -> object:
    from .provider import Plugin

    return Plugin()
