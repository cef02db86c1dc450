# Words that the web map, the printed maps and the report share.
landslide_hazard: {en: Landslide hazard, es: Amenaza por deslizamientos}
and_more: {en: "{names}; and {count} more", es: "{names}; y {count} más"}
fs: {en: Factor of safety, es: Factor de seguridad}
not_analysed: {en: Not analysed, es: Sin analizar}
not_analysed_note:
  en: Ground that was not analysed is not known to be safe.
  es: Que un terreno esté sin analizar no significa que sea seguro.
classes_mark_starts:
  en: The classes mark where slides start. Ground below them can be struck, whatever its own class.
  es: Las clases indican dónde se inician los deslizamientos. El terreno situado más abajo puede ser alcanzado, sea cual sea su clase.
reach: {en: Within reach of a slide, es: Al alcance de un deslizamiento}
perhaps_in_reach: {en: Perhaps within reach, es: Quizá al alcance}
fails_without_shaking: {en: Fails without shaking, es: Falla sin necesidad de sismo}
standing_ground_fails:
  en: >-
    In {scenario}, {share} of the ground has a factor of safety below 1 with no earthquake or added water.
    That ground is standing, so the strengths or the terrain data are suspect.
  es: >-
    En {scenario}, el {share} del terreno tiene un factor de seguridad menor que 1 sin sismo ni agua añadida.
    Ese terreno sigue en pie, por lo que hay que dudar de las resistencias o de los datos del relieve.

class_very_high: {en: Very high, es: Muy alta}
class_high: {en: High, es: Alta}
class_medium: {en: Medium, es: Media}
class_moderate: {en: Moderate, es: Moderada}
class_low: {en: Low, es: Baja}
class_very_low: {en: Very low, es: Muy baja}

performance_hazardous: {en: Hazardous, es: Peligroso}
performance_unsatisfactory: {en: Unsatisfactory, es: Insatisfactorio}
performance_poor: {en: Poor, es: Deficiente}
performance_below_average: {en: Below average, es: Inferior al promedio}
performance_above_average: {en: Above average, es: Superior al promedio}
performance_good: {en: Good, es: Bueno}
performance_high: {en: High, es: Alto}

mechanism_none: {en: No slide, es: Sin deslizamiento}
mechanism_rotational: {en: Rotational slide, es: Deslizamiento rotacional}
mechanism_translational: {en: Shallow planar slide, es: Deslizamiento plano superficial}
mechanism_composite: {en: Slide along the base of a layer, es: Deslizamiento por la base de una capa}

flag_max_depth:
  en: The slide is as deep as the search went; a deeper one may be worse.
  es: El deslizamiento llega a la profundidad máxima estudiada; uno más profundo podría ser peor.
flag_max_length:
  en: The slide is as long as the search went; a longer one may be worse.
  es: El deslizamiento llega a la longitud máxima estudiada; uno más largo podría ser peor.
flag_edge:
  en: The slide ends at the edge of the data; the ground beyond may make it worse.
  es: El deslizamiento termina en el borde de los datos; el terreno que queda fuera podría empeorarlo.
flag_bishop:
  en: The chosen method found no solution here, so the value is by Bishop's method.
  es: El método elegido no halló solución aquí, por lo que el valor es el del método de Bishop.
flag_no_trial:
  en: No trial slide had room here, so the value is that of an infinite slope, a rougher estimate.
  es: Aquí no cupo ningún deslizamiento de prueba; el valor es el de un talud infinito, una estimación más burda.
flag_polyline:
  en: The slip surface was refined from a circle to a polyline, to follow a weak layer.
  es: La superficie de falla se afinó de círculo a poligonal, para seguir una capa débil.
flag_gap:
  en: The slide crosses a gap in the data, where the ground was filled in from its neighbours.
  es: El deslizamiento cruza un vacío de los datos, donde el terreno se completó a partir del vecino.
flag_drawn:
  en: The slide was found on a drawn section, and is worse than any that the map's own search found here.
  es: El deslizamiento se halló en una sección trazada, y es peor que los que encontró aquí la búsqueda del mapa.

# For each flag of doubt.tif: its name, what the class rests on, and what would settle it.
in_doubt: {en: In doubt, es: En duda}
doubt_note:
  en: Ground in doubt may be less stable than its class says.
  es: El terreno en duda puede ser menos estable de lo que indica su clase.
doubt_of_best: {en: "of which {best}", es: "de clase {best}"}
cause_assumed_ground: {en: Assumed ground, es: Subsuelo supuesto}
rests_assumed_ground:
  en: The layers under this ground are assumed, not seen. Another reading of the geologic map and the boreholes gives a worse class.
  es: Las capas del subsuelo se suponen, no se han visto. Otra lectura del mapa geológico y de los sondeos da una clase peor.
settle_assumed_ground:
  en: A borehole or trial pit on the slope itself, deep enough to pass through the weak layers.
  es: Un sondeo o una calicata en la propia ladera, que atraviese las capas débiles.
cause_gap: {en: Gap in the data, es: Vacío en los datos}
rests_gap:
  en: The geology, the terrain or the scenario's data have a gap nearby, which was filled in from the ground around it.
  es: La geología, el relieve o los datos del escenario tienen un vacío cerca, que se completó con el terreno de alrededor.
settle_gap:
  en: Mapping or surveying the gap.
  es: Cartografiar o levantar la zona que falta.
cause_edge: {en: Edge of the data, es: Borde de los datos}
rests_edge:
  en: The terrain data end nearby. The slope may go on beyond them, and a higher slope may be less stable.
  es: Los datos del relieve terminan cerca. La ladera puede continuar más allá, y una ladera más alta puede ser menos estable.
settle_edge:
  en: A survey of the whole slope, from its crest to its toe.
  es: Un levantamiento de toda la ladera, de la corona al pie.
cause_search_limit: {en: Limit of the search, es: Límite de la búsqueda}
rests_search_limit:
  en: Slides were tried only up to a set depth and length. A deeper or longer one may be worse, and a weak bed may lie below the limit.
  es: Solo se probaron deslizamientos hasta cierta profundidad y longitud. Uno más profundo o más largo puede ser peor, y puede haber una capa débil bajo el límite.
settle_search_limit:
  en: A new analysis with deeper and longer slides, and a borehole that goes below the limit.
  es: Un nuevo análisis con deslizamientos más profundos y largos, y un sondeo que pase del límite.
cause_coarse_dem: {en: Coarse cells, es: Celdas gruesas}
rests_coarse_dem:
  en: The terrain was analysed in cells so large that they may hide a steep bank or a cut.
  es: El relieve se analizó en celdas tan grandes que pueden ocultar un escarpe o un corte.
settle_coarse_dem:
  en: A new analysis on smaller cells, or a surveyed section of the slope.
  es: Un nuevo análisis con celdas más pequeñas, o un perfil topográfico de la ladera.
cause_logged_water: {en: Water in boreholes, es: Agua en los sondeos}
rests_logged_water:
  en: The scenario has less water than was measured in the boreholes. The measured water gives a worse class.
  es: El escenario tiene menos agua que la medida en los sondeos. El agua medida da una clase peor.
settle_logged_water:
  en: Readings of the water level through a wet season, and a scenario that follows them.
  es: Lecturas del nivel del agua durante una temporada de lluvias, y un escenario que las siga.
cause_standing_water: {en: Standing water, es: Agua embalsada}
rests_standing_water:
  en: The weight of a pond or lake helps to hold the slope. If the water falls quickly, the slope may fail.
  es: El peso de un estanque o un lago ayuda a sostener la ladera. Si el agua baja deprisa, la ladera puede fallar.
settle_standing_water:
  en: Records of how low and how fast the water can fall, and a scenario with the water drawn down.
  es: Registros de cuánto y con qué rapidez puede bajar el agua, y un escenario con el agua abatida.

compass_0: {en: north, es: norte}
compass_1: {en: north-east, es: noreste}
compass_2: {en: east, es: este}
compass_3: {en: south-east, es: sureste}
compass_4: {en: south, es: sur}
compass_5: {en: south-west, es: suroeste}
compass_6: {en: west, es: oeste}
compass_7: {en: north-west, es: noroeste}

method_ordinary: {en: Ordinary, es: Ordinario}
method_bishop: {en: Bishop, es: Bishop}
method_janbu: {en: Janbu, es: Janbu}
method_janbu_corrected: {en: Janbu corrected, es: Janbu corregido}
method_spencer: {en: Spencer, es: Spencer}
method_morgenstern_price: {en: Morgenstern-Price, es: Morgenstern-Price}
method_infinite_slope: {en: Infinite slope, es: Talud infinito}

measure_mats: {en: Erosion mats, es: Mantos de control de erosión}
measure_planting: {en: Planting, es: Revegetación}
measure_drainage: {en: Drainage, es: Drenaje}
measure_mesh: {en: Anchored mesh, es: Malla anclada}
measure_wall: {en: Retaining wall, es: Muro de contención}

limit_zoning:
  en: This is a zoning study. It does not replace a site investigation before building.
  es: Este es un estudio de zonificación. No sustituye al estudio geotécnico del sitio antes de construir.
limit_inputs:
  en: The map is only as good as its terrain, geology, strengths and groundwater. Later cuts, fills and leaks are not in it.
  es: El mapa vale lo que valen sus datos de relieve, geología, resistencia y agua subterránea. No recoge cortes, rellenos ni fugas posteriores.
limit_sections:
  en: Slides are solved by limit equilibrium within the stated limits of size, on two-dimensional sections unless a scenario says otherwise.
  es: Los deslizamientos se calculan por equilibrio límite hasta el tamaño indicado, en secciones bidimensionales salvo que un escenario indique otra cosa.
limit_processes:
  en: Rockfall, toppling, debris flows, liquefaction and erosion are not modelled.
  es: No se modelan caídas de rocas, volcamientos, flujos de detritos, licuación ni erosión.
limit_scenarios:
  en: A scenario says what would happen under its earthquake and water, not when it will happen.
  es: Un escenario indica qué ocurriría con su sismo y su agua, no cuándo ocurrirá.
