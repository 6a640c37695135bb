"""The editable list of layers."""

from functools import partial
from typing import Any

from boltcore._inputs import MAX_LAYERS, Layer, fields_of
from boltcore._studies import starter_stack

from .._state import State
from .._widgets import kit
from .._widgets.fields import Form


class _Row:
    """The widgets for one place in the stack. Its rarely used fields are made when first asked for."""

    def __init__(self, editor: "LayerEditor", state: State, index: int) -> None:
        path, name = f"joint.layers.{index}", f"layer {index + 1}"
        self.form = form = Form(state)
        material = form.field(f"{path}.material", str(index + 1))
        thickness = form.field(f"{path}.thickness", f"Layer {index + 1} thickness")
        details = form.fold((f"{path}.{each}" for each in fields_of(Layer) if f"{path}.{each}" not in form.fields), "⋯")
        details.switch.tooltip = f"Properties of {name}"
        details.switch.remove_class("bolt-fold-switch").add_class("bolt-icon")
        details.widget.add_class("bolt-details").children = (details.body,)
        up = kit.button(state, "↑", partial(editor.swap, index), f"Move {name} toward the head", "bolt-icon")
        up.disabled = index == 0
        remove = kit.button(state, "✕", partial(editor.remove, index), f"Remove {name}", "bolt-icon")
        line = kit.box("bolt-layer", material, thickness, details.switch, up, remove)
        self.widget = kit.box("bolt-stacked", line, details.widget)


class LayerEditor:
    """A row for each layer, from the head down, and buttons that add more."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._rows: list[_Row] = []
        self._list = kit.box("bolt-stacked")
        self._add_plate = kit.button(state, "Add layer", self._add_layer)
        self._add_washer = kit.button(state, "Add washer", self._add_washer_layer)
        self.widget = kit.box("bolt-stacked", self._list, kit.box("bolt-row", self._add_plate, self._add_washer))

    def _layers(self) -> list[Any]:
        return list(self._state.value("joint.layers"))

    def _set(self, layers: list[Any]) -> None:
        state = self._state
        changes: dict[str, Any] = {"joint.layers": layers}
        if state.design.joint.layers and not layers:
            changes["joint.factor"] = round(float(state.analysis.model.factor), 4)
            changes |= dict.fromkeys(("joint.kind", "joint.flange", "joint.method", "joint.outer_diameter"))
        state.edit(changes)

    def _add_layer(self) -> None:
        starter = starter_stack(self._state.analysis)
        if layers := self._layers():
            self._set([*layers, starter.changes["joint.layers"][0]])
        else:
            self._state.edit(starter.changes)

    def _add_washer_layer(self) -> None:
        """Under the head first, then under the nut."""
        layers = self._layers()
        washer = Layer(material="washer", thickness=self._state.analysis.model.bolt.hardware.washer_thickness)
        if layers and dict(layers[0])["material"] == "washer" and self._state.value("joint.kind") == "through":
            self._set([*layers, washer])
        else:
            self._set([washer, *layers])

    def swap(self, index: int) -> None:
        """Exchange a layer with the one above it."""
        layers = self._layers()
        layers[index - 1 : index + 1] = layers[index - 1 : index + 1][::-1]
        self._set(layers)

    def remove(self, index: int) -> None:
        """Take a layer out."""
        self._set([layer for place, layer in enumerate(self._layers()) if place != index])

    def reveal(self, path: str) -> None:
        """Unfold the layer that has the field at ``path``."""
        for each in self._rows:
            each.form.reveal(path)

    def refresh(self) -> None:
        """Make the rows match the layers."""
        count = len(self._layers())
        dropped, self._rows = self._rows[count:], self._rows[:count]
        self._rows += [_Row(self, self._state, index) for index in range(len(self._rows), count)]
        for each in self._rows:
            each.form.refresh()
        self._list.children = tuple(each.widget for each in self._rows)
        for each in dropped:
            kit.close_tree(each.widget)
        self._add_plate.disabled = self._add_washer.disabled = count >= MAX_LAYERS
        kit.show(self._add_washer, count > 0)
