"""Starts the fuzzer off with the texts in the tests and the words of the vocabulary."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    folder = Path(sys.argv[1])
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    code = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("tests/*/*_test.cpp"))
    literals = re.findall(r'"((?:[^"\\\n]|\\.)*)"', re.sub(r'"\s*\n\s*"', "", code))
    texts = sorted({text.replace("\\n", "\n").replace('\\"', '"') for text in literals})
    sheets = [text for text in texts if "|" in text and "\n" in text]
    reports = [text for text in sheets if "FTD" in text or "MTD" in text]
    seeds = [f"s\n{sheet}" for sheet in sheets] + [f"sby=area\n{sheet}" for sheet in sheets]
    seeds += [f"s\n{sheet}\f{other}" for sheet in sheets for other in [sheet, *reports[:3]]]
    seeds += [f"t{sheet.replace('|', ';')}" for sheet in sheets]
    seeds += [("f" if text.startswith("=") else "c") + text for text in texts if len(text) < 60]
    for number, seed in enumerate(seeds):
        (folder / "corpus" / f"seed-{number}").write_text(seed, encoding="utf-8")
    vocabulary = (ROOT / "core/cells/vocabulary.ini").read_text(encoding="utf-8")
    options = (ROOT / "docs/reference/trap-sheets.md").read_text(encoding="utf-8")
    words = set(re.findall(r"(?<= )[a-z]{2,}\b", vocabulary))
    words |= {name + "=" for name in re.findall(r"^\| `(\w+)` \|", options, re.MULTILINE)}
    (folder / "words").write_text("".join(f'"{word}"\n' for word in sorted(words)))


if __name__ == "__main__":
    main()
