# The built-in example. Paths are relative to this file; units are m, kPa, kN/m³ and degrees.
name: Loma del Peyé (invented terrain)
notice: >-
  The terrain, geology, logs and buildings are invented.
  This is an example, and no assessment of the real hill.
language: en  # or es
output: ../results

inputs:
  dem: ../data/dem.tif
  geology: {path: ../data/geology.geojson, unit_field: unit}
  materials: ../data/materials.csv
  # The rest is optional.
  area: ../data/area.geojson  # the ground to map
  boreholes: ../data/boreholes.csv
  samples: ../data/samples.csv
  faults: ../data/faults.geojson
  sections: {path: ../data/sections.geojson, name_field: name}
  assets: ../data/assets.geojson
  erosion: ../data/erosion.geojson
  works: ../data/works.geojson

materials:  # from the top down, with the thickness of each layer from a survey. Without one, use ground.strata
  limestone: {thickness: {path: ../data/thickness.tif, band: 1}, below: silty_clay}
  silty_clay: {thickness: {path: ../data/thickness.tif, band: 2}, below: sand}
  sand: {thickness: {path: ../data/thickness.tif, band: 3}, below: clayey_siltstone}
  clayey_siltstone: {thickness: {path: ../data/thickness.tif, band: 4}, below: sandy_siltstone}
  sandy_siltstone: {thickness: {path: ../data/thickness.tif, band: 5}, below: bedrock}

ground:
  borehole_range: 150  # a borehole changes nothing farther away

scenarios:  # the first three are those of Fonseca and Ruiz (2015)
  CS-CNA: {description: Earthquake and water, kh: 0.15, kv: 0.10, water: {ru: 0.5}}
  CS-SNA: {description: Earthquake on dry ground, kh: 0.15, kv: 0.10}
  SS-CNA: {description: Water and no earthquake, water: {ru: 0.5}}
  SS-CNA-works: {description: Water after mesh and drains, water: {ru: 0.5}, works: true}

analysis:
  method: spencer
  max_length: 400  # in an earthquake, slides from the quarries can be longer than the default of 200 m
  quality: standard  # or draft, for a quick first look

classes:  # by factor of safety, worst first
  - {name: High, below: 1.2}
  - {name: Medium, below: 1.5}
  - {name: Low}

mitigation: {scenario: SS-CNA, places: 5}  # rank the places that need works
