"""The finished file, streamed from the journal."""

import importlib.util
import io
import shutil
from collections.abc import Callable, Mapping
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from renewcap.analysis.sweep.rows import header
from renewcap.errors import RenewcapError
from renewcap.language import _

# It takes the columns with their kinds, the journal's rows, and the file.
Writer = Callable[[Mapping[str, str], BinaryIO, BinaryIO], None]

_ROW_GROUP = 8192


def writer_for(output: Path) -> Writer:
    """Chosen by the file's ending before any row is solved, so that a long run cannot fail at its last step."""
    ending = output.suffix.lower()
    if ending not in (".csv", ".parquet") or output.is_dir():
        message = _("A sweep is written to a file that ends in .csv or .parquet, which {file} is not.")
        raise RenewcapError(message.format(file=output), "output")
    if ending == ".parquet" and importlib.util.find_spec("pyarrow") is None:
        message = _("Writing Parquet needs pyarrow. Install renewcap[parquet], or write a .csv file.")
        raise RenewcapError(message, "output")
    return _write_csv if ending == ".csv" else _write_parquet


def _write_csv(kinds: Mapping[str, str], rows: BinaryIO, target: BinaryIO) -> None:
    target.write(header(kinds))
    shutil.copyfileobj(rows, target)


def _write_parquet(kinds: Mapping[str, str], rows: BinaryIO, target: BinaryIO) -> None:
    import pyarrow as pa
    from pyarrow import csv, parquet

    types = {"number": pa.float64(), "whole": pa.int64(), "switch": pa.bool_()}
    schema = pa.schema({name: types.get(kind, pa.string()) for name, kind in kinds.items()})
    reading = csv.ReadOptions(column_names=schema.names, use_threads=False)
    converting = csv.ConvertOptions(column_types=schema, null_values=[""], strings_can_be_null=True)
    with parquet.ParquetWriter(target, schema) as writer:
        # Arrow's own streaming reader reads far ahead, so its memory grows with the file.
        while lines := b"".join(islice(rows, _ROW_GROUP)):
            writer.write_table(csv.read_csv(io.BytesIO(lines), reading, convert_options=converting))
