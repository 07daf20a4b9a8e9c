import json

import pytest

from app.cli import main
from tests.model.fielddata.commands import TABLES


@pytest.fixture
def run(capsys, tmp_path):
    def printed(command, table, *options):
        """A command's JSON, or its refusal. `table` is a path, a table's number, or text with ¶ for a line break."""
        if isinstance(table, int):
            (table,) = TABLES.glob(f"{table:02d}-*")
        elif isinstance(table, str | bytes):
            content = table.replace("¶", "\n").encode() if isinstance(table, str) else table
            (table := tmp_path / "table.csv").write_bytes(content)
        status = main([command, str(table), *options, "--json"])
        output = capsys.readouterr()
        return output.err if status else json.loads(output.out)

    return printed
