# The figures of sections.
elevation_axis: {en: Elevation (m), es: Cota (m)}
distance_axis: {en: "Distance (m), true to scale", es: "Distancia (m), sin exageración vertical"}
critical_enlarged: {en: "The critical slide, enlarged", es: "Deslizamiento crítico, ampliado"}
slip_surface: {en: Slip surface, es: Superficie de falla}
material: {en: Material, es: Material}
water_table: {en: Water table, es: Nivel freático}
drains: {en: "Drains, {depth} m deep", es: "Drenes a {depth} m de profundidad"}
crack:
  en: Tension crack {depth} m deep, with {water} m of water
  es: Grieta de tracción de {depth} m, con {water} m de agua
load: {en: "Load {pressure} kPa", es: "Carga de {pressure} kPa"}
earthquake: {en: "Earthquake: {coefficients}", es: "Sismo: {coefficients}"}

# The printed maps and the GIS styles.
scenario_named: {en: "Scenario {scenario}", es: "Escenario {scenario}"}
legend: {en: Legend, es: Leyenda}
about_map: {en: About this map, es: Acerca de este mapa}
scale: {en: "Scale 1:{scale} when printed at full size", es: "Escala 1:{scale} al imprimir a tamaño real"}
or_outside: {en: or outside the study area, es: o fuera del área de estudio}
reduced:
  en: At this scale a dot covers several cells, and shows the worst of them.
  es: A esta escala cada punto abarca varias celdas y muestra la peor de ellas.
map_method:
  en: >-
    Each cell of {cell} m holds the lowest factor of safety (FS) of any trial slide that would carry it away.
    Method: {method}, with slides up to {max_length} m long and {max_depth} m deep.
  es: >-
    Cada celda de {cell} m lleva el menor factor de seguridad (FS) de los deslizamientos de prueba que la arrastrarían.
    Método: {method}, con deslizamientos de hasta {max_length} m de longitud y {max_depth} m de profundidad.
to_bed:
  en: Along a buried weak bed, they go down to {depth} m.
  es: Sobre una capa débil enterrada llegan hasta {depth} m.
solved_finer:
  en: Slides are solved on finer cells of {size} m, and each cell of the map takes the lowest FS in it.
  es: Los deslizamientos se calculan en celdas más finas, de {size} m, y cada celda del mapa toma el menor FS que contiene.
contours: {en: "Contours every {interval} m", es: "Curvas de nivel cada {interval} m"}
works_mesh: {en: Anchored mesh, es: Malla anclada}
works_cut: {en: Proposed cut, es: Corte propuesto}
works_fill: {en: Proposed fill, es: Relleno propuesto}
chapter_earthworks: {en: Earthworks, es: Movimiento de tierras}
works_drain: {en: Drainage, es: Drenaje}
works_anchors: {en: Anchors, es: Anclajes}
works_nails: {en: Soil nails, es: Clavos (bulones)}
works_geogrid: {en: Geogrids, es: Geomallas}
doubt_sources:
  en: "Causes: {causes}. The report says what would settle each."
  es: "Causas: {causes}. El informe indica qué aclararía cada una."
doubt_on_page:
  en: The web map gives the cause at each place.
  es: El mapa web indica la causa en cada lugar.
depth: {en: Depth (m), es: Profundidad (m)}

# The report: its front page and chapters.
title: {en: Landslide hazard report, es: Informe de amenaza por deslizamientos}
contents: {en: Contents, es: Contenido}
date: {en: Date, es: Fecha}
author: {en: Author, es: Autor}
licence: {en: Licence number, es: Matrícula profesional}
revision: {en: Revision, es: Revisión}
signed_on: {en: Place and date, es: Lugar y fecha}
signature: {en: Signature and seal, es: Firma y sello}
unsigned:
  en: >-
    This report was computed from the data that its annexes list. It is an engineer's opinion only once the responsible
    engineer has checked those data and the results, and has signed below.
  es: >-
    Este informe se calculó con los datos que constan en sus anexos. Solo constituye un dictamen cuando el profesional
    responsable haya revisado esos datos y los resultados, y haya firmado a continuación.
two_licences:
  en: "`licence` and `license` are the same key. Keep one of them"
  es: "`licence` y `license` son la misma clave. Deje solo una"
figure: {en: Figure, es: Figura}
table: {en: Table, es: Tabla}
annex: {en: "Annex {letter}", es: "Anexo {letter}"}
area: {en: Area, es: Área}
cell: {en: Cell size, es: Tamaño de celda}
crs: {en: Coordinate system, es: Sistema de coordenadas}
chapter_summary: {en: Summary, es: Resumen}
chapter_signature: {en: Responsibility and contents, es: Responsabilidad y contenido}
chapter_zoning: {en: Zoning map, es: Mapa de zonificación}
chapter_susceptibility: {en: Statistical susceptibility, es: Susceptibilidad estadística}
chapter_doubt: {en: What is in doubt, es: Qué está en duda}
chapter_warnings: {en: Warnings, es: Advertencias}
chapter_scenarios: {en: Scenarios and maps, es: Escenarios y mapas}
chapter_exposure: {en: Exposure, es: Exposición}
chapter_mitigation: {en: Mitigation, es: Mitigación}
chapter_changes: {en: What changed, es: Qué cambió}
chapter_validation: {en: Validation, es: Validación}
chapter_ground: {en: Ground and materials, es: Terreno y materiales}
chapter_method: {en: Method, es: Método}
chapter_assets: {en: Assets most at risk, es: Elementos más expuestos}
chapter_references: {en: References, es: Referencias}
chapter_boreholes: {en: Borehole logs and water levels, es: Registros de sondeos y niveles de agua}
chapter_inputs: {en: Inputs, es: Datos de entrada}
chapter_sections: {en: Sections, es: Secciones}
classes_by_fs:
  en: >-
    The ground is classed by its factor of safety (FS): the strength that holds a slope, divided by the forces that
    drive it down. Below 1, the slope is expected to fail.
  es: >-
    El terreno se clasifica por su factor de seguridad (FS): la resistencia que sostiene una ladera, dividida por las
    fuerzas que tienden a moverla. Por debajo de 1 cabe esperar que falle.
outside_area:
  en: Ground outside the study area is grey too, and is not counted.
  es: El terreno fuera del área de estudio también va en gris, y no se cuenta.
cut:
  en: The first {shown} of {total} are shown; all are in {path}.
  es: Se muestran {shown} de {total}; la lista completa está en {path}.
scenario: {en: Scenario, es: Escenario}
class: {en: Class, es: Clase}
hectares: {en: Area (ha), es: Área (ha)}
share: {en: Share, es: Proporción}
fs: {en: FS, es: FS}
rank: {en: "No.", es: N.º}

# Doubt and warnings.
doubt:
  en: >-
    Some classes rest on something that the data do not settle. That ground is hatched on the maps, and may be less
    stable than its class says. This matters most in the best class: settle the doubt before building there.
  es: >-
    Algunas clases dependen de algo que los datos no aclaran. Ese terreno va rayado en los mapas y puede ser menos
    estable de lo que indica su clase. Importa sobre todo en la mejor clase: aclare la duda antes de construir allí.
doubt_areas: {en: Ground in doubt (ha), es: Terreno en duda (ha)}
doubt_areas_note:
  en: A place can have several causes, so they may add up to more than the total.
  es: Un lugar puede tener varias causas, por lo que su suma puede superar el total.
doubt_causes: {en: What would settle it, es: Qué lo aclararía}
cause: {en: Cause, es: Causa}
any_cause: {en: Any cause, es: Cualquier causa}
rests_on: {en: What the class rests on, es: De qué depende la clase}
settled_by: {en: What is needed, es: Qué hace falta}
warnings_order:
  en: Those about the data come first, by how much ground they could change; then how the files were read; then the search.
  es: Primero van las relativas a los datos, según cuánto terreno podrían cambiar; luego, cómo se leyeron los archivos; después, la búsqueda.

# Scenarios and maps.
compared: {en: Hectares in each class, es: Hectáreas en cada clase}
compared_note:
  en: Ground in doubt is also counted in its class. The last column is a share of the analysed ground.
  es: El terreno en duda se cuenta también en su clase. La última columna es una proporción del terreno analizado.
below_one: {en: FS below 1, es: FS menor que 1}
proposal:
  en: A proposal, not the ground as it is. It holds only once its works are built.
  es: Es una propuesta, no el terreno actual. Solo vale una vez construidas sus obras.
baseline:
  en: >-
    The dry, static baseline is the scenario {scenario}. With no water and no earthquake, {hectares} ha are in the class
    {worst}, and {failing} of the analysed ground has an FS below 1.
  es: >-
    La condición de referencia, seca y estática, es el escenario {scenario}. Sin agua ni sismo, {hectares} ha están en la
    clase {worst}, y el {failing} del terreno analizado tiene un FS menor que 1.
no_baseline:
  en: There is no dry, static baseline, so nothing checks that the slopes that stand today also stand in the analysis.
  es: No hay una condición de referencia seca y estática, por lo que nada comprueba que las laderas que hoy están en pie lo estén también en el análisis.
add_baseline:
  en: "To have one, add a scenario with no water and no earthquake to the project file, such as “dry: {{}}”."
  es: "Para tenerla, añada al archivo del proyecto un escenario sin agua ni sismo, como «seco: {{}}»."
only_shallow: {en: Shallow slides, es: Superficiales}
only_deep: {en: Deep slides, es: Profundos}
by_depth: {en: Shallow and deep slides, es: Deslizamientos superficiales y profundos}
by_depth_note:
  en: Slides up to {depth} m deep, and deeper ones. Neither map alone gives the hazard class, which is the worse of the two.
  es: Deslizamientos de hasta {depth} m de profundidad, y más profundos. La clase de amenaza no es la de uno solo de los mapas, sino la peor de las dos.
hazard_map: {en: Hazard classes, es: Clases de amenaza}
failure_map: {en: Time to failure, es: Tiempo hasta la falla}
failure_map_note:
  en: Hours from the start of the rain until the FS is below 1. Ground that does not fail may still be in a hazardous class.
  es: Horas desde el inicio de la lluvia hasta que el FS baja de 1. El terreno que no falla puede estar igualmente en una clase de amenaza.
displacement_map: {en: Displacement in the earthquake, es: Desplazamiento durante el sismo}
displacement_map_note:
  en: >-
    D is the permanent movement of a rigid sliding block (Newmark's method). It is an index for comparing slopes,
    not a forecast of how far the ground will move.
  es: >-
    D es el movimiento permanente de un bloque rígido deslizante (método de Newmark). Es un índice para comparar
    laderas, no un pronóstico de cuánto se moverá el terreno.
performance_map: {en: Expected performance, es: Desempeño esperado}
performance_map_note:
  en: β is the reliability index of the least reliable slide in each cell. The higher it is, the less likely a failure.
  es: β es el índice de confiabilidad del deslizamiento menos confiable de cada celda. Cuanto mayor es, menos probable es la falla.
probability_map: {en: Probability of failure, es: Probabilidad de falla}
probability_map_note:
  en: P is the chance that the FS is below 1 if the scenario happens. It reflects only the stated scatter of the materials.
  es: P es la probabilidad de que el FS sea menor que 1 si ocurre el escenario. Solo refleja la dispersión indicada para los materiales.
annual_map: {en: Annual probability of failure, es: Probabilidad anual de falla}
annual_map_note:
  en: >-
    P adds, over the scenarios that state an annual probability, that probability times their probability of failure.
    The sum assumes that they are distinct events: overlapping ones count twice, and events that no scenario describes
    are left out.
  es: >-
    P suma, para los escenarios con probabilidad anual, el producto de esta por su probabilidad de falla. La suma supone
    que son sucesos distintos: los que se solapan cuentan dos veces y los que ningún escenario describe quedan fuera.
balance: {en: Soil-water balance, es: Balance hídrico del suelo}
balance_note:
  en: Schosinsky's monthly balance, in mm unless stated. ET is evapotranspiration; storage is that of the root zone at the month's end.
  es: Balance mensual de Schosinsky, en mm salvo indicación. ET es la evapotranspiración; la reserva es la de la zona de raíces al final del mes.
month: {en: Month, es: Mes}
months:
  en: Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec
  es: Ene Feb Mar Abr May Jun Jul Ago Sep Oct Nov Dic
balance_rainfall: {en: Rain, es: Lluvia}
balance_interception: {en: Held by leaves, es: Retención}
balance_runoff: {en: Runoff, es: Escorrentía}
balance_infiltration: {en: Infiltration, es: Infiltración}
balance_potential_evapotranspiration: {en: Potential ET, es: ET potencial}
balance_evapotranspiration: {en: Real ET, es: ET real}
balance_closing_moisture: {en: Storage, es: Reserva}
balance_recharge: {en: Recharge, es: Recarga}
balance_moisture: {en: Moisture (%), es: Humedad (%)}
balance_rise: {en: Water table rise (m), es: Ascenso freático (m)}

# Exposure.
exposure:
  en: Each building, road or parcel takes the worst class and the lowest FS of the ground under any part of it.
  es: Cada edificio, vía o predio toma la peor clase y el menor FS del terreno situado bajo cualquiera de sus partes.
exposure_by_fs:
  en: These classes leave out the mapped landslides. The chapter “{chapter}” counts them.
  es: Estas clases no cuentan los deslizamientos inventariados. El capítulo «{chapter}» sí los cuenta.
exposure_totals: {en: Number of assets in each class, es: Número de elementos expuestos por clase}
exposure_totals_note:
  en: An asset within reach of a slide, or in doubt, is also counted in its own class.
  es: Un elemento al alcance de un deslizamiento, o sobre terreno en duda, se cuenta también en su propia clase.
worst_assets: {en: Assets with the lowest FS, es: Elementos con menor FS}
worst_assets_note:
  en: Class and FS in each scenario. ▼ marks an asset within reach of a slide, ? one on ground in doubt, and ◐ one only partly analysed.
  es: Clase y FS en cada escenario. ▼ señala un elemento al alcance de un deslizamiento; ?, uno sobre terreno en duda, y ◐, uno analizado solo en parte.
zoned_first:
  en: Those in the worst class of the zoning map come first. One on a mapped landslide is in that class whatever its FS.
  es: Van primero los de la peor clase de la zonificación. Uno situado sobre un deslizamiento inventariado está en esa clase, sea cual sea su FS.
doubted_assets: {en: Other assets on ground in doubt, es: Otros elementos sobre terreno en duda}
doubted_assets_note:
  en: Their class may be worse than shown. Those that are never in the worst class come first.
  es: Su clase puede ser peor que la indicada. Van primero los que nunca están en la peor clase.
class_in_doubt: {en: "{name}, in doubt", es: "{name}, en duda"}
assets: {en: Assets, es: Elementos}
kind: {en: Kind, es: Tipo}
name: {en: Name, es: Nombre}

# Mitigation.
preliminary:
  en: These are preliminary designs, for setting priorities and budgets. Each needs its own site investigation and an engineer's design.
  es: Son diseños preliminares, para fijar prioridades y presupuestos. Cada uno requiere su propio estudio del sitio y el diseño de un ingeniero.
mitigation_scenario:
  en: The places are ranked by exposure and size, under scenario {scenario}.
  es: Los sitios se ordenan por exposición y tamaño, en el escenario {scenario}.
mitigation: {en: Where works are needed, es: Dónde se necesitan obras}
mitigation_note:
  en: >-
    The drawdown of the water table and the pressure on the face are alternatives: each would alone bring the governing
    section to the target FS. * marks mapped erosion.
  es: >-
    El abatimiento del nivel freático y la presión sobre el talud son alternativas: cada uno llevaría por sí solo la
    sección crítica al FS objetivo. * señala erosión cartografiada.
rank_and_section: {en: "No., section", es: "N.º, sección"}
place: {en: "East, north", es: "Este, norte"}
slope: {en: Slope (°), es: Pendiente (°)}
target: {en: Target FS, es: FS objetivo}
measure: {en: Measure, es: Medida}
drawdown: {en: Drawdown (m), es: Abatimiento (m)}
pressure: {en: Pressure (kPa), es: Presión (kPa)}
drains_at: {en: "drains at {depth}", es: "drenes a {depth}"}
none_suffices: {en: not enough, es: no basta}
before_and_after: {en: Before and after the works, es: Antes y después de las obras}
before_and_after_note:
  en: The gain holds only once the works are built, and for as long as they are maintained.
  es: La mejora solo existe una vez construidas las obras, y mientras se mantengan.
before: {en: Before (ha), es: Antes (ha)}
after: {en: After (ha), es: Después (ha)}
difference: {en: Change (ha), es: Cambio (ha)}

# Changes.
changes_since:
  en: The maps are compared with those of {date}.
  es: Los mapas se comparan con los del {date}.
changed_inputs: {en: Inputs changed, es: Datos modificados}
changed_settings: {en: Settings changed, es: Ajustes modificados}
changed_added: {en: Scenarios added, es: Escenarios añadidos}
changed_removed: {en: Scenarios removed, es: Escenarios eliminados}
changed_areas: {en: Ground that changed (ha), es: Terreno que cambió (ha)}
worse: {en: Worse class, es: Peor clase}
better: {en: Better class, es: Mejor clase}
newly_analysed: {en: Newly analysed, es: Analizado ahora}
no_longer_analysed: {en: No longer analysed, es: Ya no analizado}
fs_changed: {en: New FS, es: FS distinto}
moves: {en: Moves between classes, es: Cambios de clase}
from: {en: From, es: De}
to: {en: To, es: A}

# Validation.
validation:
  en: >-
    Each map is scored against the recorded landslides, beside slope angle alone. A ROC curve takes in the ground from
    the worst to the best, and shows how many of the landslides it has caught on the way. The area under it (AUC) is 0.5
    by chance and 1 at best.
  es: >-
    Cada mapa se contrasta con los deslizamientos inventariados y se compara con la pendiente por sí sola. La curva ROC
    recorre el terreno del peor al mejor y muestra qué parte de los deslizamientos va abarcando. El área bajo la curva
    (AUC) es 0,5 por azar y 1 como máximo.
roc: {en: ROC curves, es: Curvas ROC}
roc_x: {en: Ground without landslides (%), es: Terreno sin deslizamientos (%)}
roc_y: {en: Landslides caught (%), es: Deslizamientos abarcados (%)}
roc_fs: {en: This map, es: Este mapa}
roc_slope: {en: Slope alone, es: Solo pendiente}
scores: {en: Scores, es: Capacidad predictiva}
scores_note:
  en: A map whose AUC is below that of slope alone ranks these landslides worse than steepness does.
  es: Un mapa con un AUC menor que el de la pendiente ordena estos deslizamientos peor que la pendiente por sí sola.
auc: {en: AUC, es: AUC}
shallow_auc: {en: AUC of shallow slides, es: AUC de los superficiales}
deep_auc: {en: AUC of deep slides, es: AUC de los profundos}
slope_auc: {en: AUC of slope alone, es: AUC de la pendiente}
landslide_cells: {en: Cells with landslides, es: Celdas con deslizamientos}
cells: {en: Cells scored, es: Celdas evaluadas}
densities: {en: Landslides in each class, es: Deslizamientos por clase}
densities_note:
  en: >-
    Density is the share of the class that has slid. By slope alone, it is that of classes of the same size drawn from
    the steepest ground down. The ratio compares the density with the whole area's.
  es: >-
    La densidad es la parte de la clase que se ha deslizado. Con solo la pendiente, es la de clases de igual tamaño
    trazadas desde el terreno más empinado. La razón compara la densidad con la de toda el área.
landslide_hectares: {en: Landslides (ha), es: Deslizamientos (ha)}
density: {en: Density, es: Densidad}
slope_density: {en: By slope alone, es: Con solo la pendiente}
ratio: {en: Ratio, es: Razón}

# Ground and materials.
geology_map: {en: Mapped units, es: Unidades cartografiadas}
geology_map_note:
  en: The colours are those of the table of materials. Dotted grey ground has no unit.
  es: Los colores son los de la tabla de materiales. El terreno gris punteado no tiene unidad.
key_faults: {en: Fault, es: Falla geológica}
key_sections: {en: "Section, named at its start", es: "Sección, rotulada en su inicio"}
key_boreholes: {en: Borehole, es: Sondeo}
key_next_boreholes: {en: Suggested borehole, es: Sondeo sugerido}
materials: {en: Materials as used, es: Materiales empleados}
materials_note:
  en: A value after ± is a standard deviation.
  es: El valor que sigue a ± es una desviación estándar.
property: {en: Property, es: Propiedad}
property_cohesion: {en: Cohesion (kPa), es: Cohesión (kPa)}
property_friction_angle: {en: Friction angle (°), es: Ángulo de fricción (°)}
property_unit_weight: {en: Unit weight (kN/m³), es: Peso unitario (kN/m³)}
property_saturated_unit_weight: {en: Saturated (kN/m³), es: Saturado (kN/m³)}
property_thickness: {en: Thickness (m), es: Espesor (m)}
property_qu: {en: Unconfined strength (kPa), es: Compresión simple (kPa)}
lies_on: {en: Lies on, es: Yace sobre}
from_mean: {en: mean of the samples, es: media de las muestras}
from_cautious: {en: cautious value of the samples, es: valor prudente de las muestras}
strata:
  en: "The strata, from the top down: {units}."
  es: "Estratos, de arriba abajo: {units}."
cover:
  en: "A cover of {unit} drapes the ground. Its thickness: {thickness}."
  es: "Un manto de {unit} cubre el terreno. Su espesor: {thickness}."
cover_by_slope:
  en: "assumed from the slope, between {least:g} and {most:g} m"
  es: "supuesto a partir de la pendiente, entre {least:g} y {most:g} m"
cover_by_curvature:
  en: "assumed from the curvature, between {least:g} and {most:g} m"
  es: "supuesto a partir de la curvatura, entre {least:g} y {most:g} m"
varies: {en: variable, es: variable}
borehole_range:
  en: A borehole corrects the ground around it, and has no effect beyond {distance} m.
  es: Cada sondeo corrige el terreno a su alrededor y no influye más allá de {distance} m.
samples: {en: Laboratory samples, es: Muestras de laboratorio}
samples_note:
  en: The last column is the value in the analysis. Samples set it only for a material that asks for them.
  es: La última columna es el valor del análisis. Las muestras solo lo fijan en los materiales que así lo piden.
tests: {en: Tests, es: Ensayos}
mean: {en: Mean, es: Media}
deviation: {en: Deviation, es: Desviación}
cautious: {en: Cautious, es: Prudente}
used: {en: Used, es: Empleado}
contacts: {en: How well the contacts are known, es: Precisión de los contactos}
contacts_note:
  en: Each borehole is left out in turn, and the model made without it is compared with its log.
  es: Se omite cada sondeo por turno y se compara su registro con el modelo construido sin él.
base_of: {en: Base of, es: Base de}
boreholes: {en: Boreholes, es: Sondeos}
bias: {en: Bias (m), es: Sesgo (m)}
rmse: {en: RMS error (m), es: Error cuadrático medio (m)}
worst_error: {en: Largest error (m), es: Error máximo (m)}
next_boreholes: {en: Where another borehole would help most, es: Dónde sería más útil otro sondeo}
next_boreholes_note:
  en: These places are near a class limit and far from any borehole.
  es: Son sitios próximos a un límite entre clases y alejados de los sondeos.
east: {en: East, es: Este}
north: {en: North, es: Norte}
nearest_borehole: {en: Nearest borehole (m), es: Sondeo más cercano (m)}

# Boreholes.
water_levels:
  en: "Boreholes with a reading of water: {count} of {total}, at depths from {least} to {most} m. Water may stand higher in a wet season."
  es: "Sondeos con lectura de agua: {count} de {total}, a profundidades de {least} a {most} m. El agua puede subir más en la temporada de lluvias."
no_water_levels:
  en: No borehole has a reading of water. That does not show that the ground is dry.
  es: Ningún sondeo tiene lectura de agua. Eso no demuestra que el terreno esté seco.
logs: {en: Boreholes, es: Sondeos}
logs_note:
  en: >-
    Depths are vertical, and each layer is named by the unit to which it was assigned. Of several readings of water, the
    shallowest is given. A dash means that the value was not given, or that no water was met.
  es: >-
    Las profundidades son verticales, y cada capa lleva el nombre de la unidad a la que se asignó. De varias lecturas de
    agua se da la más somera. Un guion indica que no se aportó el dato, o que no se encontró agua.
logs_figure: {en: "Borehole logs: {names}", es: "Registros de sondeos: {names}"}
collar: {en: Collar (m), es: Cota de boca (m)}
water_depth: {en: Depth to water (m), es: Prof. del agua (m)}
water_level: {en: Water level (m), es: Cota del agua (m)}
log: {en: Log (m), es: Registro (m)}
no_unit: {en: No unit, es: Sin unidad}
water_mark: {en: Water level, es: Nivel del agua}

# Method and inputs.
method_sweep:
  en: >-
    Parallel sections are cut through the ground model in many directions, and slides of many lengths and depths are
    tried on each. Every cell of {cell} m takes the lowest FS of any trial slide that would carry it away, up to a cap
    of 10; nothing is interpolated between sections. Ground with no elevation or no material is not analysed.
  es: >-
    Se cortan secciones paralelas del modelo del terreno en muchas direcciones y en cada una se prueban deslizamientos
    de distintas longitudes y profundidades. Cada celda de {cell} m toma el menor FS de los deslizamientos de prueba que
    la arrastrarían, hasta un máximo de 10; no se interpola entre secciones. El terreno sin cota o sin material queda
    sin analizar.
method_solver:
  en: >-
    Slides are solved by limit equilibrium, with Mohr-Coulomb strengths (method of slices: {method}). Where that method
    finds no solution, Bishop's value stands and the cell is flagged. Circles are tried, also cut off along the base of
    a layer; where a weak layer governs near a class limit, the surface is refined as a polyline. Thin soil is also
    checked as an infinite slope.
  es: >-
    Los deslizamientos se resuelven por equilibrio límite, con resistencia de Mohr-Coulomb (método de dovelas:
    {method}). Donde ese método no halla solución se conserva el valor de Bishop y se marca la celda. Se prueban
    círculos, también truncados en la base de una capa; donde manda una capa débil cerca de un límite entre clases, la
    superficie se afina como poligonal. El suelo delgado se comprueba además como talud infinito.
method_reach:
  en: >-
    Ground is within reach of a slide if it lies under a line that falls at {angle}° from ground of the worst class,
    no more than {distance} m away (the energy-line method). Wet, flowing slides can travel farther.
  es: >-
    Un terreno está al alcance de un deslizamiento si queda bajo una línea que desciende a {angle}° desde el terreno de
    la peor clase, a no más de {distance} m (método de la línea de energía). Los flujos húmedos pueden llegar más lejos.
method_reach_by_volume:
  en: >-
    Ground is within reach of a slide if it lies under a line that falls from ground of the worst class, no more than
    {distance} m away (the energy-line method). The line's angle goes by each slide's volume (Corominas 1996): it is
    23.4° at 1,000 m³, and flatter for larger slides. Wet, flowing slides can travel farther.
  es: >-
    Un terreno está al alcance de un deslizamiento si queda bajo una línea que desciende desde el terreno de la peor
    clase, a no más de {distance} m (método de la línea de energía). El ángulo de la línea depende del volumen de cada
    deslizamiento (Corominas 1996): es de 23,4° para 1000 m³, y menor para los más grandes. Los flujos húmedos pueden
    llegar más lejos.
min_depth: {en: Least depth of a slide, es: Profundidad mínima de un deslizamiento}
max_depth: {en: Greatest depth, es: Profundidad máxima}
bed_depth: {en: Greatest depth along a buried weak bed, es: Profundidad máxima sobre una capa débil enterrada}
max_length: {en: Greatest length, es: Longitud máxima}
shallow_depth: {en: Soil counts as thin up to, es: Espesor máximo del suelo delgado}
quality: {en: Density of the search, es: Densidad de la búsqueda}
quality_draft: {en: draft, es: borrador}
quality_standard: {en: standard, es: estándar}
quality_thorough: {en: thorough, es: minuciosa}
trial_surfaces: {en: Slip surfaces tried in this run, es: Superficies de falla probadas en esta corrida}
limits: {en: Limits of this study, es: Limitaciones del estudio}
input_files: {en: Files and their fingerprints, es: Archivos y sus huellas}
input_files_note:
  en: Any edit to a file changes its fingerprint, so these identify the data behind the maps.
  es: Cualquier cambio en un archivo altera su huella, de modo que estas identifican los datos con que se hicieron los mapas.
file: {en: File, es: Archivo}
made_with:
  en: Made with hazardmap {version} at {time}. Every setting is recorded in run.json.
  es: Elaborado con hazardmap {version} ({time}). Todos los ajustes constan en run.json.

# Sections.
sections:
  en: >-
    The table gives the critical FS by each method, for the whole section and for surfaces confined to each material.
    The value in bold sets the class ({method}, or Bishop where that finds no solution). The spread between methods is
    (greatest − least) / greatest. A dash, or a material that is left out, means that no admissible surface was solved,
    not that the ground is safe.
  es: >-
    La tabla da el FS crítico por cada método, para toda la sección y para superficies limitadas a cada material.
    El valor en negrita fija la clase ({method}, o Bishop si aquel no halla solución). La dispersión entre métodos es
    (mayor − menor) / mayor. Un guion, o un material omitido, indica que no se resolvió ninguna superficie admisible,
    no que el terreno sea seguro.
sections_chosen:
  en: Sections that were not drawn in the project were chosen by the run, through governing slides.
  es: Las secciones que no se trazaron en el proyecto se eligieron automáticamente, a través de deslizamientos críticos.
sections_and_map:
  en: >-
    A section tries only slides that move along its line and fit between its ends. The map tries slides in every
    direction, so its lowest value on the same line is often lower. Where the two differ, go by the lower.
  es: >-
    Una sección solo prueba deslizamientos que se mueven según su línea y caben entre sus extremos. El mapa los prueba
    en todas las direcciones, por lo que su menor valor sobre la misma línea suele ser más bajo. Si difieren, vale el menor.
sections_overview: {en: Each section beside the map, es: Cada sección frente al mapa}
of_section: {en: Section's FS, es: FS de la sección}
of_map: {en: Map's lowest FS, es: Menor FS del mapa}
at_distance: {en: At (m), es: En (m)}
why: {en: Why they differ, es: Por qué difieren}
map_on_line:
  en: "The map's lowest FS on this line: {value}, at {distance} m. {why}."
  es: "Menor FS del mapa sobre esta línea: {value}, a los {distance} m. {why}."
figures_cut:
  en: >-
    The {shown} worst of {total} figures are shown, taking each section's worst scenario first. All are in the folder
    sections/, and their values in tables/sections.csv.
  es: >-
    Se muestran las {shown} peores de {total} figuras, empezando por el peor escenario de cada sección. Todas están en la
    carpeta sections/, y sus valores en tables/sections.csv.
critical_slides: {en: Critical slides, es: Deslizamientos críticos}
by_method: {en: By method and material, es: Por método y material}
methods_table: {en: Critical FS of the sections shown, es: FS crítico de las secciones mostradas}
why_none: {en: They agree, es: Coinciden}
why_oblique: {en: Crosses the line, es: Cruza la línea}
because_oblique:
  en: The map's slide moves at an angle to the line, so the section does not show the slope that fails.
  es: El deslizamiento del mapa se mueve en ángulo con la línea, por lo que la sección no muestra la pendiente que falla.
why_beyond: {en: Runs past its end, es: Rebasa su extremo}
because_beyond:
  en: The map's slide takes in an end of the line, or is longer than the line. The section is too short to hold it.
  es: El deslizamiento del mapa abarca un extremo de la línea, o es más largo que ella. La sección es demasiado corta para contenerlo.
why_beside: {en: Another slide nearby, es: Otro deslizamiento cercano}
because_beside:
  en: >-
    The map's slide moves in about the same direction, and is wide enough to cover the line. It was solved on the map's
    own cut, on or beside the line, where the ground or the surface tried is not quite the section's.
  es: >-
    El deslizamiento del mapa se mueve casi en la misma dirección, y su anchura cubre la línea. Se calculó en un corte
    propio del mapa, sobre la línea o junto a ella, donde el terreno o la superficie probada no son los de la sección.
why_thin_soil: {en: Shallow plane, es: Plano superficial}
because_thin_soil:
  en: The map's value is that of an infinite slope, down the steepest direction of one cell. A section's curved surfaces cannot follow it.
  es: El valor del mapa es el de un talud infinito, según la máxima pendiente de una celda. Las superficies curvas de una sección no pueden seguirlo.
why_storm: {en: Rain, es: Lluvia}
because_storm:
  en: The section has the water before the rain. The map has the worst moment of the storm.
  es: La sección tiene el agua anterior a la lluvia. El mapa recoge el peor momento de la tormenta.
why_drawn: {en: Another section's slide, es: Deslizamiento de otra sección}
because_drawn:
  en: The map holds a worse slide that was found on another drawn section, and that covers this line.
  es: El mapa recoge un deslizamiento peor, hallado en otra sección trazada, que cubre esta línea.
why_unsolved: {en: Section not solved, es: Sección sin resolver}
because_unsolved:
  en: No admissible surface was solved on the section.
  es: En la sección no se resolvió ninguna superficie admisible.
why_three_dimensions: {en: Map is in 3D, es: El mapa es en 3D}
because_three_dimensions:
  en: The map's slides have three dimensions, so their sides help to hold them. A section counts no such help.
  es: Los deslizamientos del mapa tienen tres dimensiones, y sus flancos ayudan a sostenerlos. Una sección no cuenta esa ayuda.
why_wide: {en: Slide in 3D, es: Deslizamiento en 3D}
because_wide:
  en: The map's slide has three dimensions. It takes in ground on both sides of the line, which the section does not see.
  es: El deslizamiento del mapa es tridimensional. Abarca terreno a ambos lados de la línea, que la sección no ve.
why_from_map: {en: The map's own shallow plane, es: Plano superficial del propio mapa}
because_from_map:
  en: >-
    The section's curved surfaces give a better class than an infinite slope that the map has on the line, so the section
    takes the map's value. It is no independent check.
  es: >-
    Las superficies curvas de la sección dan mejor clase que un talud infinito del mapa sobre la línea, por lo que la
    sección toma el valor del mapa. No es una comprobación independiente.
why_partly_mapped: {en: Partly off the map, es: En parte fuera del mapa}
because_partly_mapped:
  en: Part of the line crosses ground that the map did not analyse, and the section's slide may lie there.
  es: Parte de la línea cruza terreno que el mapa no analizó, y el deslizamiento de la sección puede estar allí.
why_section_lower: {en: Section is lower, es: La sección da menos}
because_section_lower:
  en: >-
    A section is searched more finely than the map, with slides of any length and the strongest shaking on its line. A
    drawn section lowers the map only where it finds a worse class; one chosen by the run never does.
  es: >-
    Una sección se explora con más detalle que el mapa, con deslizamientos de cualquier longitud y el mayor sismo de su
    línea. Una sección trazada solo rebaja el mapa donde halla una clase peor; una elegida automáticamente, nunca.
why_not_analysed: {en: Off the map, es: Fuera del mapa}
because_not_analysed:
  en: The map has no value anywhere on the line.
  es: El mapa no tiene valor en ningún punto de la línea.
section: {en: Section, es: Sección}
whole_section: {en: Whole section, es: Toda la sección}
spread: {en: Spread, es: Dispersión}
