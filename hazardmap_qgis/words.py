"""All that the plugin says, in English and Spanish. Keys in capitals are the titles of parameters and outputs."""

WORDS = {
    "run": ("Map landslide hazard", "Cartografiar la amenaza por deslizamientos"),
    "run_help": (
        "Writes a project file for these layers, runs hazardmap, and loads the maps. Layers are taken as QGIS shows "
        "them, with their filters and unsaved edits; a selection is ignored.\n"
        "The materials need the columns unit, cohesion (kPa), friction_angle (°) and unit_weight (kN/m³). The "
        "boreholes need id, from, to and unit, and either points or x and y.\n"
        "The two scenarios are assumed: give your site's own earthquake and water. In each, give the depth of the "
        "water or ru, or neither for dry ground.\n"
        "Choose a folder of your own, and use it again: only what changed is then solved.",
        "Escribe un archivo de proyecto con estas capas, ejecuta hazardmap y carga los mapas. Las capas se toman como "
        "las muestra QGIS, con sus filtros y sus ediciones sin guardar; la selección no se tiene en cuenta.\n"
        "Los materiales necesitan las columnas unidad, cohesión (kPa), ángulo de fricción (°) y peso unitario "
        "(kN/m³). Los sondeos necesitan sondeo, desde, hasta y unidad, y además puntos o x e y.\n"
        "Los dos escenarios son supuestos: indique el sismo y el agua de su sitio. En cada uno, dé la profundidad del "
        "agua o ru, o ninguno de los dos si el terreno está seco.\n"
        "Elija una carpeta propia y vuelva a usarla: así solo se calcula lo que cambió.",
    ),
    "rerun": ("Run a project file", "Ejecutar un archivo de proyecto"),
    "rerun_help": (
        "Runs a project file as it stands, and loads the maps. Use it for a file that you wrote or edited, with "
        "storms, works or any other key.",
        "Ejecuta un archivo de proyecto tal como está y carga los mapas. Sirve para un archivo que usted haya escrito "
        "o editado, con tormentas, obras o cualquier otra clave.",
    ),
    "explain": ("Explain a point", "Explicar un punto"),
    "explain_help": (
        "Gives the ground under a point and the slide behind its class in each scenario, and draws that slide's "
        "section. The point is solved again from the project file.",
        "Describe el subsuelo de un punto y el deslizamiento que determina su clase en cada escenario, y dibuja su "
        "sección. El punto se vuelve a calcular a partir del archivo de proyecto.",
    ),
    "DEM": ("Elevation model (DEM)", "Modelo de elevación (MDE)"),
    "BAND": ("Band of the elevations", "Banda de las elevaciones"),
    "GEOLOGY": ("Geology", "Geología"),
    "UNIT_FIELD": ("Field of the geologic unit", "Campo de la unidad geológica"),
    "MATERIALS": ("Table of materials", "Tabla de materiales"),
    "BOREHOLES": ("Boreholes and their logs", "Sondeos y sus registros"),
    "ASSETS": ("Buildings, roads and other assets", "Edificaciones, vías y otros elementos expuestos"),
    "SECTIONS": ("Section lines", "Líneas de sección"),
    "FAULTS": ("Faults", "Fallas geológicas"),
    "AREA": ("Area to map", "Área que se cartografía"),
    "LANDSLIDES": ("Mapped landslides", "Deslizamientos inventariados"),
    "SCENARIOS": ("Scenarios", "Escenarios"),
    "NAME": ("Title", "Título"),
    "NOTICE": ("Notice to show on every map", "Aviso que se muestra en cada mapa"),
    "LANGUAGE": ("Language of the results", "Idioma de los resultados"),
    "QUALITY": ("Quality", "Calidad"),
    "CELL_SIZE": ("Cell size (m)", "Tamaño de celda (m)"),
    "MAX_DEPTH": ("Greatest depth of a slide (m)", "Profundidad máxima de un deslizamiento (m)"),
    "MAX_LENGTH": ("Greatest length of a slide (m)", "Longitud máxima de un deslizamiento (m)"),
    "LOAD": ("Load the results", "Cargar los resultados"),
    "CORES": ("Processor cores", "Núcleos del procesador"),
    "FOLDER": ("Folder for the project and its results", "Carpeta del proyecto y sus resultados"),
    "CONFIG": ("Project file", "Archivo de proyecto"),
    "RESULTS": ("Result folder", "Carpeta de resultados"),
    "PAGE": ("Web map", "Mapa web"),
    "POINT": ("Point", "Punto"),
    "SCENARIO": ("Scenario to draw (default: the worst)", "Escenario que se dibuja (por defecto, el peor)"),
    "HTML": ("Explanation", "Explicación"),
    "SLIDES": ("Governing slides", "Deslizamientos críticos"),
    "has_slid": (
        "A landslide is mapped here, so the zoning map has its worst class here, whatever the scenarios give.",
        "Aquí hay un deslizamiento inventariado, por lo que la zonificación le da la peor clase, den lo que den los "
        "escenarios.",
    ),
    "figure": ("The section of the slide", "La sección del deslizamiento"),
    "draft": ("Draft", "Borrador"),
    "standard": ("Standard", "Estándar"),
    "thorough": ("Thorough", "Exhaustiva"),
    "column_name": ("Name", "Nombre"),
    "column_description": ("Description", "Descripción"),
    "column_kh": ("kh (g)", "kh (g)"),
    "column_kv": ("kv (g)", "kv (g)"),
    "column_depth": ("Depth of the water (m)", "Profundidad del agua (m)"),
    "column_ru": ("ru", "ru"),
    "dry": ("dry", "seco"),
    "dry_words": ("Dry ground and no earthquake", "Terreno seco y sin sismo"),
    "wet": ("saturated", "saturado"),
    "wet_words": ("Water table at the surface (assumed)", "Nivel freático en la superficie (supuesto)"),
    "setting": ("The hazardmap program (empty: look for it)", "El programa hazardmap (vacío: buscarlo)"),
    "missing": ("The hazardmap program was not found.", "No se encontró el programa hazardmap."),
    "wrong_command": ("There is no program at {path}.", "No hay ningún programa en {path}."),
    "not_started": ("{path} could not be started ({error}).", "No se pudo iniciar {path} ({error})."),
    "install": (
        "Install it with Python 3.11 or later, and not with QGIS's own Python. It is on no package index: get a copy "
        'of its repository, open a terminal in that folder, and run "pip install ." Then give the path of hazardmap '
        "(on Windows, Scripts\\hazardmap.exe) in Settings > Options > Processing > Providers > hazardmap.",
        "Instálelo con Python 3.11 o posterior, y no con el Python de QGIS. No está en ningún índice de paquetes: "
        'obtenga una copia de su repositorio, abra una terminal en esa carpeta y ejecute "pip install ." Después '
        "indique la ruta de hazardmap (en Windows, Scripts\\hazardmap.exe) en Configuración > Opciones > Procesos > "
        "Proveedores > hazardmap.",
    ),
    "failed": (
        "hazardmap ended with status {status}. The log above may say why.",
        "hazardmap terminó con el código {status}. El registro anterior puede indicar el motivo.",
    ),
    "cancelled": (
        "The run was cancelled. Finished work is kept: run it again to go on.",
        "Se canceló la ejecución. El trabajo terminado se conserva: repítala para continuar.",
    ),
    "unloaded": (
        "The earlier results were taken off the map. They are still in {path}.",
        "Los resultados anteriores se quitaron del mapa. Siguen en {path}.",
    ),
    "no_project": (
        "The run ended, but there is no {path} to load. Update the hazardmap program.",
        "La ejecución terminó, pero no existe {path} para cargarlo. Actualice el programa hazardmap.",
    ),
    "edited": (
        '{path} was written or edited by hand, so it is not replaced. Use "{rerun}", or choose another folder.',
        "{path} se escribió o se editó a mano, por lo que no se reemplaza. Use «{rerun}» o elija otra carpeta.",
    ),
    "not_written": (
        "Nothing can be written in {path} ({error}). Choose another folder.",
        "No se puede escribir en {path} ({error}). Elija otra carpeta.",
    ),
    "scenario_name": (
        'Scenarios, row {row}: the name "{cell}" is empty or repeated. Give each row a name of its own.',
        "Escenarios, fila {row}: el nombre «{cell}» está vacío o repetido. Dé a cada fila un nombre propio.",
    ),
    "scenario_number": (
        'Scenarios, row {row}: "{cell}" is not a number. Write the number alone, or leave the cell empty.',
        "Escenarios, fila {row}: «{cell}» no es un número. Escriba solo el número o deje la celda vacía.",
    ),
    "invalid_layer": (
        "The layer {layer} cannot be read. Repair its source, or choose another.",
        "No se puede leer la capa {layer}. Repare su fuente o elija otra.",
    ),
    "no_cells": (
        "The layer {layer} is a picture from a service, with no cells of its own. Choose a raster of elevations.",
        "La capa {layer} es una imagen de un servicio, sin celdas propias. Elija un ráster de elevaciones.",
    ),
    "not_copied": (
        "The layer {layer} could not be copied ({error}). Export it to a file, and choose that.",
        "No se pudo copiar la capa {layer} ({error}). Expórtela a un archivo y elija ese archivo.",
    ),
}
