from collections import defaultdict
from string import Formatter

import pytest

from renewcap import RenewcapError
from renewcap.language import exact, languages, money, number, percent, rounded, using
from tests.catalogues import catalogue_entries, missing, source_messages

TRANSLATED = languages()[1:]


def placeholders(text):
    return {name for _text, name, _format, _conversion in Formatter().parse(text) if name}


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def test_french_is_there():
    assert "fr" in TRANSLATED


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_message_is_translated(language):
    assert missing(language) == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_catalogues_hold_each_message_once_and_no_other(language):
    used, files = set(source_messages()), defaultdict(list)
    for file, message in catalogue_entries(language):
        files[message.id].append(file)
    assert {message: where for message, where in files.items() if len(where) > 1 or message not in used} == {}


@pytest.mark.parametrize("language", TRANSLATED)
def test_translations_keep_their_placeholders(language):
    for _file, message in catalogue_entries(language):
        assert placeholders(forms(message.string)[-1]) == placeholders(forms(message.id)[-1]), message.id


def test_numbers_are_written_as_each_language_does():
    def samples():
        return [
            number(-1234.5, 1),
            number(-0.001, 1),
            rounded(0.069315),
            exact(1e-5),
            percent(0.0693),
            money(5.1731e10),
        ]

    assert samples() == ["−1,234.5", "0", "0.0693", "0.00001", "6.9%", "51.7 bn €"]
    with using("fr"):
        french = [text.replace("\u202f", " ").replace("\xa0", " ") for text in samples()]
    assert french == ["−1 234,5", "0", "0,0693", "0,00001", "6,9 %", "51,7 Md€"]


def test_an_unknown_language_is_refused():
    with pytest.raises(RenewcapError, match="Choose one of: en, fr"), using("xx"):
        pass
