from itertools import product

import pytest

from ics_console.language.phrases import phrases_in
from tests.conftest import PROFILES


def wordings(profile, phrase):
    slots = {"{n}": ["4"], "{mode}": profile.mode_names, "{text}": ["x"], "{name}": ["x"], "...": ["x"]}
    words = [word for word in phrase.strip("^$").split() if not word.startswith("(")]
    return (" ".join(way).replace("_", " ") for way in product(*(slots.get(w) or w.split("/") for w in words)))


@pytest.mark.parametrize("name", PROFILES)
def test_every_wording_of_every_phrase_is_found(scene_for, name):
    profile = scene_for(name).desk.ledger.profile
    meant = [phrases for meaning, phrases in profile.phrases.model_dump().items() if meaning != "unrelated"]
    meant += [one.phrases for one in (*profile.flags.values(), *profile.benchmarks.values())]
    meant += [*profile.orders.values(), *profile.hints.values(), *profile.reports.values()]
    said = [text.upper() for phrases in meant for phrase in phrases for text in wordings(profile, phrase)]
    assert len(said) > 100
    assert [text for text in said if not any(phrases_in(profile, text))] == []
