# What the commands print.
example_copied:
  en: "The example is in {folder}. Make its maps with: hazardmap run \"{project}\""
  es: "El ejemplo está en {folder}. Haga sus mapas con: hazardmap run \"{project}\""
init_needs_folder:
  en: "init: name a folder for the example, or give --from and the folder of your own files."
  es: "init: indique una carpeta para el ejemplo, o use --from con la carpeta de sus propios archivos."
flag_max_depth:
  en: "It is as deep as analysis.max_depth or analysis.bed_depth allows; a deeper one may be worse."
  es: "Es tan profundo como permite analysis.max_depth o analysis.bed_depth; uno más profundo puede ser peor."
flag_max_length:
  en: "It is as long as analysis.max_length allows; a longer one may be worse."
  es: "Es tan largo como permite analysis.max_length; uno más largo puede ser peor."
flag_edge:
  en: "It lies at the edge of the data."
  es: "Está en el borde de los datos."
flag_bishop:
  en: "The project's method did not converge on it, so this is Bishop's value."
  es: "El método del proyecto no convergió en él, por lo que este es el valor de Bishop."
flag_no_trial:
  en: "Trial slides have no room here, so the infinite slope stands in."
  es: "Aquí no caben deslizamientos de prueba, por lo que se usa el talud infinito."
flag_polyline:
  en: "Its surface was refined from a circle to a polyline, to follow a weak layer."
  es: "Su superficie se afinó de círculo a poligonal, para seguir una capa débil."
flag_gap:
  en: "It crosses a gap in the data, where the ground was filled in from its neighbours."
  es: "Cruza un vacío de los datos, donde el terreno se completó a partir del vecino."
flag_drawn:
  en: "It was found on a drawn section, and is worse than any that the map's own search found here."
  es: "Se halló en una sección trazada, y es peor que los que encontró aquí la búsqueda del mapa."
not_analysed:
  en: "{name}: not analysed. An input has no value here, or the place is outside inputs.area."
  es: "{name}: sin analizar. A un dato de entrada le falta el valor aquí, o el lugar queda fuera de inputs.area."
section_line:
  en: "Its section runs from {x0:.1f} {y0:.1f} to {x1:.1f} {y1:.1f}."
  es: "Su sección va de {x0:.1f} {y0:.1f} a {x1:.1f} {y1:.1f}."
by_depth:
  en: "Shallow slides alone give FS {shallow:.2f}, and deep ones {deep:.2f}."
  es: "Los deslizamientos superficiales dan por sí solos FS {shallow:.2f}, y los profundos {deep:.2f}."
no_slide:
  en: "No slide has an FS below 10."
  es: "Ningún deslizamiento tiene un FS menor que 10."
in_reach:
  en: "A slide from the worst class can reach this place."
  es: "Un deslizamiento de la peor clase puede alcanzar este lugar."
displacement:
  en: ", displacement {displacement:.3f} m"
  es: ", desplazamiento de {displacement:.3f} m"
yield_acceleration:
  en: "Yield acceleration {ky:.3f} g{moves}: {displacement_class}."
  es: "Aceleración de fluencia de {ky:.3f} g{moves}: {displacement_class}."
no_elevation:
  en: "no elevation"
  es: "sin cota"
elevation:
  en: "elevation {elevation:.1f} m"
  es: "cota {elevation:.1f} m"
on_landslide:
  en: "A mapped landslide lies here. Ground that has slid may slide again, whatever the classes below say."
  es: "Aquí hay un deslizamiento inventariado. El terreno que se deslizó puede volver a hacerlo, digan lo que digan las clases siguientes."
with_json:
  en: "With --json, each scenario holds a `section` and a `surface` that `hazardmap section` can solve."
  es: "Con --json, cada escenario incluye una `section` y una `surface` que `hazardmap section` puede resolver."
no_such_scenario:
  en: "--scenario {scenario}: no such scenario; use one of {names}."
  es: "--scenario {scenario}: no existe ese escenario; use uno de estos: {names}."
plot_suffix:
  en: "--plot {path}: end the name with .png, .pdf or .svg."
  es: "--plot {path}: termine el nombre en .png, .pdf o .svg."
give_lonlat:
  en: "Give longitude, then latitude."
  es: "Indique la longitud y luego la latitud."
give_easting:
  en: "Give easting, then northing, or add --lonlat."
  es: "Indique el este y luego el norte, o añada --lonlat."
outside_map:
  en: "{given}: outside the map, at x {west:.0f} to {east:.0f} and y {south:.0f} to {north:.0f}. {order}"
  es: "{given}: queda fuera del mapa, que va de {west:.0f} a {east:.0f} en x y de {south:.0f} a {north:.0f} en y. {order}"
up_to_date:
  en: "Nothing has changed, and {output} is up to date."
  es: "Nada ha cambiado, y {output} está al día."
snakemake_failed:
  en: "Snakemake ended with status {status}. The earlier results are untouched."
  es: "Snakemake terminó con el código {status}. Los resultados anteriores quedan intactos."
run_failed:
  en: "the run stopped, and the earlier results are untouched. Finished work is kept: run the same command again. Snakemake's log is {log}."
  es: "la ejecución se detuvo, y los resultados anteriores quedan intactos. El trabajo terminado se conserva: repita el mismo comando. El registro de Snakemake es {log}."
run_crashed:
  en: "the run failed unexpectedly. Please report this:\n{traceback}"
  es: "la ejecución falló de forma inesperada. Por favor, repórtelo:\n{traceback}"
doing_kernels:
  en: "compiling the solver"
  es: "compilando el motor de cálculo"
doing_inputs:
  en: "reading the inputs"
  es: "leyendo los datos"
doing_ground:
  en: "building the ground model"
  es: "construyendo el modelo del terreno"
doing_plan:
  en: "planning the tiles"
  es: "planificando los bloques"
doing_tiles:
  en: "solving the tiles"
  es: "calculando los bloques"
doing_sections:
  en: "solving the sections"
  es: "calculando las secciones"
doing_maps:
  en: "writing the maps"
  es: "escribiendo los mapas"
doing_survey:
  en: "counting what is exposed"
  es: "contando los elementos expuestos"
doing_mitigation:
  en: "siting the works"
  es: "ubicando las obras"
doing_report:
  en: "writing the page and the report"
  es: "escribiendo la página y el informe"
doing_install:
  en: "replacing the results"
  es: "reemplazando los resultados"
first_use:
  en: "The solver is compiled for this computer on its first use. Later runs do not wait for that."
  es: "El motor de cálculo se compila para este equipo la primera vez que se usa. Las siguientes ejecuciones no tendrán esa espera."
waiting:
  en: "Another run is writing {output}; waiting for it to end."
  es: "Otra ejecución está escribiendo {output}; se espera a que termine."
done:
  en: "Done in {seconds:.0f} s. Open {page}"
  es: "Terminado en {seconds:.0f} s. Abra {page}"
inputs_changed:
  en: "Inputs changed"
  es: "Datos que cambiaron"
settings_changed:
  en: "Settings changed"
  es: "Ajustes que cambiaron"
scenarios_added:
  en: "Scenarios added"
  es: "Escenarios añadidos"
scenarios_removed:
  en: "Scenarios removed"
  es: "Escenarios eliminados"
no_cell_changed:
  en: "No cell changed its FS or its class."
  es: "Ninguna celda cambió de FS ni de clase."
warning: {en: "warning: {warning}", es: "advertencia: {warning}"}
stopped:
  en: "the run was stopped. Finished work is kept: run the same command again."
  es: "se interrumpió la ejecución. El trabajo terminado se conserva: repita el mismo comando."
time_left: {en: "about {duration} left", es: "faltan cerca de {duration}"}
progress:
  en: "{share:.0%} done after {elapsed:.0f} s, {left}: {doing}."
  es: "{share:.0%} hecho en {elapsed:.0f} s, {left}: {doing}."
tiles_solved:
  en: "Tiles solved, over all scenarios: {solved} of {total}."
  es: "Bloques calculados, entre todos los escenarios: {solved} de {total}."
no_map_changed: {en: No map changed., es: Ningún mapa cambió.}
area_worse: {en: "{area} in a worse class", es: "{area} en una clase peor"}
area_better: {en: "{area} in a better class", es: "{area} en una clase mejor"}
area_newly_analysed: {en: "{area} newly analysed", es: "{area} que ahora se analizan"}
area_no_longer_analysed: {en: "{area} no longer analysed", es: "{area} que ya no se analizan"}
area_fs_changed: {en: "a new FS on {area}", es: "un FS nuevo en {area}"}
new_classes: {en: new classes, es: clases nuevas}
no_change: {en: no change, es: sin cambios}
stale_map:
  en: "the inputs have changed since the map of {names} was made; run again."
  es: "los datos han cambiado desde que se hizo el mapa de {names}; ejecute de nuevo."
nothing_to_draw:
  en: "there is no slide here to draw, so {path} is not written."
  es: "aquí no hay ningún deslizamiento que dibujar, por lo que no se escribe {path}."
slide:
  en: "A {mechanism} slide, {depth:.1f} m deep and {length:.0f} m long, moving towards {azimuth:.0f}°; method: {method}."
  es: "{mechanism}, de {depth:.1f} m de profundidad y {length:.0f} m de longitud, que se mueve hacia {azimuth:.0f}°; método: {method}."
reliability:
  en: "Reliability index {beta:.2f}, probability of failure {pf:.2g}: {performance}."
  es: "Índice de confiabilidad de {beta:.2f}, probabilidad de falla de {pf:.2g}: {performance}."
layer: {en: "{unit}: from {top:.1f} m to {base:.1f} m", es: "{unit}: de {top:.1f} m a {base:.1f} m"}
last_layer: {en: "{unit}: from {top:.1f} m down", es: "{unit}: de {top:.1f} m hacia abajo"}
changed_meanwhile:
  en: "{file} or an input changed during the run; run again."
  es: "{file} o un dato de entrada cambió durante la ejecución; ejecute de nuevo."
not_installed:
  en: "{results} still holds older results, since this run stopped before `install`."
  es: "{results} aún contiene resultados anteriores, porque esta ejecución se detuvo antes de `install`."
