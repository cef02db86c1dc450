"""Styles and a project for QGIS, written as the XML that it reads. Nothing here needs QGIS."""
