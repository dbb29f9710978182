"""Uses the installed `shiftloom` command as a new user would. Run by check_packaging."""

import json
import re
import subprocess
import sys
from importlib.metadata import files
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

SHIFTLOOM = Path(sys.executable).with_name("shiftloom")
RUN_IN_THE_WORKER = """
import time
from pathlib import Path
from planning.importing import import_scenario
from solvers.engine.formats import read_problem
from solvers.runs import start_run

scenario = read_problem([("ward.json", Path("ward.json").read_bytes())]).scenario
run = start_run(scenario, seconds=1)
while run.is_active:
    time.sleep(0.2)
    run.refresh_from_db()
assert run.state == "done", run.message
print(import_scenario(scenario, run.best).get_absolute_url())
"""


def shiftloom(*arguments):
    result = subprocess.run([SHIFTLOOM, *arguments], stdout=subprocess.PIPE, text=True, timeout=300)
    # 1 with a report means that hard breaches remain, which says nothing of the packaging.
    assert result.returncode == 0 or (result.returncode == 1 and json.loads(result.stdout)["hard"])
    return result.stdout


def check_contents():
    folders = {path.parts[0] for path in files("shiftloom") if "dist-info" not in path.parts[0]}
    assert folders == {"..", "planning", "roster_site", "solvers"}, folders


def check_solve():
    Path("ward.json").write_text(shiftloom("example", "sample-ward"))
    shiftloom("compile_kernels", "--kind", "shifts")
    solved = shiftloom("solve", "ward.json", "--seconds", "1", "--out", "ward.csv", "--json")
    scored = shiftloom("score", "ward.json", "--roster", "ward.csv", "--json")
    assert json.loads(solved)["penalty"] == json.loads(scored)["penalty"]


def check_pages(site):
    browser = build_opener(HTTPCookieProcessor(), ProxyHandler({}))

    def fetch(path, form=None):
        with browser.open(site + path, form and urlencode(form).encode(), timeout=60) as response:
            return response.read().decode(errors="replace")

    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', fetch("/"))[1]
    account = {
        "username": "planner",
        "password1": "a long password",
        "password2": "a long password",
    }
    assert "Sign out" in fetch("/accounts/first/", account | {"csrfmiddlewaretoken": token})
    roster = shiftloom("shell", "--verbosity", "0", "--command", RUN_IN_THE_WORKER).strip()
    static_files = set(re.findall(r'"(/static/[^"]+)"', fetch(roster)))
    assert {"/static/site.css", "/static/plotly/plotly.min.js"} <= static_files, static_files
    assert all(map(fetch, static_files))
    assert fetch(f"{roster}export/pdf/").startswith("%PDF")
    assert json.loads(fetch("/health/"))["ok"]
    assert Path(shiftloom("backup").strip()).is_file()


def check_serve():
    command = [SHIFTLOOM, "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            check_pages(re.search(r"http://[\d.:]+", server.stdout.readline())[0])
        finally:
            server.terminate()
    assert server.returncode == 0


if __name__ == "__main__":
    check_contents()
    check_solve()
    check_serve()
    print("`shiftloom solve` and `shiftloom serve` work.")
