"""Bringing files, an example or a saved study to the desk."""

from typing import Any

from msgspec.structs import replace
from starlette.concurrency import run_in_threadpool

from vocabgrowth.errors import InputError
from vocabgrowth.page import study_files
from vocabgrowth.page.additions import Addition
from vocabgrowth.page.desk import Desk, State
from vocabgrowth.page.edits import Tick, with_works
from vocabgrowth.page.examples import Example
from vocabgrowth.page.uploads import Batch, Uploads
from vocabgrowth.page.wording import for_page
from vocabgrowth.page.worker import Worker
from vocabgrowth.reading.files.finding import study_named


def is_study(batch: Batch) -> bool:
    return any(study_named(batch.folder / name) for name in batch.sizes if "/" not in name)


async def open_study(batch: Batch, desk: Desk, uploads: Uploads) -> dict[str, Any]:
    if len(batch.sizes) != 1:
        raise InputError("Open a saved study by itself, without other files.", code="bad-source")
    (name,) = batch.sizes
    state, warnings = await run_in_threadpool(
        study_files.opened, batch.folder / name, name, uploads
    )
    desk.change(state, f"opening {name}")
    desk.mark_saved(state)
    return {"result": {"notes": list(map(for_page, warnings)), "errors": [], "is_changed": True}}


async def add_files(
    job: str, batch: Batch, desk: Desk, worker: Worker, as_table: bool
) -> dict[str, Any]:
    outcome = await worker.run(job, "admit", desk.state, batch, as_table)
    if "result" not in outcome:
        return outcome
    addition: Addition = outcome["result"]
    # Another tab may have changed the study meanwhile, so it is taken as it stands now.
    before = desk.state
    files = {text.name: batch.folder / text.name for text in addition.texts} | dict(before.files)
    done = "adding texts" if addition.texts else "importing a table"
    if addition.texts or addition.listed:
        desk.change(State(addition.applied(before.record), files), done)
    said = {"notes": addition.notes, "errors": addition.errors}
    return {"result": said | {"is_changed": desk.state != before}}


async def add_example(job: str, example: Example, desk: Desk, worker: Worker) -> dict[str, Any]:
    """Only its works are ticked, since counts without their words cannot be joined to others."""
    outcome = await worker.run(job, "admit_built_in", example.texts)
    if "result" not in outcome:
        return outcome
    addition: Addition = outcome["result"]
    works = {work.name for text in addition.texts for work in text.works}
    others = [work for work in desk.state.record.ticked() if work.name not in works]
    record = Tick(works, only=True).applied(addition.applied(desk.state.record))
    record = with_works(record, lambda w: replace(w, removed=w.removed and w.name not in works))
    # Choices that were made for other works would not suit it.
    record = replace(record, choices=dict(example.choices))
    desk.change(desk.state._replace(record=record), "adding an example")
    notes = ["Only the example is ticked now. The other works are still under “Works”."]
    return {"result": {"notes": notes if others else [], "errors": [], "is_changed": True}}
