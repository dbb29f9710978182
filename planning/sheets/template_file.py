"""An importer's template as a workbook, which opens alike whatever Excel's list separator is."""

import io

from planning.sheets.importer import Rows


def template_workbook(rows: Rows) -> bytes:
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    widths: dict[int, int] = {}
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            widths[column] = max(widths.get(column, 8), len(str(value)))
            if not isinstance(value, str):
                sheet.cell(number, column, value)
                continue
            cell = sheet.cell(number, column, ILLEGAL_CHARACTERS_RE.sub(" ", value) or None)
            cell.number_format = "@"  # or Excel would turn a typed 8-16 into a date
            if value:
                cell.data_type = "s"  # never a formula
    for heading in sheet[1]:
        heading.font = Font(bold=True)
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(width, 40) + 3
    sheet.freeze_panes = "B2"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
