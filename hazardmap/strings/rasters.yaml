# What the values of each output raster mean, then what a raster needs in order to exist.
fs:
  en: The lowest factor of safety of any slide that includes the cell, capped at 10
  es: El menor factor de seguridad de los deslizamientos que incluyen la celda, con un tope de 10
fs_shallow:
  en: The same, of slides no deeper than `shallow_depth`; 10 where there is none
  es: Lo mismo, de los deslizamientos que no pasan de `shallow_depth`; 10 donde no hay ninguno
fs_deep:
  en: The same, of deeper slides; 10 where there is none
  es: Lo mismo, de los deslizamientos más profundos; 10 donde no hay ninguno
hazard:
  en: The hazard class; 1 is the worst
  es: La clase de amenaza; 1 es la peor
slide:
  en: The governing slide's depth (m), length (m), azimuth (degrees from grid north), mechanism and flags
  es: Profundidad (m), longitud (m), azimut (grados desde el norte de cuadrícula), mecanismo e indicadores del deslizamiento crítico
volume:
  en: The governing slide's volume (m³); no data where there is none, or an infinite slope stands in
  es: Volumen (m³) del deslizamiento crítico; sin datos donde no lo hay, o lo sustituye un talud infinito
doubt:
  en: The sum of the flags of doubt; 0 for none
  es: La suma de los indicadores de duda; 0 si no hay ninguno
reach:
  en: 1 on the worst class and where a slide from it can arrive, else 0
  es: 1 en la peor clase y donde puede llegar un deslizamiento desde ella; si no, 0
reach_in_doubt:
  en: 1 where only a slide from another reading of the data can arrive, else 0
  es: 1 donde solo puede llegar un deslizamiento de otra interpretación de los datos; si no, 0
ky:
  en: Yield acceleration (g); 0 on ground that fails without shaking
  es: Aceleración crítica (g); 0 donde el terreno falla sin sismo
displacement:
  en: Newmark displacement (m); infinite on ground that fails without shaking
  es: Desplazamiento de Newmark (m); infinito donde el terreno falla sin sismo
displacement_class:
  en: The class of displacement; 1 fails without shaking
  es: La clase de desplazamiento; 1 falla sin sismo
beta: {en: Reliability index, es: Índice de confiabilidad}
pf: {en: Probability of failure, es: Probabilidad de falla}
performance:
  en: Performance level; 1 is the worst
  es: Nivel de desempeño; 1 es el peor
ground_change:
  en: The proposed ground less the existing (m); fill is positive and cut negative
  es: El terreno propuesto menos el actual (m); el relleno es positivo y el corte negativo
failure_time:
  en: Hours from the start of the rain until the FS is below 1; 0 if it already was, and infinite if it never is
  es: Horas desde el inicio de la lluvia hasta que el FS baja de 1; 0 si ya era menor, e infinito si nunca baja
critical_intensity:
  en: The steady rain (mm/h) that fails the cell's soil, in a band for each duration; infinite if none does
  es: La lluvia constante (mm/h) que hace fallar el suelo de la celda, en una banda por duración; infinita si ninguna lo hace
annual_pf:
  en: Annual probability of failure, over the scenarios that state an annual probability
  es: Probabilidad anual de falla, con los escenarios que indican una probabilidad anual
zoning:
  en: "The zoning class: the worst of the chosen scenarios and the mapped landslides; 1 is the worst"
  es: "La clase de zonificación: la peor de los escenarios elegidos y los deslizamientos inventariados; 1 es la peor"
zoning_reason:
  en: "The scenario that gives the zoning class, numbered from 1 among the zoning's; plus 128 on a mapped landslide"
  es: "El escenario que da la clase de zonificación, numerado desde 1 entre los de la zonificación; más 128 en un deslizamiento inventariado"
zoning_fs:
  en: "The lowest factor of safety in the zoning's scenarios"
  es: "El menor factor de seguridad en los escenarios de la zonificación"
zoning_doubt:
  en: "The sum of the flags of doubt on the zoning class; 0 for none"
  es: "La suma de los indicadores de duda de la clase de zonificación; 0 si no hay ninguno"
zoning_reach:
  en: "1 within reach in any of the zoning's scenarios, and on mapped landslides; else 0, or nodata if that is in doubt"
  es: "1 al alcance en algún escenario de la zonificación y en los deslizamientos inventariados; si no, 0, o sin dato si está en duda"
susceptibility:
  en: "Statistical susceptibility from 0 to 1, higher where the ground is more like that of the mapped landslides; it is no probability"
  es: "Susceptibilidad estadística de 0 a 1, mayor donde el terreno se parece más al de los deslizamientos inventariados; no es una probabilidad"
disagreement:
  en: "Statistical susceptibility against the FS map: 1 susceptible but in the best class, 2 susceptible and in a middle class, 3 in the worst class but little susceptible, 4 no conflict"
  es: "Susceptibilidad estadística frente al mapa de FS: 1 susceptible pero en la mejor clase, 2 susceptible y en una clase intermedia, 3 en la peor clase pero poco susceptible, 4 sin conflicto"
elevation: {en: The DEM as analysed (m), es: El modelo de elevación tal como se analizó (m)}
units:
  en: The mapped unit, as 1 + its index among the run's materials
  es: La unidad del mapa, como 1 + su índice entre los materiales del análisis
borehole_distance: {en: Distance to the nearest borehole (m), es: Distancia al sondeo más cercano (m)}
fs_change: {en: The new factor of safety less the old, es: El factor de seguridad nuevo menos el anterior}
class_change:
  en: 1 in a worse class, −1 in a better one, 0 in the same, 2 newly analysed, 3 no longer analysed
  es: 1 en una clase peor, −1 en una mejor, 0 en la misma, 2 recién analizado, 3 ya no analizado

needs_reach: {en: "`reach` is on", es: "`reach` está activado"}
needs_readings:
  en: "`reach` is on and the data allow another reading"
  es: "`reach` está activado y los datos admiten otra interpretación"
needs_newmark: {en: the scenario has `newmark`, es: el escenario tiene `newmark`}
needs_probability: {en: the scenario has `probability`, es: el escenario tiene `probability`}
needs_periods: {en: the scenario's storm has `periods`, es: la tormenta del escenario tiene `periods`}
needs_durations: {en: the scenario's storm has `periods` and `durations`, es: la tormenta del escenario tiene `periods` y `durations`}
needs_dimensions: {en: "the scenario has `dimensions: 3`", es: "el escenario tiene `dimensions: 3`"}
needs_earthworks: {en: the scenario has `earthworks`, es: el escenario tiene `earthworks`}
needs_annual_probability: {en: a scenario states an annual probability, es: algún escenario indica una probabilidad anual}
needs_susceptibility: {en: "`susceptibility` is on", es: "`susceptibility` está activado"}
needs_boreholes: {en: there are boreholes, es: hay sondeos}
needs_change: {en: a rerun changed the scenario's map, es: un nuevo análisis cambió el mapa del escenario}
