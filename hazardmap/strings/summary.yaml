# The two pages that open the report. They are for a reader who is no engineer.
in_worst:
  en: "Of the {whole} ha studied, {hectares} ha ({share}) are in the worst class of landslide hazard, {worst}."
  es: "De las {whole} ha estudiadas, {hectares} ha ({share}) están en la peor clase de amenaza por deslizamientos, {worst}."
none_in_worst:
  en: "Of the {whole} ha studied, the map puts none in the worst class of landslide hazard, {worst}."
  es: "De las {whole} ha estudiadas, el mapa no sitúa ninguna en la peor clase de amenaza por deslizamientos, {worst}."
in_severe:
  en: "Another {hectares} ha ({share}) are in the class {names}."
  es: "Otras {hectares} ha ({share}) están en la clase {names}."
either: {en: or, es: o}
struck:
  en: "Outside the worst class, {hectares} ha ({share}) could be struck by a slide from above."
  es: "Fuera de la peor clase, {hectares} ha ({share}) podrían ser alcanzadas por un deslizamiento que venga de arriba."
unknown:
  en: "{hectares} ha ({share}) were not analysed, and are not known to be safe."
  es: "Quedan sin analizar {hectares} ha ({share}), y no se sabe si son seguras."
clear:
  en: "The ground that is in the class {best}, in no doubt and out of reach of slides comes to {hectares} ha ({share})."
  es: "El terreno de clase {best} que no está en duda ni al alcance de un deslizamiento suma {hectares} ha ({share})."
none_clear:
  en: "No ground is at once in the class {best}, in no doubt and out of reach of slides."
  es: "Ningún terreno es a la vez de clase {best}, libre de dudas y fuera del alcance de los deslizamientos."
no_reach:
  en: "How far slides travel was not studied: ground below a slope can be struck, whatever its own class."
  es: "No se estudió hasta dónde llegan los deslizamientos: el terreno al pie de una ladera puede ser alcanzado, sea cual sea su clase."
landslides_reach:
  en: Ground below the mapped landslides may be struck too; their reach was not traced.
  es: El terreno al pie de los deslizamientos inventariados también puede ser alcanzado; no se trazó su alcance.
no_water:
  en: This map takes the ground as dry. With rain or groundwater, it is less stable than the map shows.
  es: Este mapa supone el terreno seco. Con lluvia o agua subterránea, es menos estable de lo que muestra el mapa.
in_3d:
  en: "Solved in 3D: {names}. That tends to make ground look more stable than the usual analysis in 2D, for which class limits are made."
  es: "Calculado en 3D: {names}. Así el terreno suele parecer más estable que con el análisis habitual en 2D, para el que se fijan los límites de clase."
no_zoning:
  en: These results have no zoning map. This is the map of the scenario {scenario} alone; in places, another scenario may be worse.
  es: Estos resultados no tienen mapa de zonificación. Este es solo el del escenario {scenario}; en algunos lugares, otro escenario puede ser peor.
counts_on_works:
  en: "This map counts on works or earthworks that are only proposed ({names}). Until they are built, the ground may be worse than it shows."
  es: "Este mapa cuenta con obras o movimientos de tierras que solo están propuestos ({names}). Hasta que se construyan, el terreno puede ser peor de lo que muestra."
only_one:
  en: "The map shows one scenario: {names}."
  es: "El mapa muestra un solo escenario: {names}."
with_landslides: {en: Mapped landslides are in the worst class., es: Los deslizamientos inventariados van en la peor clase.}
without_works: {en: Proposed works are not counted., es: No se cuentan las obras propuestas.}
fs_means:
  en: FS, the factor of safety, is the strength of a slope divided by the forces that drive it down; below 1, it is expected to fail.
  es: FS, el factor de seguridad, es la resistencia de una ladera dividida por las fuerzas que tienden a moverla; por debajo de 1 cabe esperar que falle.

meaning: {en: What it means, es: Qué significa}
doubted: {en: In doubt (ha), es: En duda (ha)}
reached: {en: In reach (ha), es: Al alcance (ha)}
means_worst: {en: Slides are most likely to start here, es: Donde es más probable un deslizamiento}
means_failing: {en: Some of this ground may fail, es: Parte de este terreno puede fallar}
means_severe: {en: Very little margin of safety, es: Margen de seguridad muy escaso}
means_middle: {en: A narrow margin of safety, es: Margen de seguridad escaso}
means_better: {en: A wider margin of safety, es: Margen de seguridad mayor}
means_best: {en: "The most stable, yet not free of risk", es: "Lo más estable, no libre de riesgo"}
means_unknown: {en: Not known to be safe, es: No se sabe si es seguro}

exposed: {en: Who is exposed, es: Quién está expuesto}
no_assets:
  en: No buildings, roads or parcels were given, so this study does not say who is exposed.
  es: No se aportaron edificios, vías ni predios, por lo que este estudio no dice quién está expuesto.
assets:
  en: "Buildings, roads and other assets that stand, at least in part, on ground of the class {worst}: {count} of the {total} given."
  es: "Edificios, vías y otros elementos situados, al menos en parte, sobre terreno de clase {worst}: {count} de los {total} aportados."
named:
  en: "On the least stable ground: {names}."
  es: "Sobre el terreno menos estable: {names}."
assets_not_analysed:
  en: "Not known to be safe, since ground under them was not analysed: {count}."
  es: "No se sabe si son seguros, por estar sobre terreno sin analizar: {count}."
reach_unknown:
  en: "For {count} of the others, it is not known whether a slide could reach them."
  es: "Para {count} de los demás no se sabe si los alcanzaría un deslizamiento."
partly_analysed:
  en: "Others that lie partly on ground that was not analysed: {count}."
  es: "Otros que están en parte sobre terreno sin analizar: {count}."
other_kinds: {en: Other kinds, es: Otros tipos}
others_reached: {en: In reach of a slide *, es: Al alcance de un deslizamiento *}
others_doubted: {en: In doubt *, es: En duda *}
kinds_note:
  en: "* Of those outside the class {worst}; they are also counted in their own class. The study counts assets, not people."
  es: "* De los que no están en la clase {worst}; se cuentan también en su propia clase. El estudio cuenta elementos, no personas."

in_doubt:
  en: "On {hectares} ha, hatched on the map, the ground may be less stable than its class says; {of_best} ha of them are shown as {best}. Causes: {causes}."
  es: "En {hectares} ha, rayadas en el mapa, el terreno puede ser menos estable de lo que indica su clase; de ellas, {of_best} ha figuran como {best}. Causas: {causes}."
perhaps_struck:
  en: "Besides the ground within reach, {hectares} ha could be struck if slopes in doubt prove worse."
  es: "Además del terreno al alcance, {hectares} ha podrían ser alcanzadas si las laderas en duda resultan peores."
sections_worse:
  en: "These sections find a worse class than the map shows on their lines, and should be followed there: {names}."
  es: "Estas secciones dan una clase peor que la del mapa sobre su línea, y allí debe prevalecer la suya: {names}."
no_earthquake: {en: No scenario of this map has an earthquake., es: Ningún escenario de este mapa incluye un sismo.}
no_flags:
  en: No ground on this map is flagged as in doubt. The map is still only as good as the strengths and the water that it was given.
  es: Ningún terreno de este mapa está marcado como en duda. Aun así, el mapa vale lo que valen sus datos de resistencia y de agua.
doubt_not_assessed:
  en: These results do not mark the ground that is in doubt, so any class may be. A new run would mark it.
  es: Estos resultados no marcan el terreno en duda, por lo que cualquier clase puede estarlo. Una nueva corrida lo marcaría.
boreholes:
  en: "Boreholes given: {count}. Between them, the layers under the ground are inferred."
  es: "Sondeos aportados: {count}. Entre ellos, las capas del subsuelo se infieren."
no_boreholes:
  en: No borehole was given, so no log confirms the layers under the ground or the level of the water.
  es: No se aportó ningún sondeo, por lo que ningún registro confirma las capas del subsuelo ni el nivel del agua.
fitted:
  en: Some values of the ground were fitted to past landslides, not measured.
  es: Algunos valores del terreno no se midieron, sino que se ajustaron a deslizamientos pasados.
draft:
  en: The search for slides was a quick draft, and may have missed worse ones.
  es: La búsqueda de deslizamientos fue un borrador rápido, y pudo pasar por alto otros peores.
not_validated:
  en: The map has not been tested against recorded landslides.
  es: El mapa no se ha contrastado con deslizamientos inventariados.
no_better:
  en: "In {count} of {total} scenarios, the map finds the recorded landslides no better than steepness alone, or than chance."
  es: "En {count} de {total} escenarios, el mapa no localiza los deslizamientos inventariados mejor que la sola pendiente, o que el azar."
susceptible:
  en: "{hectares} ha of the best class resemble ground that has slid before."
  es: "{hectares} ha de la mejor clase se parecen a terrenos que ya se deslizaron."
warnings:
  en: "Warnings on the data and the analysis: {count}. They are in the chapter “{chapter}”."
  es: "Advertencias sobre los datos y el análisis: {count}. Están en el capítulo «{chapter}»."

next: {en: What to do next, es: Qué hacer ahora}
to_check: {en: Check the data first., es: Revisar primero los datos.}
do_check:
  en: Much ground that is standing fails in the analysis. Have the strengths and the terrain checked before the map is adopted.
  es: Mucho terreno que sigue en pie falla en el análisis. Hay que revisar las resistencias y el relieve antes de adoptar el mapa.
to_inspect: {en: Inspect what is exposed., es: Inspeccionar lo expuesto.}
do_inspect:
  en: "Have a geotechnical engineer visit the assets in the class {worst} or in reach of a slide ({count}), homes and schools first, and tell those who use them."
  es: "Encargar a un ingeniero geotecnista que visite los elementos de clase {worst} o al alcance de un deslizamiento ({count}), primero viviendas y escuelas, e informar a quienes los usan."
to_count: {en: Find out who is exposed., es: Averiguar quién está expuesto.}
do_count:
  en: List the homes, schools and roads on and below ground of the class {worst}, and have a geotechnical engineer visit them.
  es: Censar las viviendas, escuelas y vías situadas sobre terreno de clase {worst} o a su pie, y encargar su visita a un ingeniero geotecnista.
to_restrict: {en: Control new building., es: Controlar las nuevas construcciones.}
do_restrict:
  en: Allow no building, cut or fill on or below ground of the class {worst} until a study of the site shows it to be safe. Elsewhere, ask for a site study too.
  es: No autorizar construcciones, cortes ni rellenos sobre terreno de clase {worst} ni a su pie hasta que un estudio del sitio demuestre que es seguro. En el resto, exigir también un estudio del sitio.
to_study: {en: Control new building., es: Controlar las nuevas construcciones.}
do_study:
  en: Ask for a study of the site before any building, cut or fill, above all outside the best class and on ground in doubt.
  es: Exigir un estudio del sitio antes de cualquier construcción, corte o relleno, sobre todo fuera de la mejor clase y en terreno en duda.
to_settle: {en: Settle the doubts., es: Aclarar las dudas.}
first_needed: {en: "Most needed: {remedy}", es: "Lo más necesario: {remedy}"}
analyse_the_rest:
  en: Treat ground that was not analysed as hazardous until it is studied.
  es: Tratar como peligroso el terreno sin analizar hasta que se estudie.
drill:
  en: The chapter “{chapter}” says where to drill next.
  es: El capítulo «{chapter}» indica dónde perforar.
add_baseline: {en: "Add a dry, static scenario.", es: Añadir un escenario seco y estático.}
to_build: {en: Plan the works., es: Planificar las obras.}
places:
  en: "The chapter “{chapter}” ranks the places that most need them ({count}); each needs an engineer's design."
  es: "El capítulo «{chapter}» ordena los sitios que más las necesitan ({count}); cada uno requiere el diseño de un ingeniero."
first_places:
  en: "The chapter “{chapter}” ranks the first places ({count}), but more need works; each needs an engineer's design."
  es: "El capítulo «{chapter}» ordena los primeros sitios ({count}), pero hay más que necesitan obras; cada uno requiere el diseño de un ingeniero."
proposals:
  en: "Count on no gain from what is only proposed: {names}."
  es: "No contar con la mejora de lo que solo está propuesto: {names}."
worsens:
  en: "The earthworks of {name} would put {hectares} ha in a worse class."
  es: "El movimiento de tierras de {name} llevaría {hectares} ha a una clase peor."
to_watch: {en: Keep watch., es: Vigilar.}
do_watch:
  en: Keep drains clear and mend leaks. If new cracks, bulges or springs appear, move people away and call the emergency services.
  es: Mantener limpios los desagües y reparar las fugas. Si aparecen grietas, abombamientos o manantiales nuevos, alejar a las personas y avisar a los servicios de emergencia.
