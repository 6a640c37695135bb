"""What a presenter's screen tells the followers' screens."""

import json
from dataclasses import asdict, dataclass, field
from typing import Any

from .._widgets.markup import Html, tag


@dataclass(frozen=True)
class LessonStep:
    """Where the presenter is in a lesson.

    Attributes:
        place: The lesson's name and part, as its link has them: ``name/2``.
        phase: ``reading`` the question, ``voting`` on it, or ``testing`` it with the control.
        counts: The votes for each answer, once the vote is closed.
    """

    place: str
    phase: str = "reading"
    counts: list[int] | None = None


@dataclass(frozen=True)
class Scene:
    """All that followers share with the presenter, but for the load table, which travels only when it changes.

    Attributes:
        review: The review as JSON, or "" while it is too large to share.
        view: The tab in view.
        picked: The load case and bolt that the presenter picked.
        lesson: The presenter's place in a lesson.
        is_moving: Whether a drag is under way, during which axes hold still.
        proposal: The name of the proposal on show in place of the presenter's own design, if any.
    """

    review: str
    view: dict[str, Any] = field(default_factory=dict)
    picked: list[int | None] | None = None
    lesson: LessonStep | None = None
    is_moving: bool = False
    proposal: str = ""

    def to_text(self) -> str:
        """The scene as JSON."""
        return json.dumps(asdict(self))

    @classmethod
    def from_text(cls, text: str) -> "Scene":
        """The scene that `to_text` wrote."""
        data = json.loads(text)
        if data["lesson"]:
            data["lesson"] = LessonStep(**data["lesson"])
        return cls(**data)


def proposal_label(scene: Scene | None) -> Html:
    """For a room's bar: whose numbers these are, while they are a proposal's."""
    if scene is None or not scene.proposal or scene.lesson:
        return Html()
    return tag("b", f"Showing the proposal “{scene.proposal}”", cls="bolt-room-proposal", data_key="room-proposal")
