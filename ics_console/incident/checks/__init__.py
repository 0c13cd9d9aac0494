"""What a rule's `check` can look for: conditions that need the whole board, not one figure."""

from collections.abc import Callable, Iterator

from ics_console.incident.board import Board
from ics_console.incident.checks import command, fireground, safety, telling
from ics_console.incident.checks.cause import Cause
from ics_console.incident.profile import Rule

CHECKS: dict[str, Callable[[Board, Rule], Iterator[Cause]]] = {
    "no-commander": command.no_commander,
    "command-passed": command.command_passed,
    "outranked": command.outranked,
    "working-command": command.working_command,
    "role-not-in-command": command.role_not_in_command,
    "span-of-control": command.span_of_control,
    "officer-missing": command.officer_missing,
    "staging-unmanaged": command.staging_unmanaged,
    "mode-undeclared": fireground.mode_undeclared,
    "modes-disagree": fireground.modes_disagree,
    "roll-missing": fireground.roll_missing,
    "roll-call-open": fireground.roll_call_open,
    "unassigned": fireground.unassigned,
    "kit-out": fireground.kit_out,
    "checklist": fireground.checklist,
    "grid": fireground.grid,
    "alert": safety.alert,
    "ba-overdue": safety.ba_overdue,
    "ba-due": safety.ba_due,
    "ba-untimed": safety.ba_untimed,
    "fsg-stage": safety.fsg_stage,
    "risk-review": safety.risk_review,
    "reason-missing": safety.reason_missing,
    "action-due": safety.action_due,
    "major-untold": safety.major_untold,
    "mode-untold": telling.mode_untold,
    "command-untold": telling.command_untold,
    "command-unannounced": telling.command_unannounced,
    "staging-untold": telling.staging_untold,
    "oncoming-unbriefed": telling.oncoming_unbriefed,
    "reinforcements-untold": telling.reinforcements_untold,
}
# Those whose causes wait for a time.
TIMED = ("ba-overdue", "ba-due", "risk-review", "action-due")
