"""An invented incident of 40 pumps, 250 people and 12 sectors."""

from itertools import product

NAMES = [f"{start}{end}" for start, end in product(
    ["Ash", "Brad", "Cald", "Dun", "Elm", "Fair", "Gold", "Hart", "Kirk", "Lang", "Mar", "Nor", "Oak", "Pen", "Rad",
        "Stan"],
    ["by", "ford", "ham", "ley", "ton", "well", "wick", "wood", "field", "more", "don", "stow", "combe", "shaw",
        "ridge", "worth"],
)]  # fmt: skip
PLACES = ["front", "left", "rear", "right", *(f"floor {n}" for n in range(1, 7)), "roof", "basement"]


def large_incident():
    lines = [f"/command GM {NAMES[240]} A level 3", "/mode oscar", "/pumps 40", "/building mill, 7 floors"]
    lines += [f"/tally SM {name} B" for name in NAMES[241:250]]
    for pump in range(40):
        officer, *riders = NAMES[pump * 6 : pump * 6 + 6]
        lines.append(f"/roll P{pump + 101}: WM {officer} C; " + "; ".join(f"FF {name} D ba" for name in riders))
    for sector, place in enumerate(PLACES):
        lines.append(f"/sector {sector + 1} officer {NAMES[sector * 18]} at {place}")
        lines.append(f"/assign {' '.join(f'P{101 + sector * 3 + n}' for n in range(3))} to {sector + 1}")
    return [
        *lines,
        "/assign P137 P138 to staging",
        "/assign P139 to rehab",
        "/assign P140 to water",
        "/mode delta in 3",
    ]
