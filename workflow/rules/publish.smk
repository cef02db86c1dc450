RECORD = hazard.folder("record") + "/results"


rule record:
    """Put the result folder together, write its tables and run.json, and compare it with the last results."""
    input:
        ground=GROUND,
        plans=all_plans,
        tiles=every_tile,
        lines=LINES,
        mapped=hazard.of_each("maps", "mapped.json"),
        zones=hazard.of_each("zones", "zones.gpkg"),
        zoned=rules.zoning.output.zoned,
        findings=[
            rules.inputs.output.findings,
            *hazard.of_each("sections", "findings.json"),
            rules.survey.output.findings,
            *([rules.susceptibility.output.findings] if hazard.project.susceptibility else []),
            *([rules.mitigation.output.findings] if hazard.project.mitigation else []),
        ],
    output:
        changes=hazard.folder("record") + "/changes.txt",
        run=RECORD + "/run.json",
        zones=RECORD + "/zones.gpkg",
        areas=report(RECORD + "/tables/areas.csv", category="Tables"),
        doubt=report(RECORD + "/tables/doubt.csv", category="Tables"),
        sections=report(RECORD + "/tables/sections.csv", category="Tables"),
    log:
        hazard.log("record"),
    priority: 20
    resources:
        mem_mb=REGION_MB,
        runtime=hazard.region_minutes,
    params:
        project=hazard.settings("record"),
        identity=hazard.build.identity,
    run:
        hazard.run("record.record", input, output, params, log)


rule page:
    """Write the web map."""
    input:
        run=rules.record.output.run,
    output:
        page=report(hazard.folder("page") + "/index.html", category="Pages"),
    log:
        hazard.log("page"),
    priority: 10
    resources:
        mem_mb=REGION_MB,
        runtime=hazard.region_minutes,
    run:
        hazard.run("publish.page", input, output, params, log)


rule report:
    """Write the report."""
    input:
        run=rules.record.output.run,
    output:
        html=report(hazard.folder("report") + "/report.html", category="Pages"),
    log:
        hazard.log("report"),
    priority: 15
    resources:
        mem_mb=REGION_MB,
        runtime=hazard.region_minutes,
    run:
        hazard.run("publish.report", input, output, params, log)


rule install:
    """Add the QGIS project, and replace the result folder in one step. It is no output: Snakemake would delete it."""
    input:
        run=rules.record.output.run,
        pages=[rules.page.output.page, rules.report.output.html, rules.zoning_sheet.output.zones],
        printed=hazard.of_each("printed", "map.pdf"),
        plans=hazard.of_each("plan", "plan.json"),
    output:
        receipt=BUILD + hazard.build.receipt,
    log:
        BUILD + "logs/install.log",
    localrule: True
    params:
        results=hazard.results,
        places=hazard.build.places,
    run:
        hazard.run("publish.install", input, output, params, log)
