# Back-analysis and sensitivity.
no_such_material:
  en: "{name}: give MATERIAL.PROPERTY, or one of water.rise, water.depth, ru and kh. The section's materials are: {materials}."
  es: "{name}: indique MATERIAL.PROPIEDAD, o bien water.rise, water.depth, ru o kh. Los materiales de la sección son: {materials}."
no_such_property:
  en: "{name}: {material} has no `{key}`; {advice}"
  es: "{name}: {material} no tiene `{key}`; {advice}"
bad_target:
  en: "target: {target} is not a factor of safety; give a number above zero."
  es: "target: {target} no es un factor de seguridad; indique un número mayor que cero."
bad_depth:
  en: "depth: {depth} is not a depth; give metres, above zero."
  es: "depth: {depth} no es una profundidad; indique un valor en metros mayor que cero."
no_solution:
  en: "{name}: no value gives an FS of {target:g}. The FS is {low_fs} at {low}, and {high_fs} at {high}."
  es: "{name}: ningún valor da un FS de {target:g}. El FS es {low_fs} con {low}, y {high_fs} con {high}."
never_solved:
  en: "{name}: the values that were tried have no FS ({reason})."
  es: "{name}: los valores probados no tienen FS ({reason})."
jumps:
  en: "It jumps past the target at {value}; try another method."
  es: "Salta por encima del objetivo en {value}; pruebe otro método."
gaps:
  en: "Some values have no FS ({reason}); try another method."
  es: "Algunos valores no tienen FS ({reason}); pruebe otro método."
untouched:
  en: "The surface does not touch {material}; it lies in {others}."
  es: "La superficie no toca {material}; pasa por {others}."
not_on_surface:
  en: "At this value the surface does not touch {material}, so it says nothing of that material's strength."
  es: "Con este valor la superficie no toca {material}, por lo que no informa sobre la resistencia de ese material."
made_uniform:
  en: "In {material} this property varied from {low:g} to {high:g}. The answer is one value for all of it."
  es: "En {material} esta propiedad variaba de {low:g} a {high:g}. El resultado es un solo valor para todo el material."
made_undrained:
  en: "{material} is taken as undrained, with no friction."
  es: "{material} se toma como no drenado, sin fricción."
rise_from_bottom:
  en: "The section has no water table. One parallel to the ground rises from a depth of {depth:.2f} m, the greatest of the firm bottom. `water.depth` gives its depth instead."
  es: "La sección no tiene nivel freático. Uno paralelo al terreno asciende desde {depth:.2f} m, la mayor profundidad de la base firme. `water.depth` da en cambio su profundidad."
table_added:
  en: "The section has no water table. The answer is the depth of one that is parallel to the ground."
  es: "La sección no tiene nivel freático. El resultado es la profundidad de uno paralelo al terreno."
table_replaced:
  en: "A water table parallel to the ground replaces the section's own. Ponds stay as they are."
  es: "Un nivel freático paralelo al terreno reemplaza al de la sección. Las láminas de agua no cambian."
ru_and_table:
  en: "The water table stays. Each slice takes the greater pore pressure, from the table or from ru."
  es: "El nivel freático se mantiene. Cada dovela toma la mayor presión de poros, la del nivel freático o la de ru."
factored:
  en: "The section's partial factors apply, and the answer is the value before them. For a slope that failed, remove them: they make its strength seem higher."
  es: "Se aplican los coeficientes parciales de la sección, y el resultado es el valor sin minorar. Para una ladera que falló, quítelos: hacen que su resistencia parezca mayor."
stand_in:
  en: "Spencer's method gave no answer on this surface, so the method is {method}."
  es: "El método de Spencer no dio resultado en esta superficie, por lo que se usa {method}."
methods_differ:
  en: "{method} gives an FS of {fs:.3f} on the same surface, so the answer depends much on the method."
  es: "{method} da un FS de {fs:.3f} en la misma superficie, por lo que el resultado depende mucho del método."
lower_elsewhere:
  en: "With the same values, another surface has an FS of only {fs:.3f}: from x = {start:.1f} to {end:.1f}, {depth:.1f} m deep. It would fail first."
  es: "Con los mismos valores, otra superficie tiene un FS de solo {fs:.3f}: de x = {start:.1f} a {end:.1f}, con {depth:.1f} m de profundidad. Fallaría antes."

no_inventory:
  en: "inputs.landslides: missing; name a file of the landslides' outlines."
  es: "inputs.landslides: falta; indique un archivo con los contornos de los deslizamientos."
no_outlines:
  en: "inputs.landslides has no polygons, so a landslide has no toe or crown; draw its outline."
  es: "inputs.landslides no tiene polígonos, por lo que el deslizamiento no tiene pie ni corona; dibuje su contorno."
not_in_landslide:
  en: "{given}: no landslide of inputs.landslides has its outline around this place."
  es: "{given}: ningún contorno de inputs.landslides contiene este lugar."
nearest_landslide:
  en: "The nearest is at {place}."
  es: "El más cercano está en {place}."
too_small:
  en: "The landslide is less than {cells} cells of {size:g} m long, so the DEM does not show its shape. Survey a section, and use `hazardmap section --back-analyse`."
  es: "El deslizamiento mide menos de {cells} celdas de {size:g} m, por lo que el DEM no muestra su forma. Levante una sección y use `hazardmap section --back-analyse`."
level_outline:
  en: "The ground in the landslide's outline is level, so it has no toe or crown. Check that the outline and the DEM are in the same place."
  es: "El terreno dentro del contorno es horizontal, por lo que no tiene pie ni corona. Compruebe que el contorno y el DEM coinciden."
no_ground:
  en: "Part of the landslide's axis cannot be analysed: an input has no value there, or it is off the map."
  es: "Parte del eje del deslizamiento no se puede analizar: a un dato de entrada le falta el valor allí, o queda fuera del mapa."
no_held_surface:
  en: "No surface {depth} m deep fits between the toe and the crown, which are {length:.0f} m apart. Give another --depth, or check that the outline is of one slide."
  es: "Ninguna superficie de {depth} m de profundidad cabe entre el pie y la corona, que distan {length:.0f} m. Indique otro --depth, o compruebe que el contorno es de un solo deslizamiento."
which_scenario:
  en: "Give --scenario: the one with the water and the earthquake of the day that the slope failed. The project has {names}."
  es: "Indique --scenario: el que tenga el agua y el sismo del día de la falla. El proyecto tiene {names}."
unfactored:
  en: "The scenario's partial factors are left out, since the slope failed at its real strength."
  es: "Se omiten los coeficientes parciales del escenario, porque la ladera falló con su resistencia real."
bent_outline:
  en: "The outline bends or forks, and the straight axis spans only part of it. Check the toe and the crown."
  es: "El contorno se curva o se bifurca, y el eje recto solo abarca una parte. Revise el pie y la corona."
long_outline:
  en: "The outline is {times:.0f} times as long as it is wide. If it includes ground that the debris only ran over, outline the source alone."
  es: "El contorno es {times:.0f} veces más largo que ancho. Si incluye terreno que el material solo recorrió, dibuje únicamente la zona de arranque."
as_it_failed:
  en: "This takes the DEM as the ground before the slide, and scenario {scenario} as the day of the failure. More water or shaking than there was makes the strength seem higher. So does leaving out the slide's sides, as any section does."
  es: "Se toma el DEM como el terreno anterior al deslizamiento, y el escenario {scenario} como el día de la falla. Suponer más agua o más sismo de los que hubo hace que la resistencia parezca mayor. Lo mismo ocurre al omitir los flancos, como en toda sección."
parallel_seepage:
  en: "The slide is shallow, so the water seeps parallel to the slope, as on the map."
  es: "El deslizamiento es somero, por lo que el agua fluye paralela a la ladera, como en el mapa."
depth_unknown:
  en: "The depth is that of the weakest surface between the toe and the crown. If the real depth is known, give --depth."
  es: "La profundidad es la de la superficie más débil entre el pie y la corona. Si conoce la real, indique --depth."

bad_deviation:
  en: "deviations, {name}: give a standard deviation, as a number of zero or more."
  es: "deviations, {name}: indique una desviación estándar, como un número igual o mayor que cero."
bad_deviations:
  en: "{file}, deviations: give each input's name and its standard deviation, such as `clay.cohesion: 5`."
  es: "{file}, deviations: indique el nombre de cada dato y su desviación estándar, como `arcilla.cohesion: 5`."
unused_deviation:
  en: "deviations, {names}: the section has no such value to move; remove it."
  es: "deviations, {names}: la sección no tiene ese valor; quítelo."
no_fs:
  en: "The section has no FS to move ({reason})."
  es: "La sección no tiene un FS que comparar ({reason})."
searched_again:
  en: "Each trial searches again for the critical surface."
  es: "En cada prueba se busca de nuevo la superficie crítica."
surface_kept:
  en: "Each trial keeps the given surface. With --search another may govern."
  es: "Cada prueba conserva la superficie dada. Con --search puede resultar crítica otra."
searched_under:
  en: "Each trial solves this slide, and searches its section again for circles. Slides in other directions, or beyond that section, are not tried."
  es: "Cada prueba resuelve este deslizamiento y busca de nuevo círculos en su sección. No se prueban deslizamientos en otras direcciones ni fuera de esa sección."
planes_tried:
  en: "Each trial solves the infinite slope in each shallow layer. Deeper slides are not tried, and one may govern where the FS rises."
  es: "Cada prueba resuelve el talud infinito en cada capa somera. No se prueban deslizamientos más profundos, y alguno puede ser crítico cuando el FS aumenta."
differs_from_map:
  en: "Solved alone, the section has an FS of {fs:.3f} here, where the map has {mapped:.3f}."
  es: "Resuelta por separado, la sección tiene un FS de {fs:.3f} aquí, donde el mapa da {mapped:.3f}."
backwards:
  en: "More strength lowers the FS for: {names}. Real ground does not do this; the method does, where part of the base is in tension. Try a tension crack, or another method."
  es: "Más resistencia reduce el FS en: {names}. El terreno real no se comporta así; es un efecto del método cuando parte de la base está en tracción. Pruebe con una grieta de tracción u otro método."
unsteady:
  en: "The project's method is erratic on this slide when the inputs move, so the method here is {method}."
  es: "El método del proyecto es errático en este deslizamiento al variar los datos, por lo que aquí se usa {method}."
no_effect:
  en: "The FS moves by less than 0.001 with: {names}."
  es: "El FS varía menos de 0,001 con: {names}."
unsolved_moves:
  en: "A trial had no solution for: {names}. These may matter more than their rank shows."
  es: "Una prueba no tuvo solución para: {names}. Pueden influir más de lo que indica su puesto."

one_question:
  en: "Give --back-analyse or --sensitivity, not both."
  es: "Indique --back-analyse o --sensitivity, no ambos."
one_method:
  en: "--method: give only one with --back-analyse or --sensitivity."
  es: "--method: indique solo uno con --back-analyse o --sensitivity."
needs_back_analysis:
  en: "--target and --save need --back-analyse."
  es: "--target y --save necesitan --back-analyse."
save_suffix:
  en: "--save {path}: end the name with .json."
  es: "--save {path}: termine el nombre en .json."
save_over_input:
  en: "--save {path}: that is the section file itself; name another."
  es: "--save {path}: es el propio archivo de la sección; indique otro."
bad_limits:
  en: "{file}, limits: give only min_depth, max_depth and max_length in metres, and cut_off."
  es: "{file}, limits: indique solo min_depth, max_depth y max_length en metros, y cut_off."

answer:
  en: "{name} = {value} gives an FS of {fs:.3f} ({method})."
  es: "{name} = {value} da un FS de {fs:.3f} ({method})."
as_given:
  en: "As given, with {value}, the FS is {fs:.3f}."
  es: "Con el valor dado, {value}, el FS es {fs:.3f}."
as_given_fs:
  en: "As given, the section's FS is {fs:.3f}."
  es: "Con los datos dados, el FS de la sección es {fs:.3f}."
on_surface: {en: "Surface: {surface}.", es: "Superficie: {surface}."}
axis:
  en: "The landslide is {length:.0f} m long, from its crown at {crown} to its toe at {toe}."
  es: "El deslizamiento mide {length:.0f} m, desde la corona en {crown} hasta el pie en {toe}."
saved:
  en: "To check the section: hazardmap section \"{path}\" --method {method} --plot section.png"
  es: "Para revisar la sección: hazardmap section \"{path}\" --method {method} --plot seccion.png"
saved_unsolved:
  en: "The section, with the project's own values, is in {path}."
  es: "La sección, con los valores del proyecto, está en {path}."
pairs:
  en: "Pairs of cohesion and friction angle that give an FS of {target:g}"
  es: "Pares de cohesión y ángulo de fricción que dan un FS de {target:g}"
circle:
  en: "circle ({x:.2f}, {z:.2f}) r {radius:.2f}, {span}"
  es: "círculo ({x:.2f}; {z:.2f}) r {radius:.2f}, {span}"
polyline: {en: "polyline, {span}", es: "poligonal, {span}"}
span:
  en: "x {start:.2f} to {end:.2f}, {depth:.2f} m deep"
  es: "x de {start:.2f} a {end:.2f}, {depth:.2f} m de profundidad"
ranking:
  en: "How far each input moves the FS of {fs:.3f} ({method})"
  es: "Cuánto mueve cada dato el FS de {fs:.3f} ({method})"
typical_amounts:
  en: "The ranking depends on the amounts. Typical ones are not measured at this site."
  es: "El orden depende de las variaciones. Las típicas no se han medido en este sitio."
none: {en: none, es: sin solución}
head_method: {en: Method, es: Método}
head_surface: {en: Surface, es: Superficie}
head_notes: {en: Notes, es: Notas}
head_input: {en: Input, es: Dato}
head_value: {en: Value, es: Valor}
head_moved_by: {en: Moved by, es: Variación}
head_basis: {en: Basis, es: Origen}
head_fs_low: {en: FS lowered, es: FS al bajarlo}
head_fs_high: {en: FS raised, es: FS al subirlo}
head_cohesion: {en: Cohesion (kPa), es: Cohesión (kPa)}
head_friction_angle: {en: Friction angle (°), es: Ángulo de fricción (°)}
head_depth: {en: Slide's depth (m), es: Profundidad (m)}
head_fs: {en: Factor of safety, es: Factor de seguridad}
basis_deviation: {en: standard deviation, es: desviación estándar}
basis_typical: {en: typical, es: típica}
basis_absent: {en: none in the section, es: no hay en la sección}
lowered: {en: Input lowered, es: Al bajar el dato}
raised: {en: Input raised, es: Al subir el dato}
mark_answer: {en: Back-analysed, es: Del retroanálisis}
mark_given: {en: As given, es: Valor dado}
mark_depths: {en: Beside each pair is the depth of its slide., es: Junto a cada par figura la profundidad de su deslizamiento.}
below_target: {en: "FS below {target:g}", es: "FS menor que {target:g}"}

cohesion: {en: cohesion, es: cohesión}
undrained_strength: {en: undrained strength, es: resistencia no drenada}
friction_angle: {en: friction angle, es: ángulo de fricción}
unit_weight: {en: unit weight, es: peso unitario}
saturated_unit_weight: {en: saturated unit weight, es: peso unitario saturado}
cohesion_gradient: {en: gain of strength with depth, es: aumento de resistencia con la profundidad}
cohesion_level: {en: level where the gain starts, es: cota donde empieza el aumento}
cohesion_ratio: {en: horizontal over vertical strength, es: resistencia horizontal sobre vertical}
failure_plane_angle: {en: angle of the failure plane, es: ángulo del plano de falla}
hoek_brown_ucs: {en: compressive strength, es: resistencia a compresión simple}
hoek_brown_gsi: {en: GSI, es: GSI}
hoek_brown_mi: {en: mi, es: mi}
hoek_brown_disturbance: {en: disturbance, es: factor de perturbación}
bedding_cohesion: {en: cohesion of the bedding, es: cohesión de la estratificación}
bedding_friction_angle: {en: friction angle of the bedding, es: fricción de la estratificación}
bedding_dip: {en: apparent dip, es: buzamiento aparente}
bedding_within: {en: angle within which the bedding holds, es: ángulo en el que rige la estratificación}
bedding_beyond: {en: angle beyond which the rock holds, es: ángulo desde el que rige la roca}
suction_angle: {en: suction angle, es: ángulo de succión}
max_suction: {en: greatest suction, es: succión máxima}
root_cohesion: {en: root cohesion, es: cohesión de las raíces}
root_depth: {en: root depth, es: profundidad de las raíces}
water_rise: {en: Rise of the water table, es: Ascenso del nivel freático}
ru: {en: Pore pressure ratio ru, es: Coeficiente de presión de poros ru}
kh: {en: Seismic coefficient kh, es: Coeficiente sísmico kh}
loads_vertical: {en: Vertical loads, es: Cargas verticales}
loads_normal: {en: Pressure on the face, es: Presión sobre el talud}
supports_capacity: {en: Capacity of the supports, es: Capacidad de los refuerzos}
supports_bond: {en: Bond of the supports, es: Adherencia de los refuerzos}
tension_crack_depth: {en: Depth of the tension crack, es: Profundidad de la grieta de tracción}
tension_crack_water_fill: {en: Water in the tension crack, es: Agua en la grieta de tracción}
