"""The many ways to write one unit, folded to a single key."""

import re

# Applied in turn to lowercase text, so later rules see the work of earlier ones.
_RULES = (
    # Signs and separators
    ("μ|µ|micro(?!n)", "u"),
    (r"²|\^2|\*\*2", "2"),
    ("℃|celsius", "c"),
    ("℉|fahrenheit", "f"),
    ("percent", "%"),
    (r"\bper\b", "/"),
    (r"[\s·⋅•∙*×.\-_()°º]|degrees?|deg", ""),
    # Words
    ("newtons?", "n"),
    ("pascals?", "pa"),
    ("kelvins?", "k"),
    ("microns?", "um"),
    ("met(er|re)s?", "m"),
    ("kilo", "k"),
    ("milli(?=m|bar)|mega", "m"),
    ("centi", "c"),
    ("giga", "g"),
    ("kips", "kip"),
    ("foot|feet", "ft"),
    ('inch(es)?|"|″|”', "in"),
    ("^(thou|mils)$", "mil"),
    ("^(turns|rev)$", "turn"),
    ("^bars$", "bar"),
    # Weights that stand for forces. In "lbft" the f belongs to the foot.
    ("(lbs?(?!f(?!t))|pounds?)(force)?", "lbf"),
    ("(oz(?!f(?!t))|ounces?)(force)?", "ozf"),
    ("klbf", "kip"),
    ("^kp(?=$|c?m$|/)|^kg(?=[cm]?m$|/[cm]m2g?$)|(?<=m)kg$", "kgf"),
    ("^k(?=(ft|in)$)|(?:(?<=^ft)|(?<=^in))k$", "kip"),
    ("^(in|ft)/lbf$", r"lbf\1"),  # a workshop's way to write a product
    ("^(in|ft|c?m)(lbf|kip|ozf|kgf|dan)$", r"\2\1"),
    # Stress and pressure. A gauge or differential pressure is the one that loads a cover.
    ("/sq(?:uare)?(.+)", r"/\g<1>2"),
    ("^([km]?n)([cm]?m)⁻2$", r"\1/\g<2>2"),
    ("^lbf/in2$", "psi"),
    ("^(kpsi|kip/in2)$", "ksi"),
    ("^msi$", "mpsi"),
    ("^(psi|m?bar|[km]pa|kgf/cm2)(g|gauge|d)$", r"\1"),
    # Thermal expansion
    ("^/", "1/"),
    (r"^([kcf])(\^?1|⁻¹)$", r"1/\1"),
    ("^(um/m|uin/in|uε|ustrain)/?([kcf])$", r"ppm/\2"),
    ("^(in/in|mm/mm|cm/cm|m/m)/?([kcf])$", r"1/\2"),
)
_COMPILED = tuple((re.compile(pattern), replacement) for pattern, replacement in _RULES)


def unit_key(unit: str) -> str:
    """A key that is the same for every spelling of a unit.

    >>> unit_key("foot-pounds") == unit_key("lbf·ft")
    True
    """
    unit = unit.lower()
    for pattern, replacement in _COMPILED:
        unit = pattern.sub(replacement, unit)
    return unit
