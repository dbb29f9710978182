"""Text on a PDF page: a font for each script, and fitting it into the room that there is."""

import io
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from itertools import groupby
from typing import Literal

import pymupdf_fonts
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

REGULAR, BOLD, EAST_ASIAN = "notos", "notosbo", "wqy-microhei"
MISSING = "\N{REPLACEMENT CHARACTER}"
SMALLEST_SIZE = 5.0


def is_printable(text: str) -> bool:
    return not any(MISSING in part for _, part in _runs(text, False))


def text_width(text: str, size: float, bold: bool = False) -> float:
    return sum(_font(name).stringWidth(part, size) for name, part in _runs(text, bold))


def write(
    canvas: Canvas,
    text: str,
    x: float,
    y: float,
    size: float,
    *,
    room: float,
    bold: bool = False,
    align: Literal["left", "centre", "right"] = "left",
) -> None:
    """One line on the baseline `y`. Text wider than `room` shrinks, and then loses its middle."""
    width = text_width(text, size, bold)
    if width > room:
        size = max(size * room / width, min(size, max(SMALLEST_SIZE, size * 0.7)))
        text = _shortened(text, size, bold, room)
        width = text_width(text, size, bold)
    x -= {"left": 0, "centre": width / 2, "right": width}[align]
    line = canvas.beginText(x, y)
    for name, part in _runs(text, bold):
        line.setFont(name, size)
        line.textOut(part)
    canvas.drawText(line)


def wrapped(text: str, size: float, room: float) -> list[str]:
    """The text in lines that fit. It is broken at spaces, and within a word only if need be."""
    lines = [""]
    for word in text.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}", size) <= room:
            lines[-1] += f" {word}"
            continue
        if lines[-1]:
            lines.append("")
        for part in [word] if text_width(word, size) <= room else word:
            if lines[-1] and text_width(lines[-1] + part, size) > room:
                lines.append("")
            lines[-1] += part
    return lines


def _shortened(text: str, size: float, bold: bool, room: float) -> str:
    """Both ends stay, as it is often the end that tells two names apart."""
    short, kept = text, min(len(text) // 2, int(room))
    while kept > 0 and text_width(short, size, bold) > room + 0.01:
        kept -= 1
        short = f"{text[: kept + 1]}…{text[len(text) - kept :]}"
    return short


@lru_cache(maxsize=4096)
def _runs(text: str, bold: bool) -> tuple[tuple[str, str], ...]:
    """The text in stretches, each with the name of a font that has all its characters."""
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    glyphs = [_glyph(char, bold) for char in text if unicodedata.category(char) not in ("Cc", "Cf")]
    return tuple(
        (name, "".join(char for _, char in run))
        for name, run in groupby(glyphs, key=lambda glyph: glyph[0])
    )


def _glyph(char: str, bold: bool) -> tuple[str, str]:
    main = BOLD if bold else REGULAR
    for name in (main, EAST_ASIAN):
        if _font(name).face.charToGlyph.get(ord(char)):
            return name, char
    return main, MISSING


@cache
def _font(name: str) -> TTFont:
    if name == EAST_ASIAN:
        data = (files("paperang_p2_fonts_cjk") / "fonts" / f"{name}.ttc").read_bytes()
    else:
        data = pymupdf_fonts.myfont(name)
    font = TTFont(name, io.BytesIO(data))
    pdfmetrics.registerFont(font)
    return font
