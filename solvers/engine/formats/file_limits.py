"""Upper limits on a file, well above real use, so that none can exhaust the machine."""

from solvers.engine.errors import InputError

MEGABYTE = 2**20
MAX_FILE_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 200 * MEGABYTE
MAX_PARTS = 2_000  # files inside a workbook
MAX_SHEETS = 500
MAX_ROWS = 250_000  # of all sheets together
MAX_COLUMNS = 4_000
MAX_CELLS = 5_000_000  # up to the last filled one of each row
MAX_CELL_LENGTH = 32_767  # as in Excel
MAX_TAGS = 25_000_000  # of the XML in a workbook
MAX_NESTING = 64  # of XML
MAX_LINES = 1_000_000  # of any text; a table has at most MAX_ROWS
MAX_ELEMENTS = 200_000  # of a benchmark file in XML
MAX_VALUES = 5_000_000  # of a scenario file, or words of a benchmark file


def check_limit(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(f"it has more than {limit:,} {what}, which is the limit")
