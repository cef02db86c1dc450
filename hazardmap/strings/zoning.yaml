# The zoning map, wherever it shows.
zoning_map: {en: Zoning map, es: Mapa de zonificación}
unknown_scenario:
  en: "zoning.scenarios: there is no scenario {scenario}. Choose from: {names}."
  es: "zoning.scenarios: no existe el escenario {scenario}. Elija entre: {names}."
worst_of:
  en: "Each place takes its worst class in these scenarios: {names}."
  es: "Cada lugar lleva su peor clase en estos escenarios: {names}."
only_one:
  en: The classes are those of the scenario {names}.
  es: Las clases son las del escenario {names}.
left_out:
  en: "These scenarios are left out, and may be worse: {names}."
  es: "Quedan fuera estos escenarios, que pueden ser peores: {names}."
own_limits:
  en: "Classes of {scenario}: {limits}."
  es: "Clases de {scenario}: {limits}."
soil_by_slope:
  en: "The depth of the soil ({least:g} to {most:g} m) is assumed from the slope, not measured."
  es: "El espesor del suelo (de {least:g} a {most:g} m) se supone a partir de la pendiente; no está medido."
soil_by_curvature:
  en: "The depth of the soil ({least:g} to {most:g} m) is assumed from the curvature of the ground, not measured."
  es: "El espesor del suelo (de {least:g} a {most:g} m) se supone a partir de la curvatura del terreno; no está medido."
with_fitted:
  en: "Some values of the ground were fitted to the landslides of {file}, and not measured."
  es: "Algunos valores del terreno no se midieron, sino que se ajustaron a los deslizamientos de {file}."
with_landslides:
  en: >-
    Each cell with any part of a mapped landslide is in the worst class: {hectares} ha, and {raised} ha of that for no other reason. The
    landslides' own reach is not traced.
  es: >-
    Cada celda con alguna parte de un deslizamiento inventariado está en la peor clase: {hectares} ha, de las cuales {raised} ha solo por
    ese motivo. No se traza el alcance de esos deslizamientos.
without_landslides:
  en: The mapped landslides are left out, so ground that has slid may show in any class.
  es: No incluye los deslizamientos inventariados; un terreno que ya se deslizó puede aparecer en cualquier clase.
proposed:
  en: >-
    The zoning map counts on the works or earthworks of {names}. It holds only once they are built; the ground may be
    worse today. To zone the ground as it is, give it a scenario without them.
  es: >-
    El mapa de zonificación cuenta con las obras o los movimientos de tierras de {names}. Solo vale cuando estén
    construidos; hoy el terreno puede ser peor. Para zonificar el terreno actual, incluya un escenario sin ellos.
changed: {en: "The zoning map changed class on {hectares} ha.", es: "El mapa de zonificación cambió de clase en {hectares} ha."}
or_landslide: {en: "{limits}, or a mapped landslide", es: "{limits}, o deslizamiento inventariado"}
not_scored:
  en: The zoning map is not scored, because it holds these same landslides.
  es: El mapa de zonificación no se evalúa, porque contiene estos mismos deslizamientos.
files:
  en: The file zoning.gpkg has each zone with its reason, and maps/zoning.pdf is the sheet to print.
  es: El archivo zoning.gpkg tiene cada zona con su motivo, y maps/zoning.pdf es el plano para imprimir.
assets: {en: Assets in each class of the zoning map, es: Elementos expuestos en cada clase de la zonificación}
asset_count: {en: Assets, es: Elementos}
zoning_verdict: {en: Class on the zoning map, es: Clase en el mapa de zonificación}
zoning_is_this: {en: This scenario is also the zoning map., es: Este escenario es también el mapa de zonificación.}
zoning_by_scenario: {en: "Set by the scenario {scenario}.", es: "La determina el escenario {scenario}."}
zoning_by_landslide: {en: A landslide is mapped here., es: Aquí hay un deslizamiento inventariado.}
