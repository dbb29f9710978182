from tests.served_site import wait_for


def hold_first(page, pattern):
    """Holds up the first such request. The function returned waits for it and gives its route."""
    held = []
    page.route(pattern, lambda route: route.continue_() if held else held.append(route))
    # Playwright hears of requests only while it is asked something.
    return lambda: wait_for(lambda: page.evaluate("0") or held)[0]
