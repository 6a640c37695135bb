"""The editable list of layers."""

from typing import Any

from boltcore._inputs.design.sections import MAX_LAYERS, Layer

from .._state import State
from .._widgets import kit
from .._widgets.fields import Form

_DETAILS = ("modulus", "expansion", "tensile_strength", "pressure_limit", "outer_diameter")


class _Row:
    """The widgets for one place in the stack. Its rarely used fields are made when first asked for."""

    def __init__(self, editor: "LayerEditor", state: State, index: int) -> None:
        self._state, self._index, self._path = state, index, f"joint.layers.{index}"
        self._form, self._is_open = Form(state), False
        self._details = kit.box("bolt-details")
        self._up = kit.button(
            state, "↑", lambda: editor.swap(index), f"Move layer {index + 1} toward the head", "bolt-icon"
        )
        line = kit.box(
            "bolt-layer",
            self._form.field(f"{self._path}.material", label=str(index + 1)),
            self._form.field(f"{self._path}.thickness", label=f"Layer {index + 1} thickness"),
            kit.button(state, "⋯", self._toggle, f"Properties of layer {index + 1}", "bolt-icon"),
            self._up,
            kit.button(state, "✕", lambda: editor.remove(index), f"Remove layer {index + 1}", "bolt-icon"),
        )
        self._up.disabled = index == 0
        self.widget = kit.box("bolt-stacked", line, self._details)

    def _toggle(self) -> None:
        self._is_open = not self._is_open
        self.refresh()

    def _catalog_value(self, name: str) -> float | None:
        stack = self._state.analysis.model.stack
        parts = [*stack.clamped, stack.tapped] if stack else []
        part = parts[self._index] if self._index < len(parts) else None
        return getattr(part.material, name, None) if part else None

    def refresh(self) -> None:
        state, paths = self._state, {name: f"{self._path}.{name}" for name in _DETAILS}
        # A value or a fault is never folded away.
        notable = {path for path in paths.values() if path in state.errors or state.value(path) is not None}
        if (self._is_open or notable) and not self._details.children:
            self._details.children = [
                self._form.field(path, lambda _, name=name: self._catalog_value(name))  # type: ignore[misc]
                for name, path in paths.items()
            ]
        for path in paths.values() if self._details.children else ():
            self._form.show(path, self._is_open or path in notable)
        kit.show(self._details, self._is_open or bool(notable))
        self._form.refresh()


class LayerEditor:
    def __init__(self, state: State) -> None:
        self._state = state
        self._rows: list[_Row] = []
        self._list = kit.box("bolt-stacked")
        self._adders = [
            kit.button(state, "Add layer", self._add_layer),
            kit.button(state, "Add washer", self._add_washer),
        ]
        self.widget = kit.box("bolt-stacked", self._list, kit.box("bolt-row", *self._adders))

    def _layers(self) -> list[Any]:
        return list(self._state.value("joint.layers"))

    def _set(self, layers: list[Any]) -> None:
        state = self._state
        changes: dict[str, Any] = {"joint.layers": layers}
        if not state.design.joint.layers:
            changes["joint.factor"] = None  # the stack takes over from the guess
        elif not layers:
            changes |= {"joint.factor": round(float(state.analysis.model.factor), 4), "joint.kind": None}
        state.edit(changes)

    def _add_layer(self) -> None:
        plate = Layer(material="steel", thickness=self._state.analysis.model.bolt.thread.diameter)
        self._set([*self._layers(), plate] if self._layers() else [plate, plate])

    def _add_washer(self) -> None:
        """Under the head first, then under the nut."""
        layers = self._layers()
        washer = Layer(material="washer", thickness=self._state.analysis.model.bolt.hardware.washer_thickness)
        at_nut = dict(layers[0])["material"] == "washer" and self._state.value("joint.kind") == "through"
        self._set([*layers, washer] if at_nut else [washer, *layers])

    def swap(self, index: int) -> None:
        layers = self._layers()
        layers[index - 1 : index + 1] = layers[index - 1 : index + 1][::-1]
        self._set(layers)

    def remove(self, index: int) -> None:
        self._set([layer for place, layer in enumerate(self._layers()) if place != index])

    def refresh(self) -> None:
        count = len(self._layers())
        dropped, self._rows = self._rows[count:], self._rows[:count]
        self._rows += [_Row(self, self._state, index) for index in range(len(self._rows), count)]
        for each in self._rows:
            each.refresh()
        self._list.children = tuple(each.widget for each in self._rows)
        for each in dropped:
            kit.close_tree(each.widget)
        self._adders[0].description = "Add layer" if count else "Start with two steel plates"
        self._adders[0].disabled = self._adders[1].disabled = count >= MAX_LAYERS
        kit.show(self._adders[1], count > 0)
