"""Upper limits on a file, well above real use, so that none can exhaust the machine."""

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
MAX_NESTING = 64  # of XML and JSON
MAX_LINES = 1_000_000  # of a scenario or benchmark file
MAX_ELEMENTS = 1_000_000  # of a benchmark file in XML
