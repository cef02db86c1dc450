# Strengths and supports in the figure of a section.
rock:
  en: "Hoek-Brown: σci {ucs}\_kPa, GSI\_{gsi}, mi\_{mi}, D\_{disturbance}"
  es: "Hoek-Brown: σci {ucs}\_kPa; GSI\_{gsi}; mi\_{mi}; D\_{disturbance}"
divided: {en: "; shear strength ÷\_{factor}", es: "; resistencia al corte ÷\_{factor}"}
undrained: {en: "Undrained: su {cohesion}\_kPa", es: "No drenado: su {cohesion}\_kPa"}
cohesion: {en: "c {cohesion}\_kPa", es: "c {cohesion}\_kPa"}
gradient: {en: ", gaining {gradient}\_kPa/m", es: ", que gana {gradient}\_kPa/m"}
below_top: {en: " below the layer's top", es: " bajo el techo de la capa"}
below_level: {en: " below elevation {level}\_m", es: " bajo la cota {level}\_m"}
anisotropy: {en: "Anisotropic: horizontal c is {ratio} × vertical", es: "Anisótropo: c horizontal es {ratio} × la vertical"}
failure_plane: {en: "; failure plane at {angle}°", es: "; plano de falla a {angle}°"}
beds: {en: "Beds: apparent dip {dip}°, {strength}", es: "Estratos: buzamiento aparente {dip}°; {strength}"}
bed_strength: {en: "c\_{cohesion}\_kPa, φ\_{friction}°", es: "c\_{cohesion}\_kPa; φ\_{friction}°"}
suction: {en: "Suction: φb {angle}°", es: "Succión: φb {angle}°"}
most_suction: {en: ", up to {most}\_kPa of suction", es: ", hasta {most}\_kPa de succión"}
roots: {en: "Roots: add {cohesion}\_kPa, to {depth}\_m deep", es: "Raíces: añaden {cohesion}\_kPa, hasta {depth}\_m de profundidad"}
wet: {en: "Wet ground: pore pressure ratio ru\_{ru}", es: "Terreno con agua: presión de poros ru\_{ru}"}
varies: {en: A range is a value that varies along the section., es: Un intervalo es un valor que varía a lo largo de la sección.}
design_values:
  en: "Design values, after partial factors: c\_÷\_{cohesion:g}, tan\_φ\_÷\_{friction:g}, su\_÷\_{undrained:g}, surcharge\_×\_{surcharge:g}."
  es: "Valores de cálculo, con coeficientes parciales: c\_÷\_{cohesion:g}; tan\_φ\_÷\_{friction:g}; su\_÷\_{undrained:g}; sobrecarga\_×\_{surcharge:g}."
face_pressure: {en: "Pressure on the face {pressure} kPa", es: "Presión de {pressure} kPa sobre el talud"}
supports: {en: Support, es: Refuerzo}
supports_free: {en: "Support, thin where it has no bond", es: "Refuerzo, fino donde no tiene adherencia"}
support: {en: Support, es: Refuerzo}
limit: {en: Limited by, es: Límite}
limit_capacity: {en: capacity, es: capacidad}
limit_bond: {en: bond behind, es: adherencia}
limit_head: {en: head, es: cabeza}
forces_listed:
  en: The force that each support can give where the critical surface crosses it, per metre of slope.
  es: Fuerza que puede dar cada refuerzo donde lo cruza la superficie crítica, por metro de talud.
forces_active: {en: Active forces count in full., es: Las fuerzas activas cuentan enteras.}
forces_passive: {en: Passive forces are divided by the FS., es: Las fuerzas pasivas se dividen por el FS.}
forces_cut: {en: "The first {shown} of {total} are listed.", es: "Se listan las primeras {shown} de {total}."}
no_support_acts: {en: No support holds the critical slide., es: Ningún refuerzo sujeta el deslizamiento crítico.}
overall_static: {en: "Overall stability, static", es: "Estabilidad global, estática"}
overall_seismic: {en: "Overall stability, seismic", es: "Estabilidad global, con sismo"}
preliminary: {en: Preliminary design. An engineer must confirm it., es: Diseño preliminar. Debe confirmarlo un ingeniero.}
soil_fill: {en: Reinforced fill, es: Relleno reforzado}
soil_retained: {en: Retained soil, es: Suelo retenido}
soil_foundation: {en: Foundation, es: Cimiento}
no_overall_section:
  en: "No section was saved or drawn: this design has no check of overall stability. That needs a wall, or an anchor with `section`, `rows` and `spacing`."
  es: "No se guardó ni se dibujó ninguna sección: este diseño no tiene comprobación de estabilidad global. Hace falta un muro, o un anclaje con `section`, `rows` y `spacing`."
