from axe_playwright_python.sync_playwright import Axe


def serious_findings(page):
    """What axe-core rates serious or critical, each with the elements concerned."""
    axe = Axe()
    page.evaluate(axe.axe_script)  # not as a script tag, which the page's policy would refuse
    violations = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
    return [
        (found["id"], [node["html"][:150] for node in found["nodes"][:3]])
        for found in violations
        if found["impact"] in ("serious", "critical")
    ]
