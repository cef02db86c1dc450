volumes:
  en: "max_volume must be at least a fifth above min_volume; raise it, or lower min_volume"
  es: "max_volume debe superar a min_volume al menos en una quinta parte; auméntelo, o reduzca min_volume"
not_with:
  en: "Scenario {scenario} has `{key}`, which slides in three dimensions cannot take; give it `dimensions: 2`, or remove the key."
  es: "El escenario {scenario} tiene `{key}`, que los deslizamientos en tres dimensiones no admiten; indique en él `dimensions: 2`, o quite la clave."
no_mitigation:
  en: "Works are sited on sections, but scenario {scenario} has three dimensions; name one with `dimensions: 2` in `mitigation`."
  es: "Las obras se ubican sobre secciones, pero el escenario {scenario} tiene tres dimensiones; indique en `mitigation` uno con `dimensions: 2`."
method:
  en: "The method {method} is not available in three dimensions; set analysis.method to bishop or ordinary, or leave it out."
  es: "El método {method} no está disponible en tres dimensiones; indique bishop u ordinary en analysis.method, u omítalo."
no_bedding:
  en: "scenario {scenario}: slides in three dimensions do not follow bedding, so they would show {units} too safe. Give the scenario `dimensions: 2`."
  es: "escenario {scenario}: los deslizamientos en tres dimensiones no siguen la estratificación, por lo que mostrarían {units} demasiado seguro. Indique `dimensions: 2` en el escenario."
no_calibration:
  en: "scenario {scenario}: calibration fits strengths in two dimensions, and they would look too safe in three. Give the scenario `dimensions: 2`."
  es: "escenario {scenario}: la calibración ajusta resistencias en dos dimensiones, y en tres parecerían demasiado seguras. Indique `dimensions: 2` en el escenario."

searched:
  en: "Slides in three dimensions ({method}), of {volumes}, up to {length:,.0f} m long or wide and {depth:,.0f} m deep."
  es: "Deslizamientos en tres dimensiones ({method}), de {volumes}, de hasta {length:,.0f} m de largo o ancho y {depth:,.0f} m de profundidad."
from_volume: {en: "{least:,.0f} m³ or more", es: "{least:,.0f} m³ o más"}
between_volumes: {en: "{least:,.0f} to {most:,.0f} m³", es: "{least:,.0f} a {most:,.0f} m³"}
runs_higher:
  en: "Scenario {name} is solved in 3D. Its factors of safety usually run higher than on sections, so class limits made for 2D are less safe in it."
  es: "El escenario {name} se calcula en 3D. Sus factores de seguridad suelen ser mayores que en secciones, por lo que los límites de clase pensados para 2D son en él menos seguros."
not_compared:
  en: "To measure by how much, add the same scenario with `dimensions: 2`."
  es: "Para medir cuánto, añada el mismo escenario con `dimensions: 2`."
ratio:
  en: "The FS in 3D is {median:.2f} times that of scenario {twin} in 2D (the median; {low:.2f} to {high:.2f} on nine tenths of the ground). {hectares:,.2f} ha have a better class in 3D."
  es: "El FS en 3D es {median:.2f} veces el del escenario {twin} en 2D (mediana; de {low:.2f} a {high:.2f} en nueve décimas partes del terreno). {hectares:,.2f} ha tienen mejor clase en 3D."
sheet:
  en: "Each cell of {cell} m holds the lowest factor of safety (FS) of any trial slide that includes it."
  es: "Cada celda de {cell} m contiene el menor factor de seguridad (FS) de los deslizamientos de prueba que la incluyen."
method_report:
  en: >-
    In {names}, slides are ellipsoids in three dimensions, whole or cut off along the base of a layer. They are tried at many
    sizes and places, and solved on columns ({method}; Hungr 1987). Each cell keeps the lowest FS of any slide that
    includes it, with that slide's own outline and volume. The limits of their size are given with each scenario.
  es: >-
    En {names}, los deslizamientos son elipsoides en tres dimensiones, enteros o cortados por la base de una capa. Se prueban
    muchos tamaños y lugares, y se calculan por columnas ({method}; Hungr 1987). Cada celda conserva el menor FS de los
    deslizamientos que la incluyen, con su propio contorno y volumen. Los límites de su tamaño figuran con cada escenario.

volume: {en: "It has three dimensions, and holds {volume:,.0f} m³.", es: "Tiene tres dimensiones, y un volumen de {volume:,.0f} m³."}
section_fs:
  en: "Its middle section alone has an FS of {fs:.3f}."
  es: "Su sección central, por sí sola, tiene un FS de {fs:.3f}."
with_json:
  en: "In three dimensions these are the middle section; `terrain` and `surface_3d` give the map's FS in `hazardmap.factor_of_safety_3d`."
  es: "En tres dimensiones son la sección central; `terrain` y `surface_3d` dan el FS del mapa en `hazardmap.factor_of_safety_3d`."
