"""Random designs for property tests, from a plain bolt to every feature at once."""

from hypothesis import assume
from hypothesis import strategies as st

from boltcore import Design, InputError


def between(low, high):
    return st.integers(0, 200).map(lambda step: round(low + (high - low) * step / 200, 6))


def either(*options):
    return st.sampled_from(options)


LAYER = st.fixed_dictionaries({"material": either("steel", "aluminum", "cast iron"), "thickness": between(4, 40)})
PLACES = st.lists(st.tuples(st.integers(-200, 200), st.integers(-200, 200)), min_size=3, max_size=9, unique=True)


@st.composite
def designs(draw, patterns=("count", "circle", "free")):
    bolt = {
        "thread": draw(either("M8", "M12x1.25", "M20", "5/8-11")),
        "grade": draw(either("4.6", "8.8", "A2-70", "SAE 8")),
    }
    preload = {"ratio": draw(between(0, 1)), "tightening_factor": draw(either(1, 1.6))}
    preload |= draw(either({}, {"nut_factor": 0.2}, {"thread_friction": 0.1, "head_friction": 0.14}))
    load = {"tension": draw(between(-5e4, 3e5)), "distribution_factor": draw(either(1, 1.1))}
    joint = {"factor": draw(between(0, 0.9))}
    if draw(st.booleans()):
        joint = {"layers": draw(st.lists(LAYER, min_size=2, max_size=3)), "kind": draw(either("through", "tapped"))}
        joint |= {"method": draw(either("shigley", "vdi", "sleeve", "wileman")), "outer_diameter": draw(either(34, 90))}
        joint["load_introduction"] = draw(either(1, 0.5))
        preload["embedding"] = draw(either(0, 0.01))
        load["temperature_change"] = draw(either([], [-50, 80]))
    if draw(st.booleans()):
        load["min_tension"] = load["tension"] - draw(between(0, 1e5))
    if draw(st.booleans()):
        load["shear"], joint["friction"] = draw(between(-4e4, 4e4)), 0.2
    kind, pattern = draw(either(*patterns)), {"count": draw(st.integers(3, 12))}
    if kind != "count":
        pattern = {"positions": draw(PLACES)} if kind == "free" else pattern | {"circle_diameter": 300}
        pattern |= draw(either({}, {"edge_y": -220}))
        load |= {f"moment_{axis}": draw(between(-6e6, 6e6)) for axis in "xyz"}
    safety = {
        "factor": draw(between(1, 3)),
        "basis": draw(either("load", "stress")),
        "fatigue_criterion": draw(either("goodman", "gerber", "elliptic", "vdi")),
        "separation": draw(either("linear", "nasa")),
    }
    try:
        return Design(bolt=bolt, preload=preload, joint=joint, pattern=pattern, load=load, safety=safety)
    except InputError:
        assume(False)
