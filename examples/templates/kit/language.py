"""Translations, from the add-in's own catalogues."""

from pathlib import Path

import polib

CATALOGUES = Path(__file__).resolve().parents[3] / "addin" / "po"
_translations: dict[str, str] = {}


def speak(language: str) -> None:
    """Sets the language of `_`. What has no translation stays English."""
    _translations.clear()
    path = CATALOGUES / f"{language}.po"
    if path.exists():
        for entry in polib.pofile(str(path)).translated_entries():
            _translations[entry.msgid] = entry.msgstr


def _(english: str) -> str:
    return _translations.get(english, english)
