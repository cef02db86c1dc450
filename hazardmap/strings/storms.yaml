# Real storms: rain that soaks in over time.

# The project file
in_mm_an_hour: {en: give the rain in mm an hour, es: indique la lluvia en mm por hora}
in_hours: {en: give it in hours, es: indíquelo en horas}
in_metres_a_second: {en: "give it in m/s, or write its unit", es: "indíquelo en m/s o escriba su unidad"}
in_square_metres_a_second: {en: "give it in m²/s, or write its unit", es: "indíquelo en m²/s o escriba su unidad"}
in_per_metre: {en: "give Gardner's α in 1/m, or write its unit", es: "indique el α de Gardner en 1/m o escriba su unidad"}
as_share:
  en: give it as a share of the volume, or write % as its unit
  es: indíquelo como fracción del volumen o escriba % como unidad
one_kind:
  en: give either `periods` for a real storm, or `rainfall` for a steady one
  es: indique `periods` para una tormenta real o `rainfall` para una estacionaria, solo uno de los dos
only_with_periods:
  en: "`{key}` belongs to a real storm; remove it, or give `periods` in place of `rainfall`"
  es: "`{key}` es de una tormenta real; quítelo o indique `periods` en lugar de `rainfall`"
only_with_rainfall:
  en: "`{key}` belongs to a steady storm; with `periods`, give each material its `conductivity` (m/s) and `diffusivity` (m²/s)"
  es: "`{key}` es de una tormenta estacionaria; con `periods`, dé a cada material su `conductivity` (m/s) y su `diffusivity` (m²/s)"
base_of_unsaturated:
  en: "`base` is only for `model: unsaturated`; for saturated soil that drains, write `model: infinite`"
  es: "`base` es solo para `model: unsaturated`; para un suelo saturado que drena, escriba `model: infinite`"
not_with:
  en: "`{key}` cannot follow the pressures of a storm with `periods`; put it in a scenario with a water table or a steady storm"
  es: "`{key}` no puede seguir las presiones de una tormenta con `periods`; póngalo en un escenario con nivel freático o con una tormenta estacionaria"

# The materials
lacks:
  en: "Scenario {scenario}: the storm needs {names} for {unit}, which lies at the surface. Add them to the materials table, or under `materials`."
  es: "Escenario {scenario}: la tormenta necesita {names} para {unit}, que está en la superficie. Añádalos a la tabla de materiales o en `materials`."
taken_as_saturated:
  en: "Scenario {scenario}: {unit} lies at the surface and has no {names}, so it is taken as saturated from the start of the storm. Add them to the materials table, or under `materials`."
  es: "Escenario {scenario}: {unit} está en la superficie y no tiene {names}, así que se supone saturado desde el inicio de la tormenta. Añádalos a la tabla de materiales o en `materials`."
stays_dry:
  en: "Scenario {scenario}: {unit} lies near the surface and has no {names}, so the storm does not wet it where it is covered. If rain can reach it, the ground looks too safe: add them to the materials table, or under `materials`."
  es: "Escenario {scenario}: {unit} está cerca de la superficie y no tiene {names}, así que la tormenta no lo moja donde está cubierto. Si la lluvia puede alcanzarlo, el terreno parece demasiado seguro: añádalos a la tabla de materiales o en `materials`."
dry_under_base:
  en: "Scenario {scenario}: the storm's water stays on an impermeable base under the soil, so deeper slides, in {units}, do not feel it. Ground behind the crest of a high slope may look much too safe, and is not hatched. If the rain can go deeper, use `model: infinite`, or also map a scenario with a high water table."
  es: "Escenario {scenario}: el agua de la tormenta queda sobre una base impermeable bajo el suelo, así que no afecta a los deslizamientos más profundos, en {units}. El terreno detrás de la corona de un talud alto puede parecer mucho más seguro de lo que es, y no aparece rayado. Si la lluvia puede llegar más hondo, use `model: infinite`, o calcule también un escenario con el nivel freático alto."
no_pores:
  en: "Scenario {scenario}: the `saturated_water_content` of {unit} must be greater than its `residual_water_content`. Correct one of them."
  es: "Escenario {scenario}: el `saturated_water_content` de {unit} debe ser mayor que su `residual_water_content`. Corrija uno de los dos."
heavy_background:
  en: "Scenario {scenario}: `background` is over a quarter of the conductivity of {unit}. Such a downward flow keeps the pore pressure low, so the ground may look too safe. Check that it is in mm/h, or leave it out."
  es: "Escenario {scenario}: `background` supera la cuarta parte de la conductividad de {unit}. Un flujo descendente así mantiene baja la presión de poros, y el terreno puede parecer demasiado seguro. Compruebe que está en mm/h u omítalo."
stopped:
  en: "Scenario {scenario}: the storm is followed only until hour {hours:g}, and the ground may go on weakening. Remove `until` for a map of hazard."
  es: "Escenario {scenario}: la tormenta solo se sigue hasta la hora {hours:g}, y el terreno puede seguir debilitándose. Quite `until` para un mapa de amenaza."
too_long:
  en: "Scenario {scenario}: the rain has {count:,} periods, and this model can take {most:,} on a grid of this size. Choose one storm with `start` and `end`, sum the record to longer intervals, or clip the DEM."
  es: "Escenario {scenario}: la lluvia tiene {count:,} periodos, y este modelo admite {most:,} en una cuadrícula de este tamaño. Elija una tormenta con `start` y `end`, agrupe el registro en intervalos más largos o recorte el MDE."

# A gauge's table
no_rain_column:
  en: "{file}: no column of rain was found. Head it `rain (mm)`, `intensity (mm/h)` or `cumulative (mm)`, or name it: `columns: {{depth: HEADING}}`."
  es: "{file}: no se encontró una columna de lluvia. Titúlela `lluvia (mm)`, `intensidad (mm/h)` o `acumulado (mm)`, o nómbrela: `columns: {{depth: ENCABEZADO}}`."
no_times:
  en: "{file}: no column of dates or durations was found. Head it `date` or `duration (h)`, or name it: `columns: {{date: HEADING}}`."
  es: "{file}: no se encontró una columna de fechas o duraciones. Titúlela `fecha` o `duración (h)`, o nómbrela: `columns: {{date: ENCABEZADO}}`."
which_times:
  en: "{file}: `{heading}` may be the length of each period, or the time since the start. Say which: `columns: {{duration: {heading}}}` or `columns: {{elapsed: {heading}}}`."
  es: "{file}: `{heading}` puede ser la duración de cada periodo o el tiempo desde el inicio. Indique cuál: `columns: {{duration: {heading}}}` o `columns: {{elapsed: {heading}}}`."
no_date:
  en: "{place}: `{text}` cannot be read as a date and time like those of the other rows. Write it as 2011-06-09 18:00, and check `dates`."
  es: "{place}: `{text}` no se puede leer como fecha y hora igual que las demás filas. Escríbala como 2011-06-09 18:00 y revise `dates`."
no_duration:
  en: "{place}: has no duration. Give one above 0."
  es: "{place}: no tiene duración. Indique una mayor que 0."
which_dates:
  en: "{file}: the dates from {first} to {last} can be read with the day first or the month first. Beside `path`, write `dates: day-first` or `dates: month-first`."
  es: "{file}: las fechas de {first} a {last} pueden leerse con el día primero o con el mes primero. Junto a `path`, escriba `dates: day-first` (día primero) o `dates: month-first`."
out_of_order:
  en: "{place}: its time is repeated or out of order. Sort the rows by time, and keep one gauge and one row for each time. Midnight at the end of a day is 24:00."
  es: "{place}: su hora está repetida o fuera de orden. Ordene las filas por fecha y deje un solo pluviómetro y una fila por hora. La medianoche al final de un día es 24:00."
overlaps:
  en: "{place}: its `duration` overlaps the row before. Correct it; or beside `path` say what the times mark, with `stamps: start` or `stamps: end`."
  es: "{place}: su duración se solapa con la fila anterior. Corríjala; o junto a `path` indique qué marcan las horas, con `stamps: start` (el inicio) o `stamps: end` (el final)."
first_total:
  en: "{file}: the running total starts at {total} mm, and that rain is left out. If it is part of the storm, add an earlier row with 0."
  es: "{file}: el acumulado empieza en {total} mm, y esa lluvia no se cuenta. Si es parte de la tormenta, añada una fila anterior con 0."
too_few_rows:
  en: "{file}: has fewer than two readings, so their interval is unknown. Add the row before the rain, or list the `periods` in the project file."
  es: "{file}: tiene menos de dos lecturas, así que no se conoce su intervalo. Añada la fila anterior a la lluvia o escriba los `periods` en el archivo del proyecto."
like_total:
  en: "{file}: `{heading}` never falls, so it may be a running total. Beside `path`, write `values: total` if it is, or `values: depth` if each row has its own rain."
  es: "{file}: `{heading}` nunca baja, así que puede ser un acumulado. Junto a `path`, escriba `values: total` si lo es, o `values: depth` si cada fila tiene su propia lluvia."
total_falls:
  en: "{file}: `{heading}` looks like a running total, but it falls. Beside `path`, write `values: total` if it is set back to 0 there, or `values: depth` if each row has its own rain."
  es: "{file}: `{heading}` parece un acumulado, pero baja. Junto a `path`, escriba `values: total` si allí vuelve a 0, o `values: depth` si cada fila tiene su propia lluvia."
gap:
  en: "{place}: {hours} h of the record are missing here. Fill them in; or beside `path` write `gaps: dry` if it did not rain, or `gaps: spread` if the next reading covers them."
  es: "{place}: aquí faltan {hours} h del registro. Complételas; o junto a `path` escriba `gaps: dry` si no llovió, o `gaps: spread` si la lectura siguiente las incluye."
gaps_dry:
  en: "{file}: {hours} h with no reading are taken as dry. If it rained then, the ground looks too safe."
  es: "{file}: {hours} h sin lectura se suponen secas. Si llovió entonces, el terreno parece demasiado seguro."
gaps_spread:
  en: "{file}: {hours} h with no reading share the rain of the next one evenly. That hides any burst of rain in them."
  es: "{file}: {hours} h sin lectura se reparten por igual la lluvia de la siguiente. Eso oculta cualquier aguacero en ellas."
bad_limit:
  en: "{file}: `{key}: {text}` cannot be placed in the record. Write it as 2011-06-09 18:00. The table needs dates too."
  es: "{file}: `{key}: {text}` no se puede situar en el registro. Escríbalo como 2011-06-09 18:00. La tabla también necesita fechas."
no_rain:
  en: "{file}: holds no rain. Check its column of rain, and any `start` and `end`."
  es: "{file}: no contiene lluvia. Revise su columna de lluvia y, si los hay, `start` y `end`."

# A scenario's conditions
rain:
  en: "A storm of {total} mm in {hours} h, at up to {peak} mm/h (periods: {count})."
  es: "Una tormenta de {total} mm en {hours} h, de hasta {peak} mm/h (periodos: {count})."
rain_by_raster:
  en: "A storm of {hours} h, whose rain varies from place to place (periods: {count})."
  es: "Una tormenta de {hours} h, cuya lluvia varía de un lugar a otro (periodos: {count})."
began: {en: "Hours count from the first rain, at {start}.", es: "Las horas se cuentan desde la primera lluvia: {start}."}
model_infinite:
  en: "The rain soaks into nearly saturated soil of endless depth (Iverson 2000, as in TRIGRS), with a background of {background} mm/h."
  es: "La lluvia se infiltra en un suelo casi saturado de profundidad infinita (Iverson 2000, como en TRIGRS), con un flujo de fondo de {background} mm/h."
model_finite:
  en: "The rain soaks into nearly saturated soil on an impermeable base, which never drains (Baum and others 2008), with a background of {background} mm/h."
  es: "La lluvia se infiltra en un suelo casi saturado sobre una base impermeable, que nunca drena (Baum y otros 2008), con un flujo de fondo de {background} mm/h."
model_unsaturated:
  en: "The rain soaks into unsaturated soil on an impermeable base (Srivastava and Yeh 1991, as in TRIGRS), with a background of {background} mm/h. Suction adds to the strength."
  es: "La lluvia se infiltra en un suelo no saturado sobre una base impermeable (Srivastava y Yeh 1991, como en TRIGRS), con un flujo de fondo de {background} mm/h. La succión aumenta la resistencia."
model_unsaturated_permeable:
  en: "The rain soaks into unsaturated soil on a permeable base (Srivastava and Yeh 1991, as in TRIGRS), with a background of {background} mm/h. Suction adds to the strength."
  es: "La lluvia se infiltra en un suelo no saturado sobre una base permeable (Srivastava y Yeh 1991, como en TRIGRS), con un flujo de fondo de {background} mm/h. La succión aumenta la resistencia."
until: {en: "What happens after hour {hours:g} is left out.", es: "No se cuenta lo que ocurre después de la hora {hours:g}."}
soil_depth: {en: "Depth of the soil (m): {depth}.", es: "Profundidad del suelo (m): {depth}."}
table_before:
  en: "That water table is the one before the rain, and the sections are solved with it. The map has the least FS at any time."
  es: "Ese nivel freático es el anterior a la lluvia, y las secciones se calculan con él. El mapa tiene el menor FS de todo el tiempo analizado."
table_at_base:
  en: "No water table is given, so the rain starts with one at the soil's base, and the sections are solved dry. The map has the least FS at any time."
  es: "No se indica nivel freático, así que la lluvia empieza con uno en la base del suelo, y las secciones se calculan en seco. El mapa tiene el menor FS de todo el tiempo analizado."

# explain
weakest:
  en: "The soil is weakest {depth:.2f} m down, {time:.1f} h after the rain starts: FS {fs:.3f}, with a pressure head of {pressure_head:.2f} m."
  es: "El suelo es más débil a {depth:.2f} m de profundidad, {time:.1f} h después del inicio de la lluvia: FS {fs:.3f}, con una carga de presión de {pressure_head:.2f} m."
governs_before:
  en: That slide is solved with the water before the rain. The soil of this cell never has a lower FS.
  es: Ese deslizamiento se calcula con el agua previa a la lluvia. El suelo de esta celda nunca tiene un FS menor.
governs_wet:
  en: That slide stays within the soil, and is solved with the water in it at its highest.
  es: Ese deslizamiento no sale del suelo, y se calcula con el agua de este en su punto más alto.
governs_deep:
  en: That slide is a deep one, solved with the water table at its highest.
  es: Ese deslizamiento es profundo, y se calcula con el nivel freático en su punto más alto.
fails_at: {en: "The FS falls below 1 after {hours:.1f} h.", es: "El FS baja de 1 a las {hours:.1f} h."}
fails_before: {en: The FS is below 1 before the rain., es: El FS es menor que 1 antes de la lluvia.}
stands: {en: The FS stays at 1 or more., es: El FS se mantiene en 1 o más.}
critical: {en: "Steady rain that fails the soil: {each}.", es: "Lluvia constante que hace fallar el suelo: {each}."}
critical_for: {en: "{intensity} mm/h for {hours:g} h", es: "{intensity} mm/h durante {hours:g} h"}
critical_none: {en: "none of {hours:g} h", es: "ninguna de {hours:g} h"}

# Figures and the report
axis_hours: {en: Hours from the start of the rain, es: Horas desde el inicio de la lluvia}
axis_rain: {en: Rain (mm/h), es: Lluvia (mm/h)}
axis_head: {en: Pressure head (m), es: Carga de presión (m)}
axis_fs: {en: Factor of safety, es: Factor de seguridad}
axis_duration: {en: Duration (h), es: Duración (h)}
axis_intensity: {en: Mean intensity (mm/h), es: Intensidad media (mm/h)}
history_note:
  en: "The solid lines are for the plane {depth:.2f} m down, and the dot is its least FS. The dashed grey line is the least FS at any depth. Rain above the conductivity, {conductivity:.3g} mm/h, is pale: it runs off."
  es: "Las líneas continuas son del plano a {depth:.2f} m de profundidad, y el punto es su menor FS. La línea gris discontinua es el menor FS a cualquier profundidad. La lluvia que supera la conductividad, {conductivity:.3g} mm/h, es pálida: escurre."
threshold: {en: Rainfall threshold, es: Umbral de lluvia}
first_cell: {en: The first cell fails, es: Falla la primera celda}
share_fails: {en: "{share} of the ground fails", es: "Falla el {share} del terreno"}
this_storm: {en: This storm at its heaviest, es: Esta tormenta en su máximo}
caine: {en: Caine (1980), es: Caine (1980)}
guzzetti: {en: Guzzetti and others (2008), es: Guzzetti y otros (2008)}
can_fail: {en: Ground that any rain can fail, es: Terreno que alguna lluvia hace fallar}
threshold_note:
  en: "The steady rain, in mm/h, that takes the soil below an FS of 1, during it or later. Shares are of the ground that stands before the rain. A dash means that no rain does, since rain above the conductivity runs off. Caine's and Guzzetti's lines are worldwide lower bounds of rain that has caused landslides. Check the site's lines against dated landslides before using them for warnings."
  es: "La lluvia constante, en mm/h, que lleva el suelo a un FS menor que 1, durante ella o después. Los porcentajes son del terreno estable antes de la lluvia. Un guion indica que ninguna lluvia lo logra, pues la que supera la conductividad escurre. Las líneas de Caine y de Guzzetti son límites inferiores mundiales de lluvias que han causado deslizamientos. Contraste las del sitio con deslizamientos fechados antes de usarlas para alertas."
