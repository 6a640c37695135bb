import re

from tests.support.designs import ROOT


def blocks(page, language):
    """The fenced examples of a page."""
    return re.findall(f"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
