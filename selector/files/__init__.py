"""Files as people save them: text, sheets and workbooks, in and out."""

from selector.files.atomic import atomic_write
from selector.files.decoding import Decoded, decode
from selector.files.documents import read_document
from selector.files.outputs import going_to_write
from selector.files.reading import read_sheet, read_sheets
from selector.files.sheet import Sheet
from selector.files.sources import FileStore, Folder, Source, Uploads, read_source
from selector.files.writing import csv_text, workbook_bytes, write_csv, write_table

__all__ = [
    "Decoded",
    "FileStore",
    "Folder",
    "Sheet",
    "Source",
    "Uploads",
    "atomic_write",
    "csv_text",
    "decode",
    "going_to_write",
    "read_document",
    "read_sheet",
    "read_sheets",
    "read_source",
    "workbook_bytes",
    "write_csv",
    "write_table",
]
