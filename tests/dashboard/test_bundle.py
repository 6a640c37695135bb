"""What a view sends the page through its bundle."""

import pytest

from dashboard._widgets.bundle import Member


@pytest.fixture
def sent(ui, monkeypatch):
    """Each state that a widget sends from now on, after the widget's id."""
    found = []

    def note(comm, data, **_):
        if data["method"] == "update":
            found.append((comm.comm_id, data["state"]))

    monkeypatch.setattr(type(ui.app.comm), "send", note)
    return found


def members(ui):
    widgets = [part for each in ui.visible() for part in (each, *getattr(each, "marks", ()))]
    return {each.model_id: each for each in widgets if isinstance(each, Member)}


@pytest.mark.parametrize(("view", "count"), [("Overview", 6), ("Flange", 4)])
def test_a_move_changes_every_card_and_curve_in_one_message(ui, sent, view, count):
    ui.example("Pressure-vessel cover")
    ui.tab(view)
    before = {key: each.get_state() for key, each in members(ui).items()}
    ui.state.hold(True)
    sent.clear()
    ui.with_class("preload-ratio").value = 0.6
    (states,) = [state["states"] for _, state in sent if "states" in state]
    changed = {key for key, each in members(ui).items() if each.get_state() != before[key]}
    assert len(changed) == count
    assert changed <= set(states)
    assert changed.isdisjoint(key for key, _ in sent)


def test_a_bundle_never_holds_an_older_value_than_its_member(ui):
    # A page that opens or reconnects gets both, in either order.
    steps = [
        lambda: ui.example("Pressure-vessel cover"),
        lambda: setattr(ui.with_class("total-load"), "value", 0),
        lambda: ui.state.set_units("US"),
        lambda: ui.example("Default design"),
        lambda: setattr(ui.with_class("preload-ratio"), "value", 0),
        ui.state.undo,
    ]
    for step in steps:
        step()
        for key, each in members(ui).items():
            held = each.bundle.states[key]
            assert held == each.get_state(list(held))
