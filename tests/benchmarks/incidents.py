"""Invented incidents of any length: 40 pumps and 250 people, with one entry in twenty changing the board."""

import random

from ics_console.desk import Desk, new_incident
from tests.large import large_incident

WORDS = ["crew", "hose", "jet", "smoke", "roof", "stairs", "water", "ladder", "door", "window", "cylinder", "pressure"]


def lines(count):
    dice, made = random.Random(1), large_incident()[: count - 1]
    while len(made) < count - 1:
        pump = f"P{dice.randint(101, 140)}"
        if len(made) % 20:
            made.append(f"{pump}: {' '.join(dice.choices(WORDS, k=dice.randint(4, 22)))}")
        else:
            made.append(
                dice.choice([f"/assign {pump} to {dice.randint(1, 12)}", f"/task {pump}: {dice.choice(WORDS)}"])
            )
    return made


def incident(home, count):
    path = new_incident(home, "Invented Mill", "bench", number=str(count))
    with Desk.open(home, path, "bench") as desk:
        desk.submit_all(lines(count))
    return path
