"""How the incident's tactical mode and its sectors' modes follow from each other."""

from ics_console.incident.board import Board, Sector
from ics_console.incident.profile import DEFENSIVE, OFFENSIVE, TRANSITIONAL


def sector_mode(board: Board, sector: Sector) -> str | None:
    return None if sector.functional else sector.own_mode or board.declared_mode


def tactical_sectors(board: Board) -> list[Sector]:
    return [sector for sector in board.open_sectors() if not sector.functional]


def in_force(board: Board) -> dict[str, str | None]:
    """The mode of each sector, and under "" that of the incident."""
    return {"": board.mode} | {sector.id: sector_mode(board, sector) for sector in tactical_sectors(board)}


def declare_for_incident(board: Board, mode: str) -> None:
    board.transitional_declared = mode == TRANSITIONAL
    if mode == TRANSITIONAL:
        return
    board.declared_mode, board.declared_at = mode, board.stamp
    for sector in board.sectors.values():
        # Crews are never sent back into a sector that was itself declared defensive.
        if sector.own_mode != DEFENSIVE:
            sector.own_mode = None


def kept_defensive(board: Board) -> list[Sector]:
    return [sector for sector in board.open_sectors() if sector.own_mode == DEFENSIVE]


def settle(board: Board) -> None:
    """Work out the mode shown, after a declaration or a change of sectors."""
    mode = _shown(board)
    if mode != board.mode:
        board.mode, board.mode_since = mode, board.stamp


def _shown(board: Board) -> str | None:
    modes = {sector_mode(board, sector) for sector in tactical_sectors(board)} or {board.declared_mode}
    declared = modes - {None}
    if DEFENSIVE in declared and len(declared) > 1:
        # From here on the sectors account for it, and it ends when they agree again.
        board.transitional_declared = False
        return TRANSITIONAL if TRANSITIONAL in board.profile.modes else OFFENSIVE
    if board.transitional_declared:
        return TRANSITIONAL
    if len(modes) == 1:
        return modes.pop()
    # Never show defensive while a sector has no mode: there may be crews inside it.
    return None if declared == {DEFENSIVE} else OFFENSIVE
