"""Forecast an author's vocabulary from part of the text.

The names in `__all__` are the public interface. Each is imported on first use, so that
importing the package, and the command's --help, stay instant.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from vocabgrowth.errors import FitError, InputError
from vocabgrowth.version import VERSION

if TYPE_CHECKING:
    from vocabgrowth.api.authors import attribute, authorship
    from vocabgrowth.api.backtests import backtest
    from vocabgrowth.api.counts import count, fetch, inspect, tokens
    from vocabgrowth.api.evidence import concordance, distances, distinctive
    from vocabgrowth.api.fits import fit, richness
    from vocabgrowth.api.forecasts import forecast
    from vocabgrowth.api.sources.text import Text
    from vocabgrowth.api.studies import compare, indices, report, works
    from vocabgrowth.forecasting.backtest import Backtest
    from vocabgrowth.forecasting.result import Forecast
    from vocabgrowth.forecasting.result_table import Forecasts
    from vocabgrowth.forecasting.richness import Richness
    from vocabgrowth.inspection.result import Inspection
    from vocabgrowth.models.fit import Fit
    from vocabgrowth.profiles.profile import Profile
    from vocabgrowth.profiles.spectrum import Spectrum
    from vocabgrowth.reports.page import Report
    from vocabgrowth.stylometry.attribution.result import Attribution
    from vocabgrowth.stylometry.authorship import Authorship
    from vocabgrowth.stylometry.comparison.result import Comparison
    from vocabgrowth.stylometry.concordance import Concordance
    from vocabgrowth.stylometry.distances.result import Distances
    from vocabgrowth.stylometry.distinctive import Distinctive
    from vocabgrowth.stylometry.index_table import Indices
    from vocabgrowth.stylometry.works import Works

__all__ = [
    "Attribution", "Authorship", "Backtest", "Comparison", "Concordance", "Distances",
    "Distinctive", "Fit", "FitError", "Forecast", "Forecasts", "Indices", "InputError",
    "Inspection", "Profile", "Report", "Richness", "Spectrum", "Text", "Works", "attribute",
    "authorship", "backtest", "compare", "concordance", "count", "distances", "distinctive",
    "fetch", "fit", "forecast", "indices", "inspect", "report", "richness", "tokens", "works",
]  # fmt: skip

__version__ = VERSION

_HOMES = {
    **dict.fromkeys(("count", "fetch", "inspect", "tokens"), "api.counts"),
    **dict.fromkeys(("fit", "richness"), "api.fits"),
    **dict.fromkeys(("compare", "indices", "report", "works"), "api.studies"),
    **dict.fromkeys(("attribute", "authorship"), "api.authors"),
    **dict.fromkeys(("concordance", "distances", "distinctive"), "api.evidence"),
    "backtest": "api.backtests",
    "forecast": "api.forecasts",
    "Attribution": "stylometry.attribution.result",
    "Authorship": "stylometry.authorship",
    "Backtest": "forecasting.backtest",
    "Comparison": "stylometry.comparison.result",
    "Concordance": "stylometry.concordance",
    "Distances": "stylometry.distances.result",
    "Distinctive": "stylometry.distinctive",
    "Fit": "models.fit",
    "Forecast": "forecasting.result",
    "Forecasts": "forecasting.result_table",
    "Indices": "stylometry.index_table",
    "Inspection": "inspection.result",
    "Profile": "profiles.profile",
    "Report": "reports.page",
    "Richness": "forecasting.richness",
    "Spectrum": "profiles.spectrum",
    "Text": "api.sources.text",
    "Works": "stylometry.works",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'vocabgrowth' has no attribute {name!r}")
        return getattr(import_module(f"vocabgrowth.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
