"""The files in addin/po."""

import re

import pytest

from translations import LANGUAGES, english_texts, translations

# What a user must type, or will see in a result, whatever the language.
KEPT = re.compile(r"\{\d\}|\b[A-Z]+(?:_[A-Z]+)+\b|\b[a-z]+(?:_[a-z]+)*=[a-z]*|\b[a-z]+(?:_[a-z]+)+")


@pytest.fixture(scope="module")
def texts():
    return english_texts()


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_text_is_missing_or_left_over(texts, language):
    assert set(texts) ^ set(translations(language)) == set(), "./sitcalc generate, then translate"


@pytest.mark.parametrize("language", LANGUAGES)
def test_placeholders_and_names_are_kept(language):
    for english, translated in translations(language).items():
        assert set(KEPT.findall(english)) <= set(KEPT.findall(translated)), english
        assert set(re.findall(r"\{\d\}", translated)) <= set(KEPT.findall(english)), english
