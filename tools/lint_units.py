"""Gives each unit in a folder the compiler flags of the first file that it includes."""

import json
import sys
from pathlib import Path


def sources_of(compiled: Path) -> list[Path]:
    """The file itself, or those that CMake has gathered in it."""
    if compiled.parent.name != "Unity":
        return [compiled.resolve()]
    return [Path(name).resolve() for name in compiled.read_text().split('"')[1::2]]


def main() -> None:
    folder = Path(sys.argv[1]).resolve()
    built = json.loads((folder.parent / "compile_commands.json").read_text())
    by_file = {file: entry for entry in built for file in sources_of(Path(entry["file"]))}
    entries = []
    for unit in folder.glob("*.cpp"):
        model = by_file[Path(unit.read_text().split('"')[1]).resolve()]
        flags = model["command"].rpartition(" -o ")[0]
        entries.append(model | {"file": str(unit), "command": f'{flags} -c "{unit}"'})
    (folder / "compile_commands.json").write_text(json.dumps(entries))


if __name__ == "__main__":
    main()
