"""Every analysis of one text or several, as one page that works offline."""

from dataclasses import dataclass
from html import escape

from vocabgrowth.display.escaping import for_console
from vocabgrowth.display.files import PathLike, Protected, write_text
from vocabgrowth.forecasting.choices import ForecastChoices
from vocabgrowth.forecasting.target import Target
from vocabgrowth.messages import Message
from vocabgrowth.reports.analyses import ReportPlan, analyse
from vocabgrowth.reports.counted import counted_section, sources_section
from vocabgrowth.reports.diagnostics import diagnostics_section
from vocabgrowth.reports.findings import finding_sections, headlines
from vocabgrowth.reports.glossary import cited_in, glossary_section
from vocabgrowth.reports.indices import indices_section
from vocabgrowth.reports.methods import methods_paragraph
from vocabgrowth.reports.parts import ReportSection
from vocabgrowth.reports.rendering import render
from vocabgrowth.reports.wording import for_report
from vocabgrowth.version import VERSION


@dataclass(frozen=True, repr=False)
class Report:
    """What `report` returns: a page that displays in Jupyter, and that `save` writes.

    Attributes
    ----------
    answer : str
        The main finding.
    html : str
        The whole page.
    continues, genre : str or None
        What its forecasts assume, or None unless they all assume the same.
    methods, references : str, tuple of str
        The methods paragraph, and the sources that it cites.
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    docs/how-to/report.md says what the page holds.

    Examples
    --------
    >>> page = vg.report("efron-thisted", title="Shakespeare")
    >>> "<h1>Shakespeare</h1>" in page.html
    True
    """

    answer: str
    html: str
    warnings: tuple[Message, ...]
    continues: str | None = None
    _sources: frozenset[Protected] = frozenset()
    genre: str | None = None
    methods: str = ""
    references: tuple[str, ...] = ()

    @property
    def version(self) -> str:
        """The version of vocabgrowth that wrote this report."""
        return VERSION

    def save(self, path: PathLike) -> None:
        """Write the page to `path`, whole or not at all, and never over one of its sources."""
        write_text(path, self.html, self._sources)

    def __repr__(self) -> str:
        return for_console(f"<Report: {self.answer}>")

    def _repr_html_(self) -> str:
        return f'<iframe sandbox srcdoc="{escape(self.html)}" width="100%" height="800"></iframe>'


def make_report(
    plan: ReportPlan, title: str | None, target: Target, choices: ForecastChoices
) -> Report:
    found = analyse(plan, target, choices)
    lines, methods = headlines(found), methods_paragraph(found)
    sections = [
        *finding_sections(found),
        indices_section(found.comparison),
        counted_section(found.provenance),
        ReportSection("Methods", [methods]),
        glossary_section(has_attribution=bool(found.attribution), has_tree=bool(found.distances)),
        ReportSection("References", [*cited_in(methods)]),
        *(
            [diagnostics_section(found.forecasts, choices, plan.study.jobs)]
            if found.forecasts
            else []
        ),
        sources_section(found.provenance),
    ]
    title = (
        title
        or f"Vocabulary of {plan.name if found.is_of_several else found.comparison.texts[0].title}"
    )
    continues = _shared({forecast.continues for forecast in found.forecasts})
    genre = _shared({forecast.genre for forecast in found.forecasts})
    sources = plan.study.provenance.files | (
        plan.dispute[0].provenance.files if plan.dispute else set()
    )
    html = render(title, lines, found.warnings, sections, plan.study.jobs)
    return Report(
        answer=for_report(lines[0]), html=html, warnings=found.warnings, continues=continues,
        _sources=sources, genre=genre, methods=methods, references=cited_in(methods),
    )  # fmt: skip


def _shared(assumed: set[str | None]) -> str | None:
    return assumed.pop() if len(assumed) == 1 else None
