"""The plan of the building, as seen from the address side."""

from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf.pages import LABEL, LEADING, PAD, PLAIN, Cell, Pages
from ics_console.incident.plan import building_text, spot_name
from ics_console.panels.drawing import plain
from ics_console.panels.plan import contents_of, storeys
from ics_console.text import sentence


def draw(pages: Pages, dossier: Dossier) -> None:
    board = dossier.board
    names, contents = board.profile.plan, {} if pages.blank else contents_of(board)

    def cell(*spots: str) -> Cell:
        shown = (spot for spot in spots if spot in contents or not spot.startswith("exposure"))
        return [
            paragraph
            for spot in shown
            for paragraph in (
                (sentence(spot_name(names, spot)), LABEL),
                ("; ".join(map(plain, contents.get(spot, ()))), PLAIN),
            )
        ]

    quadrants = [f"quadrant:{name}" for name in names.quadrants]
    widths, inside = pages.shares([1, 2, 1]), [cell(spot) for spot in storeys(board, contents)]
    pages.need(16 * LEADING)
    about = "" if pages.blank else building_text(board.plan.building, board.plan.floors)
    pages.row([[(about, PLAIN)], cell("exposure:2", "side:2"), ()], widths, least=2, ruled=False)
    top, page = pages.y, pages.number
    for index, storey in enumerate(inside):
        sides = (cell("side:1", "exposure:1"), cell("side:3", "exposure:3")) if index == 0 else ((), ())
        pages.row([sides[0], storey, sides[1]], widths, least=max(2, 6 // len(inside)), ruled=False)
        pages.canvas.setLineWidth(0.3)
        pages.canvas.line(pages.left + widths[0], pages.y, pages.left + widths[0] + widths[1], pages.y)
    # Clockwise from the front left; a fifth is the middle.
    for pair in ((1, 2), (4,), (0, 3)):
        if cells := [cell(quadrants[index]) for index in pair if index < len(quadrants)]:
            gaps = [widths[0] + widths[1] / 3 * (len(pair) == 1), *[widths[1] / 2] * len(cells)]
            pages.row([(), *cells], gaps, least=2, ruled=False)
    if pages.number == page:
        pages.canvas.setLineWidth(1.5)
        pages.canvas.setStrokeGray(0)
        pages.canvas.rect(pages.left + widths[0] - PAD / 2, pages.y, widths[1], top - pages.y)
    elsewhere = [("Not on the plan", LABEL), ("; ".join(map(plain, contents[""])), PLAIN)] if "" in contents else []
    pages.row([elsewhere, cell("side:0", "exposure:0"), ()], widths, least=2, ruled=False)
