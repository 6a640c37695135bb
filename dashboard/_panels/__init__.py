"""The tabs. To add one, write a `Panel` and list it here."""

from .cases import CasesPanel
from .checks import ChecksPanel
from .compare import ComparePanel
from .explore import ExplorePanel
from .learn import LearnPanel
from .overview import OverviewPanel
from .panel import Panel
from .pattern import PatternPanel
from .present import PresentPanel
from .reference import ReferencePanel
from .results import ResultsPanel
from .size import SizePanel
from .stack import StackPanel
from .tightening import TighteningPanel

PANELS: dict[str, type[Panel]] = {
    "Overview": OverviewPanel,
    "Results": ResultsPanel,
    "Stack": StackPanel,
    "Tightening": TighteningPanel,
    "Checks": ChecksPanel,
    "Pattern": PatternPanel,
    "Cases": CasesPanel,
    "Compare": ComparePanel,
    "Explore": ExplorePanel,
    "Size": SizePanel,
    "Learn": LearnPanel,
    "Reference": ReferencePanel,
}
PRESENTING = PresentPanel
