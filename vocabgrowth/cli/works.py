from typing import Any

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, show


def works(
    sources: shared.SourceArguments,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """Who wrote each work, and when? You can edit its --csv, and use it as --metadata."""
    check_outputs([*sources, metadata], options, files=[csv])
    show(vg.works(sources, metadata=metadata, where=where, **options), as_json, csv, None)
