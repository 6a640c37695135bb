"""The views. To add one, write a `Panel`, list it here, and give it a tab in `_navigator.TABS`."""

from .cases import CasesPanel
from .checks import ChecksPanel
from .compare import ComparePanel
from .explore import ExplorePanel
from .flange import FlangePanel
from .learn import LearnPanel
from .loads import LoadsPanel
from .overview import OverviewPanel
from .panel import Panel
from .pattern import PatternPanel
from .present import PresentPanel
from .procedure import ProcedurePanel
from .results import ResultsPanel
from .size import SizePanel
from .stack import StackPanel
from .tightening import TighteningPanel

PANELS: dict[str, type[Panel]] = {
    "Overview": OverviewPanel,
    "Stack": StackPanel,
    "Flange": FlangePanel,
    "Tightening": TighteningPanel,
    "Pattern": PatternPanel,
    "Loads": LoadsPanel,
    "Cases": CasesPanel,
    "Checks": ChecksPanel,
    "Procedure": ProcedurePanel,
    "Results": ResultsPanel,
    "Size": SizePanel,
    "Explore": ExplorePanel,
    "Compare": ComparePanel,
    "Learn": LearnPanel,
    "Present": PresentPanel,
}
