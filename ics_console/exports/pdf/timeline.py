"""A picture of the incident through time. Every bar has its words, so it reads in black and white."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise

from ics_console.exports.dossier import Dossier
from ics_console.exports.pdf.pages import LABEL, NOTE, PLAIN, Pages, Style
from ics_console.incident.profile import DEFENSIVE, OFFENSIVE
from ics_console.text import sentence

NAMES, ROW = 80.0, 13.0
_ON_BAR = Style(size=6.5)
_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440)
Colour = tuple[float, float, float]
_GREY, _PALE = (0.75, 0.8, 0.88), (0.93, 0.93, 0.93)
_MODES = {OFFENSIVE: (0.96, 0.62, 0.6), DEFENSIVE: (0.62, 0.85, 0.62)}
Bar = tuple[datetime, datetime, str, Colour]


def _lanes(dossier: Dossier) -> list[tuple[str, list[Bar]]]:
    board, end, lanes = dossier.board, dossier.ended, []
    for name, changes in dossier.history.changes.items():
        bars: list[Bar] = []
        for (start, value), (stop, _) in pairwise([*((stamp.time, value) for stamp, value in changes), (end, "")]):
            colour = _MODES.get(value, (0.98, 0.88, 0.5)) if name == "mode" else _GREY
            bars += [(start, stop, board.profile.mode_word(value) if name == "mode" else value, colour)] * bool(value)
        lanes.append((sentence(name), bars))
    for resource in board.resources.values():
        bars = [
            (s.arrived.time, s.left.time if s.left else end, board.profile.words.attendance, _GREY)
            for s in resource.spells
        ]
        if mobile := resource.mobile:
            stop = next(
                (s.arrived.time for s in resource.spells if s.arrived >= mobile), mobile.time if resource.gone else end
            )
            bars.append((mobile.time, stop, board.profile.words.mobile, _PALE))
        lanes.append((resource.name, bars))
    return lanes


def draw(pages: Pages, dossier: Dossier) -> None:
    lanes, canvas = _lanes(dossier), pages.canvas
    times = [dossier.board.called, dossier.ended, *(time for _, bars in lanes for bar in bars for time in bar[:2])]
    start, span = min(times), max(max(times) - min(times), timedelta(minutes=5))
    step = next(
        (timedelta(minutes=m) for m in _MINUTES if span <= timedelta(minutes=8 * m)), timedelta(days=span.days // 8 + 1)
    )
    first = start + (datetime(2000, 1, 1, tzinfo=UTC) - start) % step
    ticks = [first + step * n for n in range((start + span - first) // step + 1)]

    def x(time: datetime) -> float:
        return pages.left + NAMES + (time - start) / span * (pages.width - NAMES)

    for index, (name, bars) in enumerate(lanes):
        page = pages.number
        pages.need(2 * ROW)
        if index == 0 or pages.number != page:
            pages.y -= ROW
            for tick in ticks:
                label = pages.shown(tick)[0 if span > timedelta(days=1) else 7 :]
                pages.text(min(x(tick) - 10, pages.left + pages.width - 4.3 * len(label)), pages.y + 3, label, NOTE)
        pages.y -= ROW
        pages.text(pages.left, pages.y + 4, pages.fitted(name, PLAIN, NAMES), LABEL if index < 3 else PLAIN)
        canvas.setLineWidth(0.3)
        canvas.setStrokeGray(0.8)
        canvas.lines([(x(tick), pages.y, x(tick), pages.y + ROW) for tick in ticks])
        canvas.setStrokeGray(0.3)
        for began, stopped, words, colour in bars:
            width = max(1.0, x(stopped) - x(began))
            canvas.setFillColorRGB(*colour)
            canvas.rect(x(began), pages.y + 1.5, width, ROW - 3, fill=1)
            if width > 24 or width > 4.5 * len(words) + 3:
                pages.text(x(began) + 2, pages.y + 4.2, pages.fitted(words, _ON_BAR, width + 3), _ON_BAR)
