"""XML as a tree whose elements know their line. Entities and external references are refused."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from solvers.engine.formats.file_limits import MAX_ELEMENTS, MAX_NESTING, check_limit
from solvers.engine.formats.source import Source


@dataclass
class Element:
    source: Source
    line: int
    tag: str
    attributes: dict[str, str]
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def here(self) -> AbstractContextManager[None]:
        return self.source.at(self.line)

    def all(self, path: str) -> Iterator["Element"]:
        """The elements at a path like `Skills/Skill`."""
        tag, _, rest = path.partition("/")
        for child in self.children:
            if child.tag == tag:
                yield from child.all(rest) if rest else [child]

    def optional(self, tag: str) -> "Element | None":
        first, second, *_ = [*self.all(tag), None, None]
        if second is not None:
            raise self.source.error(second.line, f"<{self.tag}> has more than one <{tag}>")
        return first

    def one(self, tag: str) -> "Element":
        if (found := self.optional(tag)) is None:
            raise self.source.error(self.line, f"<{self.tag}> lacks <{tag}>")
        return found

    def attribute(self, name: str) -> str:
        if name not in self.attributes:
            raise self.source.error(self.line, f"<{self.tag}> lacks the attribute {name}")
        return self.attributes[name].strip()


class _TreeBuilder(ContentHandler):
    def __init__(self, source: Source) -> None:
        super().__init__()
        self.source = source
        self.parser = DefusedExpatParser()
        self.parser.setContentHandler(self)
        self.document = Element(source, 1, "document", {})
        self.open = [self.document]
        self.blank_lines = source.text.count("\n", 0, source.text.find("<"))

    @property
    def line(self) -> int:
        return min(int(self.parser.getLineNumber()) + self.blank_lines, self.source.last_line)

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        line = self.parser.getLineNumber() + self.blank_lines
        if len(self.open) > MAX_NESTING:
            with self.source.at(line):
                check_limit(len(self.open), MAX_NESTING, "levels of nesting")
        element = Element(self.source, line, name, dict(attrs.items()))
        self.open[-1].children.append(element)
        self.open.append(element)

    def endElement(self, name: str) -> None:
        self.open.pop()

    def characters(self, content: str) -> None:
        self.open[-1].pieces.append(content)


def parse_xml(source: Source) -> Element:
    with source.at():
        check_limit(source.text.count("<") - source.text.count("</"), MAX_ELEMENTS, "elements")
    builder = _TreeBuilder(source)
    try:
        builder.parser.feed(source.text.strip())
    except SAXParseException as error:
        raise source.error(builder.line, f"damaged XML: {error.getMessage()}") from None
    except DefusedXmlException:
        raise source.error(builder.line, "XML with entity declarations is not read") from None
    try:
        builder.parser.close()
    except SAXParseException:
        cause = f"damaged XML: the file ends inside <{builder.open[-1].tag}>"
        raise source.error(source.last_line, cause) from None
    return builder.document.children[0]
