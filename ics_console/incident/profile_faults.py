"""Mistakes in a profile that its shape alone does not show: names for things that do not exist."""

from collections.abc import Iterable, Iterator

from ics_console.incident.checks import CHECKS
from ics_console.incident.profile import DEFENSIVE, OFFENSIVE, Condition, Profile, Rule
from ics_console.incident.safety import ALERTS
from ics_console.incident.slots import SLOTS
from ics_console.text import PLACEHOLDER, suggest

# A profile's own tables add flag:NAME, benchmark:NAME, sent:REPORT and said:TOPIC.
EVENTS = (
    "first-attendance", "make-up", "sheet-checked", "mode-declared", "offensive-to-defensive", "plan-changed",
    "command-taken", "command-named", "commander-changed", "command-post", "staging", "rvp", "water", "hazard",
    "building", "emergency-button", "roll-call-complete", "missing", "mayday-heard", *ALERTS,
)  # fmt: skip
_PHRASE_SLOTS = {
    **dict.fromkeys(("address", "control_point", "rvp", "staging", "command_post"), "text"),
    **dict.fromkeys(("make_pumps", "ba"), "n"),
    **dict.fromkeys(("mode", "bare_mode"), "mode"),
    "command": "name",
}


def faults(profile: Profile) -> Iterator[str]:
    """Each starts with its key."""
    named: dict[str, Iterable[str]] = {
        "flag": profile.flags,
        "benchmark": profile.benchmarks,
        "sent": profile.reports,
        "said": profile.topics,
    }
    events = [*EVENTS, *(f"{kind}:{name}" for kind, names in named.items() for name in names)]
    yield from (f"modes: {mode} is missing" for mode in (OFFENSIVE, DEFENSIVE) if mode not in profile.modes)
    phrases = {f"phrases.{name}": (getattr(profile.phrases, name), slot) for name, slot in _PHRASE_SLOTS.items()}
    phrases |= {f"orders.{name}": (wordings, "n") for name, wordings in profile.orders.items()}
    for where, (wordings, slot) in phrases.items():
        wrong = (phrase for phrase in wordings if PLACEHOLDER.findall(phrase) != [slot])
        yield from (f"{where}: '{phrase}' needs the one slot {{{slot}}}" for phrase in wrong)
    yield from _unknown("orders", profile.orders, profile.types)
    yield from _unknown("seniority", (n for step in profile.seniority for n in step), [*profile.ranks, *profile.types])
    for name, flag in profile.flags.items():
        yield from _unknown(f"flags.{name}.answers", [flag.answers], profile.flags)
    for table in ("sheet", "handover", "drafts"):
        for name, template in getattr(profile, table).items():
            yield from _unknown(f"{table}.{name}", PLACEHOLDER.findall(template), SLOTS)
    items: dict[str, str] = {}
    for name, checklist in profile.checklists.items():
        for id, item in checklist.items.items():
            if items.setdefault(id, name) != name:
                yield f"checklists.{name}.items.{id}: {items[id]} has an item of that name too"
            yield from _unknown(f"checklists.{name}.items.{id}.met_by", item.met_by, events)
    yield from _conditions("grid", [row.when for row in profile.grid], profile)
    yield from (
        f"rules.{id}: every profile needs this alarm" for id in (*ALERTS, "ba-overdue") if id not in profile.rules
    )
    for name, rule in profile.rules.items():
        yield from _rule(f"rules.{name}", rule, profile, events)


def _rule(where: str, rule: Rule, profile: Profile, events: list[str]) -> Iterator[str]:
    if not (rule.when or rule.after or rule.check or rule.minutes):
        yield f"{where}: nothing raises it. Give it when, after, check or minutes"
    yield from _unknown(f"{where}.text", PLACEHOLDER.findall(rule.text), ["subjects", "first", "overdue", *SLOTS])
    yield from _unknown(f"{where}.check", [rule.check], CHECKS)
    yield from _unknown(f"{where}.draft", [rule.draft], profile.drafts)
    abouts: dict[str | None, Iterable[str]] = {
        "checklist": profile.checklists,
        "role-not-in-command": profile.roles,
        "alert": ALERTS,
        "fsg-stage": ("new", "passed", "crew", "outcome"),
    }
    if rule.check in abouts:
        yield from _unknown(f"{where}.about", [rule.about or ""], abouts[rule.check])
    for name in ("after", "until"):
        yield from _unknown(f"{where}.{name}", getattr(rule, name), events)
    for name in ("when", "stops", "only", "unless"):
        yield from _conditions(f"{where}.{name}", getattr(rule, name), profile)


def _conditions(where: str, conditions: list[Condition], profile: Profile) -> Iterator[str]:
    for condition in conditions:
        if not condition.thresholds:
            yield f"{where}: a condition is empty"
        yield from _unknown(where, [condition.flag], profile.flags)
        yield from _unknown(where, [condition.benchmark], profile.benchmarks)
        yield from _unknown(where, [condition.role], profile.roles)


def _unknown(where: str, used: Iterable[str | None], known: Iterable[str]) -> Iterator[str]:
    known = list(known)
    for name in used:
        if name is not None and name not in known:
            yield f"{where}: does not know '{name}'. {suggest(name, known, 'Known: ' + ', '.join(known))}"
