"""Heads, nuts, washers and inserts against their standards."""

import pytest
from pytest import approx

from boltcore._inputs.catalog.hardware import HEADS, fitted_hardware, hardware, insert_thread, thread_length
from boltcore._inputs.catalog.threads import parse_thread, sized_thread, standard_threads

INCH = 25.4
ODD_SIZES = [sized_thread(d, d / 8, unified) for d in (0.5, 1, 3.3, 23, 150, 1000) for unified in (False, True)]


@pytest.mark.parametrize(
    ("thread", "head", "expected"),
    [
        ("M8", "hex", {"face": 11.63, "washer_hole": 8.4, "washer_diameter": 16, "head_angle": 180, "loadability": 1}),
        ("M8", "socket", {"face": 12.33, "nut_face": 11.63, "head_width": 13}),
        ("M8", "flange", {"face": 14.9, "nut_face": 11.63, "head_width": 17, "loadability": 1}),
        ("M8", "countersunk", {"face": 15.24, "head_height": 4.96, "head_angle": 90, "loadability": 0.8}),
        ("M8", "button", {"head_width": 14, "head_height": 4.4, "loadability": 0.8}),
        ("M8", "stud", {"face": 11.63, "head_height": 6.8}),
        ("1/4-20", "hex", {"head_width": 0.505 * INCH, "nut_height": 7 / 32 * INCH, "hole": 9 / 32 * INCH}),
        ("7/16-14", "hex", {"head_width": 0.722 * INCH, "nut_width": 0.794 * INCH}),
        ("#10-32", "socket", {"head_width": 0.312 * INCH, "washer_diameter": 0.406 * INCH}),
        ("1/2-13", "countersunk", {"face": 0.872 * INCH, "head_angle": 82}),
    ],
)
def test_published_dimensions(thread, head, expected):
    found = hardware(parse_thread(thread), head)
    assert {name: getattr(found, name) for name in expected} == approx(expected, rel=2e-3)


@pytest.mark.parametrize("head", HEADS)
def test_every_size_fits_together(head):
    for thread in (*standard_threads(), *ODD_SIZES):
        parts = hardware(thread, head)
        assert thread.diameter < parts.hole < parts.face < parts.head_width, thread.name
        assert parts.hole < parts.nut_face < parts.nut_width, thread.name
        assert thread.diameter < parts.washer_hole < min(parts.face, parts.nut_face, parts.washer_diameter), thread.name


def test_only_what_no_table_gives_is_listed_as_estimated():
    assert hardware(parse_thread("M20"), "hex").estimated == ()
    assert [name for name, _ in hardware(parse_thread("M8"), "button").estimates] == ["face"]
    assert "scaled" in hardware(parse_thread("M100x6"), "hex").estimated_among("hole")[0]


@pytest.mark.parametrize(("head", "full_face"), [("hex", 1.5), ("socket", 1.45)])
def test_sizes_that_fit_the_usual_inch_proportions_still_fit(head, full_face):
    for thread in (each for each in (*standard_threads(), *ODD_SIZES) if each.unified):
        wide_hole, thin_tube = 0.999 * full_face * thread.diameter, 1.101 * thread.diameter
        assert fitted_hardware(thread, head, hole=wide_hole, narrowest=None).face > wide_hole
        assert fitted_hardware(thread, head, hole=None, narrowest=thin_tube).hole < thin_tube
        assert hardware(thread, head).nut_height <= 0.875 * thread.diameter + 1e-6


@pytest.mark.parametrize(("thread", "least"), [("#4-40", 0.1283), ("1/4-28", 0.2732), ("3/4-10", 0.8149)])
def test_insert_pitch_diameters_match_the_heli_coil_catalog(thread, least):
    assert insert_thread(parse_thread(thread)).pitch_diameter / INCH == approx(least, abs=1e-4)


def test_threaded_lengths():
    lengths = [thread_length(parse_thread("M8"), head, 60) for head in HEADS]
    assert dict(zip(HEADS, lengths, strict=True)) == {
        "hex": 22,
        "socket": 28,
        "countersunk": 28,
        "button": 28,
        "flange": 22,
        "stud": 60,
    }
