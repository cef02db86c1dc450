def slides_of_job(wildcards):
    return [hazard.of_scenario("sections", "slides.json")(wildcards)] if HAS_DRAWN_LINES else []


rule maps:
    """Join one scenario's tiles into its rasters. A drawn section that finds a worse class lowers the map."""
    input:
        ground=GROUND,
        plan=plan_of_job,
        tiles=tiles_of_job,
        slides=slides_of_job,
        kernels=kernels_for("maps", "maps"),
    output:
        mapped=BUILD + "maps/{scenario}/{key}/mapped.json",
        fs=BUILD + "maps/{scenario}/{key}/fs.tif",
        hazard=BUILD + "maps/{scenario}/{key}/hazard.tif",
        slide=BUILD + "maps/{scenario}/{key}/slide.tif",
        doubt=BUILD + "maps/{scenario}/{key}/doubt.tif",
        slides=BUILD + "maps/{scenario}/{key}/slides.zip",
    log:
        BUILD + "logs/maps/{scenario}/{key}.log",
    priority: 30
    resources:
        mem_mb=REGION_MB,
        runtime=hazard.region_minutes,
    params:
        project=hazard.settings("maps"),
        folder="{scenario}",
    run:
        hazard.run("maps.write_maps", input, output, params, log)


rule all_maps:
    """What the target `maps` stands for."""
    input:
        hazard.of_each("maps", "fs.tif"),
    localrule: True


rule zones:
    """Outline each patch of a class."""
    input:
        mapped=hazard.of_scenario("maps", "mapped.json"),
        classes=hazard.of_scenario("maps", "hazard.tif"),
        doubt=hazard.of_scenario("maps", "doubt.tif"),
    output:
        zones=BUILD + "zones/{scenario}/{key}/zones.gpkg",
    log:
        BUILD + "logs/zones/{scenario}/{key}.log",
    priority: 30
    resources:
        mem_mb=REGION_MB,
        runtime=hazard.region_minutes,
    params:
        project=hazard.settings("zones"),
    run:
        hazard.run("maps.outline_zones", input, output, params, log)


rule printed:
    """Draw one scenario for print, Google Earth and QGIS."""
    input:
        ground=GROUND,
        plan=hazard.of_scenario("plan", "plan.json"),
        mapped=hazard.of_scenario("maps", "mapped.json"),
        classes=hazard.of_scenario("maps", "hazard.tif"),
        zones=hazard.of_scenario("zones", "zones.gpkg"),
    output:
        pdf=BUILD + "printed/{scenario}/{key}/map.pdf",
        png=report(
            BUILD + "printed/{scenario}/{key}/map.png",
            category="Maps",
            labels={"scenario": "{scenario}"},
        ),
        kmz=BUILD + "printed/{scenario}/{key}/zones.kmz",
    log:
        BUILD + "logs/printed/{scenario}/{key}.log",
    resources:
        mem_mb=REGION_MB,
        runtime=hazard.region_minutes,
    params:
        project=hazard.settings("printed"),
    run:
        hazard.run("maps.print_maps", input, output, params, log)
