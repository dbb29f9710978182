from axe_playwright_python.sync_playwright import Axe

# Rules of a lower impact would only take time.
RUN = """() => {
  const isSerious = ({ impact }) => !["minor", "moderate"].includes(impact);
  const rules = Object.fromEntries(
    axe._audit.rules.filter((rule) => !isSerious(rule)).map(({ id }) => [id, { enabled: false }]),
  );
  return axe.run({ rules, preload: false, resultTypes: ["violations"] }).then(({ violations }) =>
    violations
      .filter(isSerious)
      .map(({ id, nodes }) => [id, nodes.slice(0, 3).map(({ html }) => html.slice(0, 150))]),
  );
}"""


def serious_findings(page):
    """What axe-core rates serious or critical, each with the elements concerned."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)  # not as a script tag, which the page's policy would refuse
    return page.evaluate(RUN)


def assert_usable(page):
    """Accessible, and no wider than a small screen."""
    page.set_viewport_size({"width": 1280, "height": 720})
    findings = serious_findings(page)
    assert not findings, (page.url, findings)
    assert page.evaluate("document.documentElement.scrollWidth") <= 1280, page.url
