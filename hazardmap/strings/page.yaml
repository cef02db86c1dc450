# The web map. Keys are looked up together with those of terms.yaml, so none may repeat one of them.
# In quotes, \_ is a no-break space.
scenario: {en: Scenario, es: Escenario}
scenario_name: {en: "In the files and the report: {name}.", es: "En los archivos y el informe: {name}."}
worst: {en: Worst of all scenarios, es: El peor de todos los escenarios}
worst_note:
  en: Each place takes its worst class.
  es: Cada lugar lleva su peor clase.
worst_own_limits:
  en: Each scenario is judged by its own limits.
  es: Cada escenario se juzga con sus propios límites.
worst_first: {en: Worst class in some scenario, es: Peor clase en algún escenario}
worst_middle: {en: A class in between, es: Una clase intermedia}
worst_last: {en: Best class in every scenario, es: Mejor clase en todos los escenarios}

show: {en: Show, es: Mostrar}
view_classes: {en: Hazard classes, es: Clases de amenaza}
view_fs: {en: Factor of safety, es: Factor de seguridad}
view_shallow: {en: Shallow slides, es: Deslizamientos superficiales}
view_deep: {en: Deep slides, es: Deslizamientos profundos}
view_displacement: {en: Earthquake displacement, es: Desplazamiento sísmico}
view_ky: {en: Yield acceleration, es: Aceleración crítica}
view_beta: {en: Reliability, es: Confiabilidad}
view_pf: {en: Probability of failure, es: Probabilidad de falla}
view_annual: {en: Annual probability, es: Probabilidad anual}
view_changes: {en: Changes, es: Cambios}
view_geology: {en: Geology, es: Geología}
view_distance: {en: Distance to boreholes, es: Distancia a los sondeos}
note_fs:
  en: The factor of safety (FS) is the ground's strength over what pulls it downhill. Below 1, the slope fails; at 1.5, the strength is 50% more than the pull.
  es: El factor de seguridad (FS) compara la resistencia del terreno con lo que lo empuja ladera abajo. Por debajo de 1, la ladera falla; con 1,5, la resistencia es vez y media el empuje.
note_shallow:
  en: Only slides up to {depth} m deep. A deeper one may be worse, so this is not the hazard class.
  es: Solo deslizamientos de hasta {depth} m de profundidad. Uno más profundo puede ser peor, así que esta no es la clase de amenaza.
note_deep:
  en: Only slides over {depth} m deep. A shallower one may be worse, so this is not the hazard class.
  es: Solo deslizamientos de más de {depth} m de profundidad. Uno más superficial puede ser peor, así que esta no es la clase de amenaza.
note_displacement:
  en: How far a slide would move in this scenario's earthquake, by Newmark's method.
  es: Cuánto se movería un deslizamiento con el sismo de este escenario, según el método de Newmark.
note_ky:
  en: The shaking (ky) at which the ground starts to slide. The lower, the weaker.
  es: La aceleración (ky) con la que el terreno empieza a deslizarse. Cuanto menor es, más débil es la ladera.
note_beta:
  en: The reliability index (β) allows for how uncertain the strengths are. The lower, the worse.
  es: El índice de confiabilidad (β) tiene en cuenta la incertidumbre de las resistencias. Cuanto menor, peor.
note_pf:
  en: The chance of a slide if this scenario happens, given how uncertain the strengths are.
  es: Probabilidad de deslizamiento si ocurre este escenario, dada la incertidumbre de las resistencias.
note_annual:
  en: The chance of a slide in one year, over the scenarios that state how often they happen.
  es: Probabilidad de deslizamiento en un año, con los escenarios que indican su frecuencia.
note_changes:
  en: Against the run of {date}.
  es: Respecto al cálculo del {date}.
note_geology:
  en: The mapped units. These colours say nothing about hazard.
  es: Las unidades cartografiadas. Estos colores no indican amenaza.
note_distance:
  en: The farther from a borehole, the less is known of the ground. These colours say nothing about hazard.
  es: Cuanto más lejos de un sondeo, menos se conoce el subsuelo. Estos colores no indican amenaza.
note_doubt:
  en: Click hatched ground to see why.
  es: Pulse en el terreno rayado para ver el motivo.
zoomed_out:
  en: At this scale each dot shows the worst ground it covers.
  es: A esta escala, cada punto muestra el peor terreno que abarca.
below: {en: "below {high}", es: "menor que {high}"}
between: {en: "{low} to {high}", es: "de {low} a {high}"}
from: {en: "{low} or more", es: "{low} o más"}
outside_area: {en: Outside the study area, es: Fuera del área de estudio}
inside_area: {en: in the study area, es: en el área de estudio}
no_unit: {en: No mapped unit, es: Sin unidad cartografiada}
change_worse: {en: Worse class, es: Peor clase}
change_lost: {en: No longer analysed, es: Ya no se analiza}
change_gained: {en: Newly analysed, es: Analizado por primera vez}
change_better: {en: Better class, es: Mejor clase}
change_lower: {en: "Lower FS, same class", es: "Menor FS, misma clase"}
change_higher: {en: "Higher FS, same class", es: "Mayor FS, misma clase"}
change_same: {en: No change, es: Sin cambios}

opacity: {en: Opacity, es: Opacidad}
compare: {en: Compare before and after the works, es: Comparar antes y después de las obras}
compare_any: {en: Compare with another map, es: Comparar con otro mapa}
against: {en: Map on the left, es: Mapa de la izquierda}
divider: {en: Divider between the two maps, es: División entre los dos mapas}
left: {en: Left, es: Izquierda}
right: {en: Right, es: Derecha}
before: {en: Before, es: Antes}
after: {en: After, es: Después}
layers: {en: Layers, es: Capas}
layer_reach: {en: Reach of slides, es: Alcance de los deslizamientos}
reach_short: {en: In reach of a slide, es: Al alcance}
layer_doubt: {en: Ground in doubt, es: Terreno en duda}
layer_boreholes: {en: Boreholes, es: Sondeos}
layer_next_boreholes: {en: Suggested boreholes, es: Sondeos sugeridos}
layer_sections: {en: Sections, es: Secciones}
layer_faults: {en: Faults, es: Fallas geológicas}
layer_assets: {en: Buildings and other assets, es: Edificaciones y otros bienes}
layer_earthworks: {en: Proposed earthworks, es: Movimiento de tierras propuesto}
proposal: {en: proposal, es: propuesta}
proposal_note: {en: "A proposal, not the ground as it is.", es: "Es una propuesta, no el terreno actual."}
proposal_key:
  en: Cut has a dashed outline, and fill a purple one.
  es: El corte lleva contorno de trazos, y el relleno, morado.
worst_without_proposals: {en: Proposed earthworks are left out., es: No incluye los movimientos de tierras propuestos.}
cut: {en: Cut, es: Corte}
fill: {en: Fill, es: Relleno}
volume_up_to: {en: "{volume} m³, up to {metres} m", es: "{volume} m³, hasta {metres} m"}
layer_works: {en: Proposed works, es: Obras propuestas}
works_counted: {en: The map on show counts on these works., es: El mapa mostrado cuenta con estas obras.}
works_not_counted: {en: The map on show is of the ground without these works., es: El mapa mostrado es el del terreno sin estas obras.}
layer_mitigation: {en: Where works are needed, es: Dónde se necesitan obras}
zoom_for_layer: {en: "Zoom in to see: {layer}", es: "Acérquese para ver: {layer}"}
base: {en: Background, es: Fondo}
base_relief: {en: Relief, es: Relieve}
base_street: {en: Streets, es: Calles}
base_satellite: {en: Satellite, es: Satélite}
base_note: {en: Streets and satellite need the internet., es: Las calles y el satélite requieren internet.}
base_failed: {en: The online background could not be loaded., es: No se pudo cargar el fondo en línea.}

map_label:
  en: Map. Arrow keys move it, plus and minus zoom, and Enter describes the place at its centre.
  es: Mapa. Las flechas lo mueven, más y menos cambian la escala e Intro describe el lugar del centro.
hint: {en: Click or tap any place to see its hazard, es: Pulse en cualquier lugar para ver su amenaza}
controls: {en: Legend and controls, es: Leyenda y controles}
options: {en: Legend and options, es: Leyenda y opciones}
zoom_in: {en: Zoom in, es: Acercar}
zoom_out: {en: Zoom out, es: Alejar}
whole_site: {en: Show the whole area, es: Ver toda el área}
close: {en: Close, es: Cerrar}
go_to: {en: Find a name or a coordinate, es: Buscar un nombre o una coordenada}
go: {en: Go, es: Ir}
go_help:
  en: A building, road, borehole or section; latitude and longitude; or x and y in {crs}.
  es: Una edificación, vía, sondeo o sección; latitud y longitud; o x e y en {crs}.
go_unread:
  en: "Nothing has that name. Write two numbers for a coordinate, such as {example}"
  es: "No hay nada con ese nombre. Para una coordenada, escriba dos números, como {example}"
more_matches: {en: "And {count} more. Type more of the name.", es: "Y {count} más. Escriba más letras del nombre."}
my_location: {en: My location, es: Mi ubicación}
locating: {en: Finding your location…, es: Buscando su ubicación…}
location_failed:
  en: Your location is not available. Allow it in the browser, or tap the place on the map.
  es: Su ubicación no está disponible. Permítala en el navegador o pulse el lugar en el mapa.
location_outside:
  en: You are outside the map. That ground was not analysed.
  es: Usted está fuera del mapa. Ese terreno no se analizó.
location_accuracy:
  en: "Your location is known to about {metres}\_m. Other ground within the blue circle may be worse."
  es: "Su ubicación se conoce con un margen de unos {metres}\_m. Dentro del círculo azul puede haber terreno peor."
go_outside:
  en: That place is outside the map. It was not analysed.
  es: Ese lugar queda fuera del mapa. No se analizó.
copy_link: {en: Copy link, es: Copiar enlace}
link_copied: {en: The link to this view was copied., es: Se copió el enlace a esta vista.}
link_in_bar: {en: Copy the link from the address bar., es: Copie el enlace de la barra de direcciones.}
print: {en: Print, es: Imprimir}
north: {en: North, es: Norte}
report_and_files: {en: Report and files, es: Informe y archivos}
report: {en: Full report, es: Informe}
all_results: {en: All the results, es: Todos los resultados}
file_html: {en: Read it, es: Leerlo}
file_docx: {en: Word, es: Word}
file_pdf: {en: Map to print (PDF), es: Plano para imprimir (PDF)}
file_kmz: {en: Google Earth (KMZ), es: Google Earth (KMZ)}
file_classes: {en: Classes (GeoTIFF), es: Clases (GeoTIFF)}
file_fs: {en: FS (GeoTIFF), es: FS (GeoTIFF)}
file_zones: {en: Zones (GeoPackage), es: Zonas (GeoPackage)}
file_layers: {en: Other layers (GeoPackage), es: Otras capas (GeoPackage)}
file_qgis: {en: QGIS project, es: Proyecto de QGIS}
looking_for_files: {en: Looking for the files…, es: Buscando los archivos…}
files_note:
  en: These were published with the map. A QGIS project needs the whole result folder.
  es: Estos archivos se publicaron con el mapa. Un proyecto de QGIS necesita toda la carpeta de resultados.
no_files:
  en: No other file was published with this map. Ask its author for the report, the printed maps and the GIS files.
  es: No se publicó ningún otro archivo con este mapa. Pida a su autor el informe, los planos y los archivos SIG.
load_failed:
  en: Part of this map could not be loaded. Keep the folder "web" beside this page. Blank ground is not safe ground.
  es: No se pudo cargar parte del mapa. Mantenga la carpeta «web» junto a esta página. Un terreno en blanco no es un terreno seguro.
needs_browser:
  en: This map needs JavaScript and a browser from 2023 or later.
  es: Este mapa necesita JavaScript y un navegador de 2023 o posterior.

this_place: {en: This place, es: Este lugar}
outside: {en: This place is outside the mapped area., es: Este lugar queda fuera del área cartografiada.}
beyond_area: {en: This place is outside the study area., es: Este lugar queda fuera del área de estudio.}
beyond_area_or_gap:
  en: This place is outside the study area, or lacks data.
  es: Este lugar queda fuera del área de estudio, o carece de datos.
at_the_point: {en: At the marked point, es: En el punto marcado}
verdict_worst: {en: Hazard in the worst scenario, es: Amenaza en el peor escenario}
verdict_in: {en: "Hazard here: {scenario}", es: "Amenaza aquí: {scenario}"}
means_fails:
  en: "This ground slides in the scenario “{scenario}”."
  es: "Este terreno se desliza en el escenario «{scenario}»."
means_worst:
  en: This ground has too little margin against sliding.
  es: Este terreno tiene muy poco margen frente a un deslizamiento.
asset_on_landslide: {en: Part of it lies on a mapped landslide., es: Parte de este bien está sobre un deslizamiento inventariado.}
means_slid: {en: Ground that has slid can move again., es: Un terreno que ya se deslizó puede volver a moverse.}
means_middle:
  en: This ground stands in the calculation, but with a reduced margin. Cuts, fills or leaking water could make it slide.
  es: Según el cálculo, este terreno se sostiene, pero con un margen reducido. Los cortes, los rellenos o las fugas de agua podrían hacerlo deslizar.
means_best:
  en: In the calculation this ground stands, with the margin that the study asks for.
  es: Según el cálculo, este terreno se sostiene con el margen que pide el estudio.
advice_worst:
  en: Do not build or dig here without a geotechnical study. If you live here, ask the local risk office for advice.
  es: No construya ni excave aquí sin un estudio geotécnico. Si vive aquí, consulte a la oficina local de gestión del riesgo.
advice_middle:
  en: Ask a geotechnical engineer before you build or dig.
  es: Consulte a un ingeniero geotecnista antes de construir o excavar.
advice_best:
  en: That is no guarantee, and a new building still needs its own site study.
  es: No es una garantía, y toda obra nueva necesita su propio estudio de suelos.
fs_in_words:
  en: "{scenario}: the ground's strength is {fs} times what pulls it downhill. That is its factor of safety (FS)."
  es: "{scenario}: la resistencia del terreno es {fs} veces lo que lo empuja ladera abajo. Ese es su factor de seguridad (FS)."
worse_in:
  en: "It is worse in a scenario that the zoning leaves out. {scenario}: {name}."
  es: "Es peor en un escenario que la zonificación no incluye. {scenario}: {name}."
reach_means:
  en: "Within reach of a slide: earth from higher ground could strike this place, whatever its own class."
  es: "Al alcance de un deslizamiento: la tierra que caiga de más arriba puede golpear este lugar, sea cual sea su clase."
why_in_doubt: {en: Why the class is in doubt, es: Por qué la clase está en duda}
in_reach:
  en: Within reach of a slide from higher ground.
  es: Al alcance de un deslizamiento que venga de más arriba.
class_in_doubt:
  en: This ground may be less stable than its class says.
  es: Este terreno puede ser menos estable de lo que indica su clase.
worst_in_doubt:
  en: This is already the worst class, but its factor of safety is in doubt.
  es: Esta ya es la peor clase, pero su factor de seguridad está en duda.
settled_by: {en: "What would settle it:", es: "Qué lo aclararía:"}
doubt_causes: {en: "In doubt: {causes}.", es: "En duda: {causes}."}
doubt_hidden: {en: The hatch is switched off., es: El rayado está desactivado.}
slide:
  en: "{mechanism}, {depth}\_m deep and {length}\_m long, moving {direction} ({azimuth}°)."
  es: "{mechanism}: {depth}\_m de profundidad y {length}\_m de longitud, hacia el {direction} ({azimuth}°)."
slide_without_length:
  en: "{mechanism}, {depth}\_m deep, moving {direction} ({azimuth}°)."
  es: "{mechanism}: {depth}\_m de profundidad, hacia el {direction} ({azimuth}°)."
no_slide:
  en: No trial slide here comes near failing.
  es: Ningún deslizamiento de prueba se acerca aquí a la falla.
by_scenario: {en: In each scenario, es: En cada escenario}
unit: {en: Geologic unit, es: Unidad geológica}
nearest_borehole: {en: Nearest borehole, es: Sondeo más cercano}
explain: {en: The calculation behind this place, es: El cálculo de este lugar}

# The drawn slide
slide_in: {en: "The weakest slide here: {scenario}", es: "El deslizamiento más crítico aquí: {scenario}"}
slide_figure: {en: Section through the slide, es: Sección del deslizamiento}
draw_slide: {en: Draw this slide, es: Dibujar este deslizamiento}
zoom_to_slide: {en: Zoom to it, es: Ver en el mapa}
enlarge_slide: {en: Larger, es: Ampliar}
save_section: {en: Save the section file, es: Guardar la sección}
solve_saved: {en: "To solve the saved file again:", es: "Para calcular de nuevo el archivo guardado:"}
solid_note:
  en: "The slide has three dimensions, and holds {volume}\_m³. The map shows its own outline. This is its middle section, which alone has another FS."
  es: "El deslizamiento tiene tres dimensiones, y un volumen de {volume}\_m³. El mapa muestra su propio contorno. Esta es su sección central, que por sí sola tiene otro FS."
outline_note:
  en: The slide is solved on this section, which is drawn to true scale. Its width on the map is assumed.
  es: El deslizamiento se calcula en esta sección, dibujada sin exageración vertical. Su anchura en el mapa es supuesta.
plane_note:
  en: An endless slope with this cell's gradient and soil. The map outlines the cell, and a real slide would be larger.
  es: Un talud infinito con la pendiente y el suelo de esta celda. El mapa marca la celda; un deslizamiento real sería mayor.
slide_not_kept:
  en: "These results were made without their slides. This command gives the section:"
  es: "Estos resultados se hicieron sin guardar sus deslizamientos. Este comando da la sección:"
slide_not_loaded:
  en: 'The sections are in the folder "web", which is not beside this page. This command gives this one:'
  es: "Las secciones están en la carpeta «web», que no está junto a esta página. Este comando da la de aquí:"
slide_not_faithful:
  en: "The page cannot draw this section just as it was solved. This command gives it:"
  es: "La página no puede dibujar esta sección tal como se calculó. Este comando la da:"
key_slip: {en: Slip surface, es: Superficie de falla}
key_here: {en: "The chosen place, projected", es: "El lugar elegido, proyectado"}
key_firm: {en: "Below the model; no slide enters it", es: "Bajo el modelo; ningún deslizamiento lo corta"}
key_water: {en: Water table, es: Nivel freático}
key_deep_water: {en: The water table lies below the drawing, es: El nivel freático queda por debajo del dibujo}
key_dry: {en: Dry ground, es: Terreno seco}
key_ru: {en: "Wet ground (ru {ru})", es: "Terreno con agua (ru {ru})"}
key_mesh: {en: "Anchored mesh, {pressure}\_kPa", es: "Malla anclada, {pressure}\_kPa"}
key_load: {en: "Surcharge, {pressure}\_kPa", es: "Sobrecarga, {pressure}\_kPa"}
key_supports: {en: "Anchors, nails or geogrids", es: "Anclajes, clavos o geomallas"}
key_crack:
  en: "Tension crack {depth}\_m deep, {wet}% full of water"
  es: "Grieta de tracción de {depth}\_m, llena de agua al {wet}\_%"
key_quake: {en: "Earthquake: kh {kh}, kv {kv}", es: "Sismo: kh {kh}; kv {kv}"}
with_beds: {en: weaker along its beds, es: más débil según la estratificación}
with_roots: {en: with roots, es: con raíces}
with_suction: {en: with suction, es: con succión}
with_gradient: {en: c changes with depth, es: c varía con la profundidad}
with_ratio: {en: c changes with direction, es: c varía con la dirección}

borehole: {en: Borehole, es: Sondeo}
depth: {en: Depth, es: Profundidad}
collar: {en: Ground level, es: Cota del terreno}
water_depth: {en: Depth to water, es: Profundidad del agua}
unknown_unit: {en: Not identified, es: Sin identificar}
section: {en: Section, es: Sección}
section_figure: {en: "Section {name} in {scenario}", es: "Sección {name} en {scenario}"}
enlarge: {en: "Enlarge, with all methods", es: "Ampliar, con todos los métodos"}
whole_section: {en: Whole section, es: Toda la sección}
material: {en: Material, es: Material}
hazard_class: {en: Class, es: Clase}
spread: {en: Spread, es: Dispersión}
fault: {en: Fault, es: Falla geológica}
asset: {en: Asset, es: Bien expuesto}
asset_note: {en: The worst analysed ground under any part of it., es: El peor terreno analizado bajo cualquiera de sus partes.}
asset_part:
  en: Only part of it was analysed. The rest may be worse.
  es: Solo se analizó una parte. El resto puede ser peor.
next_borehole: {en: Suggested borehole, es: Sondeo sugerido}
next_borehole_note:
  en: Near a class limit and far from data, so a borehole here would help most.
  es: Está cerca de un límite entre clases y lejos de los datos; un sondeo aquí sería de los más útiles.
work_mesh: {en: Anchored mesh, es: Malla anclada}
work_drain: {en: Drainage, es: Drenaje}
work_anchors: {en: Anchors, es: Anclajes}
work_nails: {en: Soil nails, es: Clavos (bulones)}
work_geogrid: {en: Geogrids, es: Geomallas}
support_length: {en: Length, es: Longitud}
free_length: {en: Free length, es: Longitud libre}
vertical_spacing: {en: Vertical spacing, es: Separación vertical}
horizontal_spacing: {en: Horizontal spacing, es: Separación horizontal}
inclination: {en: Inclination, es: Inclinación}
capacity: {en: Capacity, es: Capacidad}
head_capacity: {en: Capacity of the head, es: Capacidad de la cabeza}
bond: {en: Bond, es: Adherencia}
pressure: {en: Pressure on the face, es: Presión sobre el talud}
anchor_length: {en: Anchor length, es: Longitud de los anclajes}
priority: {en: "Priority {rank}", es: "Prioridad {rank}"}
measure: {en: Measure, es: Medida}
area: {en: Area, es: Área}
assets_count: {en: Assets exposed, es: Bienes expuestos}
slope: {en: Slope, es: Pendiente}
target_fs: {en: Target FS, es: FS objetivo}
drawdown: {en: Lowering of the water, es: Abatimiento del agua}
drain_depth: {en: Depth of the drains, es: Profundidad de los drenes}
none_enough: {en: None is enough, es: Ningún valor basta}
preliminary: {en: A preliminary design., es: Diseño preliminar.}

about: {en: About this map, es: Acerca del mapa}
made: {en: "Made on {date} with hazardmap {version}.", es: "Elaborado el {date} con hazardmap {version}."}
how_to_read: {en: How to read it, es: Cómo leerlo}
how_made:
  en: Trial slides were solved all over the ground. Each place has the lowest factor of safety of any slide that would carry it away.
  es: Se calcularon deslizamientos de prueba por todo el terreno. Cada lugar lleva el menor factor de seguridad de los que lo arrastrarían.
limits: {en: Limits of the method, es: Limitaciones del método}
assumptions: {en: Assumptions, es: Supuestos}
method: {en: Method, es: Método}
slides_tried: {en: Slides tried, es: Deslizamientos estudiados}
slides_range:
  en: "{least} to {most} m deep, up to {length}\_m long"
  es: "De {least} a {most} m de profundidad y hasta {length}\_m de longitud"
cell_size: {en: Cell size, es: Tamaño de celda}
crs: {en: Coordinates, es: Coordenadas}
reach_rule:
  en: Travel angle of {angle}°, from the worst class
  es: Ángulo de alcance de {angle}°, desde la peor clase
reach_by_volume:
  en: From the worst class, at a travel angle that goes by each slide's volume (Corominas 1996)
  es: Desde la peor clase, con un ángulo de alcance que depende del volumen de cada deslizamiento (Corominas 1996)
slides_to_bed:
  en: "down to {depth}\_m along a buried weak bed"
  es: "hasta {depth}\_m de profundidad sobre una capa débil enterrada"
solved_on:
  en: "slides are solved on cells of {size}\_m"
  es: "los deslizamientos se calculan en celdas de {size}\_m"
scenarios: {en: Scenarios, es: Escenarios}
materials: {en: Materials, es: Materiales}
cohesion: {en: Cohesion (kPa), es: Cohesión (kPa)}
friction_angle: {en: Friction (°), es: Fricción (°)}
unit_weight: {en: Unit weight (kN/m³), es: Peso unitario (kN/m³)}
warnings: {en: Warnings, es: Advertencias}

# Real storms
view_failure: {en: Time to failure, es: Tiempo hasta la falla}
note_failure:
  en: Hours from the start of the rain until the FS is below 1. Ground that does not fail may still be in a hazardous class.
  es: Horas desde el inicio de la lluvia hasta que el FS baja de 1. El terreno que no falla puede estar igualmente en una clase de amenaza.
fails_before_rain: {en: Fails before the rain, es: Falla antes de la lluvia}
never_fails: {en: Does not fail, es: No falla}
water_before:
  en: The water is that before the rain.
  es: El agua es la de antes de la lluvia.
water_on_plane:
  en: The water is that on the slip plane at the storm's worst moment. A table is drawn where it would give that pressure.
  es: El agua es la del plano de falla en el peor momento de la tormenta. El nivel freático se dibuja donde daría esa presión.
water_deep:
  en: The water table is at its highest in the storm.
  es: El nivel freático es el más alto de la tormenta.
water_in_soil:
  en: The water in the soil is at its highest in the storm. The section holds only that soil.
  es: El agua del suelo está en su nivel más alto de la tormenta. La sección solo incluye ese suelo.
key_under_soil: {en: "Under the soil; this slide does not enter it", es: "Bajo el suelo; este deslizamiento no lo corta"}
key_no_pressure: {en: No water pressure on the slip plane, es: Sin presión de agua en el plano de falla}
key_suction: {en: "Suction on the slip plane, {pressure}\_kPa", es: "Succión en el plano de falla, {pressure}\_kPa"}
