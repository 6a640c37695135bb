"""`analyze` and its result: the public face of an analysis."""

import math
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any

from boltcore._base import InputError, System, checked_system, nearest, quoted, terms
from boltcore._inputs import LoadTable
from boltcore._mechanics import Design

from .analysis import Analysis, finite
from .assumptions import assumptions_of
from .cases import bolt_columns, run_cases
from .fasteners import fasteners_of
from .margin_table import margin_rows
from .outline import outline_of
from .rows import check_rows, value_rows
from .side_by_side import SideBySide
from .steps import working
from .unused import unused_inputs
from .verdict import verdict_of
from .warnings import warnings_of

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class CheckResult:
    """A check at its worst case and bolt. It passes up to a utilization of 1; with no capacity that is infinite."""

    utilization: float
    passed: bool
    case: str
    bolt: int


class Result:
    """What `analyze` found. Every value is an attribute in N, mm, MPa or N·mm, or None where it does not apply.

    Start with `verdict` and `status`. `checks` has each utilization, `values` each figure, and `working` their steps.
    """

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis

    @property
    def design(self) -> Design:
        """The design that was analyzed."""
        return self._analysis.design

    @property
    def status(self) -> str:
        """``"passes"``, ``"fails"``, or ``"incomplete"`` where no check fails but a stated load is left unchecked."""
        return self._analysis.status

    @property
    def missing(self) -> dict[str, str]:
        """By dotted path, each input that a complete verdict needs, with what goes unchecked without it."""
        return {gap.path: gap.sentence for gap in self._analysis.gaps}

    @property
    def assumptions(self) -> list[str]:
        """A sentence, in SI units, for each property that the design does not state and the results rest on."""
        return assumptions_of(self._analysis, "SI")

    @property
    def unused(self) -> dict[str, str]:
        """By dotted path, each stated input that changes nothing, with the reason."""
        return dict(unused_inputs(self._analysis))

    @property
    def passed(self) -> bool:
        """Whether `status` is ``"passes"``. See `not_checked` for the checks that do not apply."""
        return self._analysis.passed

    @property
    def separated(self) -> bool:
        """Whether the load itself, with no safety factor, opens the joint."""
        return self._analysis.separated

    @property
    def governing(self) -> str:
        """The key of the check with the highest utilization."""
        return self._analysis.governing

    @property
    def values(self) -> dict[str, float | None]:
        """Every result by key, in N, mm, MPa, N·mm and degrees. None means unbounded or inapplicable."""
        return dict(self._analysis.values)

    @property
    def procedure_values(self) -> dict[str, float | None]:
        """The chosen procedure's own figures, such as ``S_F`` or ``MS_ultimate``, in base units."""
        return dict(self._analysis.procedure_values)

    @property
    def checks(self) -> dict[str, CheckResult]:
        """Each check that ran, by key, at its worst case and bolt."""
        name = self._analysis.loading.case_name
        return {
            key: CheckResult(each.utilization, each.passed, name(each.point.case), each.point.bolt + 1)
            for key, each in self._analysis.checks.items()
        }

    @property
    def not_checked(self) -> dict[str, str]:
        """Each check that did not run, with what it needs."""
        return dict(self._analysis.not_checked)

    @property
    def warnings(self) -> list[str]:
        """Doubtful input and conditions worth knowing about, as sentences in SI units."""
        return warnings_of(self._analysis, "SI")

    @property
    def verdict(self) -> str:
        """What governs, by how much, and what would fix it."""
        return str(verdict_of(self._analysis))

    @property
    def bolts_required_reason(self) -> str | None:
        """Why `bolts_required` is None, when it is."""
        return self._analysis.required.reason or None

    def __getattr__(self, name: str) -> Any:
        if name in terms() and terms()[name].group:
            return self._analysis.values.get(name)
        raise AttributeError(f"A result has no {name!r}. {nearest(name, (k for k, t in terms().items() if t.group))}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._analysis.values]

    def to_dict(self) -> dict[str, Any]:
        """Strict JSON. With a load table it also holds ``cases``, in file order."""
        if self._analysis.loading.table is None:
            return summary_dict(self)
        return summary_dict(self) | {"cases": run_cases(self._analysis).records()}

    def to_frame(self, units: System | None = None) -> "pd.DataFrame":
        """The values by key: in base units, or as shown on screen with ``units="SI"`` or ``"US"``."""
        import pandas as pd

        system, rows = checked_system(units or "SI"), {}
        for key, term, value in value_rows(self._analysis):
            dimension = term.dimension if units else term.dimension.coherent()
            number = math.nan if value is None else value / dimension.scale(system)
            rows[key] = (term.label, term.plain, number, dimension.unit(system))
        frame = pd.DataFrame(list(rows.values()), index=list(rows), columns=["quantity", "symbol", "value", "unit"])
        return frame.rename_axis("key")

    def case_frame(self) -> "pd.DataFrame":
        """One row a load case, in file order: its worst bolt, its external loads in N, and each utilization."""
        return run_cases(self._analysis).to_frame()

    def margin_frame(self) -> "pd.DataFrame":
        """One row a check, at its worst: the margin, which passes from zero, and VDI 2230's safety with its least.

        ``basis`` is ``confirmed`` by a published example, ``unconfirmed``, or ``textbook``.
        """
        import pandas as pd

        names = ("label", "margin", "passed", "safety", "least", "place", "basis")
        rows = {row.key: [getattr(row, name) for name in names] for row in margin_rows(self._analysis)}
        frame = pd.DataFrame.from_dict(rows, orient="index", columns=list(names))
        return frame.dropna(axis="columns", how="all").rename_axis("check")

    def fastener_frame(self) -> "pd.DataFrame":
        """One row for each id of the table, or each bolt: its least margins, and the case that governs, in N."""
        return fasteners_of(self._analysis).to_frame()

    def procedure_frame(self) -> "pd.DataFrame":
        """One row a procedure: this design's verdict, margin and preload band under it, and what sets it apart."""
        return SideBySide.of(self._analysis).to_frame()

    def bolt_frame(self, case: int | str | None = None) -> "pd.DataFrame":
        """One row a bolt in a case, given by name or row number from 0. By default, the governing case."""
        import pandas as pd

        analysis = self._analysis
        names = [analysis.loading.case_name(index) for index in range(len(analysis.loading.loads))]
        if case is None:
            case = analysis.checks[analysis.governing].point.case
        if case not in (names if isinstance(case, str) else range(len(names))):
            raise InputError(f"There is no case {quoted(case)}.", "case")
        frame = pd.DataFrame(bolt_columns(analysis, names.index(case) if isinstance(case, str) else case))
        return frame.set_axis(pd.RangeIndex(1, len(frame) + 1, name="bolt"))

    def working(self, *keys: str, units: System = "SI") -> "Working":
        """The worked steps for these result keys, or for all. A check's key is ``"slip_check"``, and so on.

        Under a procedure, the names in `procedure_values` are keys too, and its own steps come first, in its order.
        """
        analysis = self._analysis
        outline, names = outline_of(analysis), analysis.calculation.procedure.values
        in_order = outline | working(analysis) | outline
        steps = in_order | {name: in_order[key] for name, key in names.items() if key in in_order}
        for key in keys:
            if key not in steps:
                raise InputError(f"This result has no step {quoted(key)}. {nearest(key, steps)}", "keys")
        system = checked_system(units)
        return Working(
            WorkedStep(
                s.key, s.term.label, s.formula(), s.substitution(system), s.answer(system), s.source, s.latex(system)
            )
            for s in (steps[key] for key in keys or in_order)
        )

    def __repr__(self) -> str:
        return f"<Result: {self.verdict}>"

    def _repr_html_(self) -> str:
        def table(head: tuple[str, ...], rows: list[tuple[str, ...]]) -> str:
            lines = ["".join(f"<th>{cell}</th>" for cell in head), *("".join(f"<td>{c}</td>" for c in r) for r in rows)]
            return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"

        checks = [(row.label, row.text, row.status, escape(row.detail)) for row in check_rows(self._analysis)]
        values = [(t.label, t.html, t.show(v, "SI"), f"<code>{k}</code>") for k, t, v in value_rows(self._analysis)]
        return (
            f"<div class='tex2jax_ignore mathjax_ignore'>"
            f"<p><b>{escape(self.design.name)}</b> {escape(self.verdict)}</p>"
            + "".join(f"<p>⚠ {escape(each)}</p>" for each in self.warnings)
            + "".join(f"<p><small>{escape(each)}</small></p>" for each in self.assumptions)
            + table(("Check", "Utilization", "Status", ""), [*checks])
            + table(("Quantity", "Symbol", "Value", "Key"), [*values])
            + "</div>"
        )


@dataclass(frozen=True)
class WorkedStep:
    """One result as text: its formula, the formula with numbers and units, and the answer."""

    key: str
    label: str
    formula: str
    substitution: str
    answer: str
    source: str
    latex: str

    def __str__(self) -> str:
        return f"{self.label}: " + " = ".join(filter(None, (self.formula, self.substitution, self.answer)))


class Working(tuple[WorkedStep, ...]):
    """Worked steps that typeset themselves in a notebook."""

    def __repr__(self) -> str:
        return "\n".join(map(str, self))

    def _repr_markdown_(self) -> str:
        # A source can hold a case name, which must not become markup.
        def plain(text: str) -> str:
            return "".join(each if each.isalnum() or each in " ,.;'" else f"&#{ord(each)};" for each in text)

        return "\n\n".join(f"**{step.label}** ({plain(step.source)})\n\n$${step.latex}$$" for step in self)


def analyze(design: Design, loads: LoadTable | None = None) -> Result:
    """Run every check on a design. The rows of ``loads``, from `read_loads`, replace the design's own forces.

    Raises `InputError` if the pattern cannot carry them.

    >>> design = Design.from_dict({"bolt": {"thread": "M12", "grade": "8.8"}, "load": {"tension": "35 kN"}})
    >>> round(analyze(design).yield_factor, 2)
    1.54
    """
    return Result(Analysis.of(design, loads))


def summary_dict(result: Result) -> dict[str, Any]:
    """`Result.to_dict` without a table's cases."""
    analysis = result._analysis
    data: dict[str, Any] = {
        "status": result.status,
        "passed": result.passed,
        "separated": result.separated,
        "governing": result.governing,
        "verdict": result.verdict,
        "values": result.values,
        "checks": {key: {"utilization": finite(c.utilization), "passed": c.passed} for key, c in result.checks.items()},
        "not_checked": result.not_checked,
        "bolts_required_reason": result.bolts_required_reason,
        "warnings": result.warnings,
        "missing": result.missing,
        "assumptions": result.assumptions,
        "unused": result.unused,
        "procedure": {"name": analysis.calculation.procedure.name, "values": result.procedure_values},
    }
    if table := analysis.loading.table:
        data["table_notes"] = list(table.notes)
    return data
