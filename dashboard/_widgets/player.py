"""The demonstration: tighten, load, open and release, on the picture and the charts beside it."""

from dataclasses import replace

from boltcore._analysis import Analysis
from boltcore._output import MOVING_CHARTS, PHASES, Drawing, can_demonstrate, chart_of, demonstration

from .._state import State
from . import kit
from .chart import ChartCard, Message

_STILLS = (1.0, 1.6, 3.0, 4.0)  # one moment of each phase, for those who ask for reduced motion
_PEAK = 3.0


class Player:
    """Keeps some cards in step with the design, and plays the demonstration on them from the ``leader``'s button.

    It never edits the design, and any edit stops it. While it plays, each card that moves says so in its title.
    The cards that share the leader's bundle are painted in one frame.
    """

    def __init__(self, state: State, leader: ChartCard) -> None:
        self._state, self._leader = state, leader
        self._cards: dict[ChartCard, str] = {}
        self._made: dict[ChartCard, tuple[object, Drawing]] = {}
        self._ghost: tuple[Analysis | None, str] = (None, "")
        self._played: Analysis | None = None
        self._progress = 0.0
        self._is_stepwise = False
        self._is_offered = False
        leader.handlers |= {"play": self._pressed, "frame": self._advanced}

    def show(
        self, cards: dict[ChartCard, str], ghost: Analysis | None, name: str = "Baseline", *, can_play: bool = True
    ) -> None:
        """Draw in each card the chart with its key, over a ``ghost`` with that ``name``."""
        analysis = self._state.analysis
        self._is_offered = can_play and cards.get(self._leader) in MOVING_CHARTS and can_demonstrate(analysis)
        if self._played is not analysis or not self._is_offered:
            self._played = None
        self._cards, self._ghost = cards, (ghost, name)
        self._draw()

    def _pressed(self, message: Message) -> None:
        if self._played is None and self._is_offered:
            self._start(is_stepwise=bool(message.get("stepwise")))
        elif self._is_stepwise and self._progress < _STILLS[-1]:
            self._progress = next(each for each in _STILLS if each > self._progress)
        else:
            self._played = None
        self._draw_and_go_on()

    def _start(self, *, is_stepwise: bool) -> None:
        self._played, self._is_stepwise = self._state.analysis, is_stepwise
        self._progress = _STILLS[0] if is_stepwise else 0.0
        for card, key in self._cards.items():
            if key in MOVING_CHARTS:
                card.make_room_for(self._moving(key, _PEAK))

    def _advanced(self, message: Message) -> None:
        if self._played is None or self._is_stepwise:
            return
        self._progress = float(message["progress"])
        if self._progress > len(PHASES) or self._played is not self._state.analysis:
            self._played = None
        self._draw_and_go_on()

    def _draw_and_go_on(self) -> None:
        self._draw()
        if self._played and not self._is_stepwise:
            self._leader.send({"type": "next"})

    def _moving(self, key: str, progress: float) -> Drawing:
        analysis = self._state.analysis
        moment = demonstration(analysis, progress)
        drawing = MOVING_CHARTS[key](analysis, self._state.units, moment)
        if key == "picture":
            return replace(drawing, title=f"Demo {PHASES.index(moment.phase) + 1}: {moment.phase}")
        return replace(drawing, title=f"Demo: {drawing.title.lower()}")

    def _draw(self) -> None:
        with self._leader.bundle.hold_sync():
            self._draw_cards()

    def _draw_cards(self) -> None:
        state, (ghost, name) = self._state, self._ghost
        self._leader.play_label = self._button_label()
        for card, key in self._cards.items():
            card.holds_axes = self._played is not None and key in MOVING_CHARTS
            kit.set_class(card.widget, "bolt-is-playing", card.holds_axes)
            if card.holds_axes:
                card.draw(self._moving(key, self._progress))
                continue
            # When a slider comes to rest, only the axes need fitting again.
            if self._made.get(card, (None,))[0] != (source := (key, state.analysis, ghost, state.units, name)):
                self._made[card] = (source, chart_of(key, state.analysis, ghost, state.units, name))
            card.draw(self._made[card][1])

    def _button_label(self) -> str:
        if self._played is None:
            return "▶ Play" if self._is_offered else ""
        if self._is_stepwise and self._progress < _STILLS[-1]:
            return "Next step"
        return "■ Stop"
