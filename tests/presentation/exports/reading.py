"""Open an exported file as another program would."""

import io
from html.parser import HTMLParser

import openpyxl


def open_workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def column(sheet, heading, below=None):
    """The values under a heading, down to the first empty cell. `below` is the title of the table to look in."""
    cells = [cell for row in sheet.rows for cell in row]
    start = next(cell.row for cell in cells if cell.value == below) if below else 0
    top = next(cell for cell in cells if cell.value == heading and cell.row > start)
    values = [row[0] for row in sheet.iter_rows(top.row + 1, None, top.column, top.column, values_only=True)]
    return values[: [*values, None].index(None)]


def row(sheet, label):
    return next([value for value in values if value is not None] for values in sheet.values if label in values)


class Document(HTMLParser):
    """`tags` holds each tag's name and attributes, and `texts` each run of text."""

    def __init__(self, content):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(content.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.texts.append(data.strip())
