"""The reader's next question, with a button for each answer."""

from dataclasses import dataclass
from typing import Any

from boltcore import InputError
from boltcore._inputs import (
    COMPONENTS,
    ROWS,
    TOTAL_ROWS,
    OpenQuestionsError,
    Question,
    TableLineError,
    TableReading,
    can_be_joined,
    family_of,
    load_family,
)

from .._widgets.markup import Html, action, heading, join, note, tag

_MOMENT_UNITS = ("N·mm", "N·m", "kN·mm", "kN·m", "lbf·in", "lbf·ft", "kip·in", "kip·ft")
_ENCODINGS = ("utf-8", "cp1252", "cp1250", "cp1251", "mac_roman", "shift_jis", "gbk", "big5", "cp949")

# For each option, its label and the label and value of each choice.
CHOICES: dict[str, tuple[str, list[tuple[str, str]]]] = {
    "force_unit": ("Force unit", [(unit, unit) for unit in ("N", "kN", "MN", "lbf", "kip", "daN", "kgf")]),
    "moment_unit": ("Moment unit", [(unit, unit) for unit in _MOMENT_UNITS]),
    "sign": ("Sign", [("Loads on the bolts", "load"), ("Reactions", "reaction")]),
    "rows": ("Each row is", [(text.capitalize(), key) for key, text in ROWS.items()]),
    "axis": ("Bolt axis", [(axis, axis) for axis in "xyz"]),
    "decimal": ("Decimal mark", [("Point: 1,250.5", "."), ("Comma: 1.250,5", ",")]),
    "encoding": ("Encoding", [(name, name) for name in _ENCODINGS]),
    "total_rows": ("Rows of totals", [(text.capitalize(), key) for key, text in TOTAL_ROWS.items()]),
    "sheet": ("Sheet", []),
    "block": ("Block", []),
}
_TITLES = {
    "force_unit": "What unit are the forces in?",
    "moment_unit": "What unit are the moments in?",
    "sign": "Are these loads or reactions?",
    "rows": "What is a row?",
    "axis": "Which axis do the bolts lie along?",
    "decimal": "Which is the decimal mark?",
    "encoding": "Which encoding is the file in?",
    "total_rows": "Is the total a load case?",
    "sheet": "Which sheet?",
    "block": "Which table?",
    "columns": "Which column is which?",
    "ids": "Which ids?",
}
_MOST_BUTTONS = 12
_MOST_COLUMNS = 6


def choices_for(option: str, reading: TableReading) -> list[tuple[str, str]]:
    """The label and value of each answer, which for sheets and blocks are the file's own."""
    if option == "sheet":
        return [(name, name) for name in reading.sheets]
    if option == "block":
        listed = [(f"{number}: {each.describe()}", str(number)) for number, each in enumerate(reading.blocks[:500], 1)]
        if len(listed) > 1 and can_be_joined(reading.blocks):
            listed.insert(0, ("All of them", "all"))
        return listed
    return CHOICES[option][1] if option in CHOICES else []


@dataclass
class QuestionCard:
    """The markup for what stopped a reading. A click sends a key of ``answers``, which holds its changes of options.

    The keys hold the ``turn``, so that a second click on one question cannot answer the next.
    """

    reading: TableReading
    error: InputError
    turn: int

    def __post_init__(self) -> None:
        self.answers: dict[str, dict[str, Any]] = {}
        cancel = action("import-cancel", "", "Cancel")
        if isinstance(self.error, OpenQuestionsError):
            self.markup = join([self._questions(self.error.questions), note(self._remaining(self.error), cancel)])
        else:
            self.markup = join([self._fault(), note("Your work is unchanged. ", cancel)])

    def _button(self, label: str, changes: dict[str, Any], *, is_proposed: bool = False) -> Html:
        key = f"{self.turn}-{len(self.answers)}"
        self.answers[key] = changes
        return action("import-answer", key, label, cls="bolt-choice bolt-proposed" if is_proposed else "bolt-choice")

    def _fault(self) -> Html:
        parts = [heading("The table was not read"), tag("p", str(self.error), role="alert")]
        if isinstance(self.error, TableLineError):
            lines = [*self.reading.options.skip_lines, self.error.line]
            parts.append(_choices(self._button(f"Skip line {self.error.line}", {"skip_lines": lines})))
        return join(parts)

    @staticmethod
    def _remaining(error: OpenQuestionsError) -> str:
        count = len({each.option for each in error.questions}) - 1
        if count > 1:
            return f"{count} more questions follow. "
        return "One more question follows. " if count else ""

    def _questions(self, questions: tuple[Question, ...]) -> Html:
        first = questions[0]
        text = first.text.partition(" Say ")[0]  # the buttons say the rest
        parts = [heading(_TITLES.get(first.option, "One more thing is needed")), tag("p", text, role="alert")]
        if first.option == "columns":
            parts.append(self._columns(first))
        elif choices := choices_for(first.option, self.reading):
            parts.append(self._plain_choices(first, choices))
        else:
            parts.append(note("Fill in the marked fields below."))
        if first.option == "rows":
            parts.append(self._joints())
        if self.reading.block and (solver := self.reading.block.solver):
            parts.append(note(f"Recognized as {solver.name}. {solver.convention}"))
        return join(parts)

    def _plain_choices(self, question: Question, choices: list[tuple[str, str]]) -> Html:
        buttons = []
        for label, value in choices[:_MOST_BUTTONS]:
            is_proposed = value == question.proposal
            shown = f"{label} (proposed)" if is_proposed else label
            buttons.append(self._button(shown, {question.option: value}, is_proposed=is_proposed))
        more = note("The list below has the rest.") if len(choices) > _MOST_BUTTONS else ""
        return join([_choices(*buttons), more])

    def _joints(self) -> Html:
        """Where each id may be a joint of its own, a button to check just that one."""
        labeled, columns = self.reading.labeled, self.reading.columns
        if not labeled or not columns or columns.kind in ("bolt", "element") or len(labeled.all_ids) < 2:
            return Html()
        buttons = [
            self._button(f"{columns.kind} {each[:30]}", {"ids": [each], "rows": "resultant"})
            for each in labeled.all_ids[:_MOST_BUTTONS]
        ]
        return _choices(tag("span", "Or check only"), *buttons)

    def _columns(self, question: Question) -> Html:
        block, columns, options = self.reading.block, self.reading.columns, self.reading.options
        parts = []
        if question.proposal:
            listed = ", ".join(f"{key} from {title}" for key, title in question.proposal.items() if title)
            parts.append(_choices(self._button(f"Use {listed}", {"columns": question.proposal}, is_proposed=True)))
        if block is None or columns is None:
            return _choices(self._button("Find the columns again", {"columns": {}, "ignore_columns": []}))
        doubtful = [*columns.strays, *(index for _, index in columns.rivals)]
        if len(doubtful) > _MOST_COLUMNS and question.proposal:
            doubtful = []  # the proposal and the lists are the quicker ways
        for index in doubtful[:_MOST_COLUMNS]:
            place = f"column {index + 1}"
            family = load_family(block.header[index], block.units[index], letters=True)
            kept = {key: title for key, title in options.columns.items() if title != place}
            buttons = [
                self._button(key, {"columns": kept | {key: place}}) for key in COMPONENTS if family_of(key) == family
            ]
            buttons.append(self._button("Ignore", {"ignore_columns": [*options.ignore_columns, place]}))
            parts.append(_choices(tag("b", block.heading(index)[:40]), *buttons))
        if len(columns.strays) > 1 and columns.loads:
            parts.append(_choices(self._button("Ignore them all", {"ignore_columns": [*options.ignore_columns, "*"]})))
        parts.append(note("Any column can be chosen in the lists below."))
        return join(parts)


def _choices(*buttons: Html) -> Html:
    return tag("div", *buttons, cls="bolt-choices")
