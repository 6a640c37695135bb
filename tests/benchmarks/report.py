"""One line a figure, with its target."""


def report(name, value, *, most=None, least=None, unit="×", detail=""):
    is_met = (most is None or value <= most) and (least is None or value >= least)
    target = f"at most {most:g}" if most is not None else f"at least {least:g}" if least is not None else ""
    verdict = f"{'met' if is_met else 'MISSED'}: {target}" if target else ""
    print(f"{name:<44}{value:>9.2f} {unit:<4}{verdict:<24}{detail}", flush=True)
