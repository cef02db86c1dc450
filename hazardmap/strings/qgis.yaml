# The QGIS project. A raster or a layer that has no title here is shown under its own name.
site: {en: Site, es: Sitio}
relief: {en: Relief, es: Relieve}
maps: {en: Maps, es: Mapas}
other_maps: {en: Other maps, es: Otros mapas}
ground: {en: Ground, es: Terreno}
zones: {en: Zones (polygons), es: Zonas (polígonos)}
views: {en: Views, es: Vistas}
flags: {en: Doubt and reach (rasters), es: Duda y alcance (ráster)}
hatch_doubt: {en: Ground in doubt, es: Terreno en duda}
hatch_reach: {en: Reach of slides, es: Alcance de los deslizamientos}
proposal: {en: proposal, es: propuesta}
or_not_analysed: {en: "{meaning}, or not analysed", es: "{meaning}, o sin analizar"}
out_of_reach: {en: Out of reach, es: Fuera del alcance}
reach_unknown: {en: Reach unknown or in doubt, es: Alcance desconocido o en duda}
grey: {en: "Grey: not analysed.", es: "Gris: sin analizar."}
mapped_landslide: {en: Mapped landslide, es: Deslizamiento inventariado}
points: {en: points, es: puntos}
lines: {en: lines, es: líneas}
polygons: {en: polygons, es: polígonos}

layer_boreholes: {en: Boreholes, es: Sondeos}
layer_next_boreholes: {en: Suggested boreholes, es: Sondeos sugeridos}
layer_sections: {en: Sections, es: Secciones}
layer_faults: {en: Faults, es: Fallas geológicas}
layer_assets: {en: Assets, es: Elementos expuestos}
layer_works: {en: Works, es: Obras}
layer_earthworks: {en: Proposed earthworks, es: Movimiento de tierras propuesto}
layer_mitigation: {en: Where works are needed, es: Dónde se necesitan obras}

raster_hazard: {en: Hazard classes, es: Clases de amenaza}
raster_fs: {en: Factor of safety, es: Factor de seguridad}
raster_fs_shallow: {en: FS of shallow slides alone, es: FS solo de deslizamientos superficiales}
raster_fs_deep: {en: FS of deep slides alone, es: FS solo de deslizamientos profundos}
raster_slide: {en: Depth of the governing slide, es: Profundidad del deslizamiento crítico}
raster_doubt: {en: Causes of doubt, es: Causas de duda}
raster_reach: {en: Reach of slides, es: Alcance de los deslizamientos}
raster_reach_in_doubt: {en: Perhaps within reach, es: Quizá al alcance}
raster_ky: {en: Yield acceleration, es: Aceleración crítica}
raster_displacement: {en: Earthquake displacement, es: Desplazamiento sísmico}
raster_displacement_class: {en: Classes of displacement, es: Clases de desplazamiento}
raster_beta: {en: Reliability index, es: Índice de confiabilidad}
raster_pf: {en: Probability of failure, es: Probabilidad de falla}
raster_performance: {en: Performance level, es: Nivel de desempeño}
raster_ground_change: {en: Cut and fill, es: Corte y relleno}
raster_volume: {en: Volume of the slide, es: Volumen del deslizamiento}
raster_failure_time: {en: Time to failure, es: Tiempo hasta la falla}
raster_critical_intensity: {en: Rain that fails the soil, es: Lluvia que hace fallar el suelo}
raster_annual_pf: {en: Annual probability of failure, es: Probabilidad anual de falla}
raster_zoning: {en: Zoning classes, es: Clases de zonificación}
raster_zoning_reason: {en: What sets the class, es: Qué determina la clase}
raster_zoning_fs: {en: Lowest factor of safety, es: Menor factor de seguridad}
raster_zoning_doubt: {en: Causes of doubt, es: Causas de duda}
raster_zoning_reach: {en: Reach of slides, es: Alcance de los deslizamientos}
raster_susceptibility: {en: Susceptibility (statistical), es: Susceptibilidad (estadística)}
raster_disagreement: {en: Statistics against FS, es: Estadística frente a FS}
raster_elevation: {en: Elevation, es: Elevación}
raster_units: {en: Geology, es: Geología}
raster_borehole_distance: {en: Distance to boreholes, es: Distancia a los sondeos}
raster_fs_change: {en: Change of FS since the run before, es: Cambio del FS desde el análisis anterior}
raster_class_change: {en: Change of class since the run before, es: Cambio de clase desde el análisis anterior}
