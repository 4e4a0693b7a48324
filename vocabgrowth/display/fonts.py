"""Finding installed fonts for the letters that Matplotlib's own font lacks, such as Chinese."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache

from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from vocabgrowth.display.charts import Chart

# These have a placeholder for every letter.
_PLACEHOLDERS = ("last resort", "lastresort", "adobe blank")


def use_fonts_for(chart: Chart, ax: Axes) -> str:
    """Adds the fonts that the chart's words need. Gives the letters that no font has."""
    names = [*chart.x_names, *chart.y_names, *chart.y_notes]
    names += (name for series in chart.series for name in (series.label, *series.names))
    words = "".join([chart.title, chart.x_label, chart.y_label, *names])
    letters = {each for each in words if each.isprintable() and not each.isascii()}
    missing = _lacking(font_manager.findfont(font_manager.FontProperties()), letters)
    families = []
    for font in _installed() if missing else ():
        if (left := _lacking(font.fname, missing)) != missing:
            families.append(font.name)
            if not (missing := left):
                break
    for text in ax.findobj(Text) if families else ():
        text.set_fontfamily([*text.get_fontfamily(), *families])
    return "".join(sorted(missing))


def _lacking(file: str, letters: Iterable[str]) -> set[str]:
    with suppress(OSError, RuntimeError):  # a font may be damaged, or gone
        font = FT2Font(file)
        return {letter for letter in letters if not font.get_char_index(ord(letter))}
    return set(letters)


def _installed() -> Iterator[font_manager.FontEntry]:
    """Upright fonts, those without serifs first, in the same order on every run."""
    _add_new_fonts()
    fonts = sorted(
        font_manager.fontManager.ttflist,
        key=lambda font: (font.weight != 400, "Sans" not in font.name, font.name, font.fname),
    )
    for font in fonts:
        if font.style == "normal" and not font.name.lower().startswith(_PLACEHOLDERS):
            yield font


@cache
def _add_new_fonts() -> None:
    """Matplotlib lists the fonts only once, and so misses any that is installed later."""
    known = {font.fname for font in font_manager.fontManager.ttflist}
    for file in set(font_manager.findSystemFonts()) - known:
        with suppress(OSError, RuntimeError, NotImplementedError):
            font_manager.fontManager.addfont(file)
