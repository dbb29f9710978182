"""Puts measured figures in their place in the docs."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).parent.parent / "docs"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def publish(section: str, text: str, page: str = "benchmarks.md") -> None:
    """Prints the text, and writes it between the section's marks if the docs have them."""
    print(text)
    path = DOCS / page
    marks = f"<!-- {section} -->", f"<!-- end of {section} -->"
    between = re.compile(".*?".join(map(re.escape, marks)), re.DOTALL)
    path.write_text(between.sub(lambda _: f"\n{text}\n".join(marks), path.read_text()))
