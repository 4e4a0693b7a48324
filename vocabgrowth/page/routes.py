"""The requests that the page makes. None of them can name a path.

Bad input is an answer, and has the status 200 with the key "error". Any other status is for a
request that the page itself would not make. A request that takes time names its "job", by which the
tab that made it can follow it and cancel it.
"""

from pathlib import Path
from typing import Any, TypeVar

import msgspec
from starlette.applications import Starlette
from starlette.background import BackgroundTask
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Mount, Route

from vocabgrowth.display.tables import to_csv
from vocabgrowth.errors import InputError
from vocabgrowth.fields import MAIN_FIELDS
from vocabgrowth.page import adding
from vocabgrowth.page.desk import Desk
from vocabgrowth.page.edits import Edit
from vocabgrowth.page.examples import EXAMPLES
from vocabgrowth.page.plans import VIEW_NAMES, ViewPlan, plan_of
from vocabgrowth.page.uploads import RefusedUploadError, Uploads, discard
from vocabgrowth.page.wording import for_page
from vocabgrowth.page.worker import Worker
from vocabgrowth.saved_study.storage import write_study

Body = TypeVar("Body")

# Far more than the names of ten thousand texts.
MAX_REQUEST_BYTES = 10_000_000
_FILE = "application/octet-stream"
# Windows may have the wrong type for scripts in its registry.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_STATIC = {p.name: p for p in Path(__file__).with_name("static").iterdir() if p.suffix in _TYPES}


class BadRequestError(Exception):
    pass


class ViewRequest(msgspec.Struct):
    view: str
    query: str = ""
    is_narrow: bool = False
    file: str = ""


class Routes:
    """Each public method answers at its own name."""

    def __init__(self, desk: Desk, uploads: Uploads, worker: Worker) -> None:
        self._desk, self._uploads, self._worker = desk, uploads, worker

    def _with_study(self, outcome: dict[str, Any] | None = None) -> Response:
        return JSONResponse((outcome or {}) | {"study": self._desk.for_page()})

    async def setup(self, _: Request) -> Response:
        from vocabgrowth.words.languages import named_languages

        examples = {name: {"label": e.label, "view": e.view} for name, e in EXAMPLES.items()}
        keys = {"megabytes": self._uploads.megabytes, "languages": named_languages()}
        return self._with_study(keys | {"examples": examples})

    async def study(self, request: Request) -> Response:
        """Nothing, if the tab has this revision."""
        is_known = request.query_params.get("revision") == str(self._desk.revision)
        return JSONResponse({}) if is_known else self._with_study()

    async def edit(self, request: Request) -> Response:
        edit: Edit = await _body(request, Edit)
        state = self._desk.state
        self._desk.change(state._replace(record=edit.applied(state.record)), edit.described())
        return self._with_study()

    async def undo(self, _: Request) -> Response:
        self._desk.undo()
        return self._with_study()

    async def upload(self, request: Request) -> Response:
        name = request.query_params.get("name", "")
        await self._uploads.store(_job(request), name, request.stream())
        return JSONResponse({})

    async def admit(self, request: Request) -> Response:
        """Take what the job has uploaded: texts, a table about them, or a saved study."""
        batch, kind = self._uploads.take(_job(request)), request.query_params.get("as", "")
        try:
            if kind == "nothing":
                return JSONResponse({"cancelled": True})
            if kind == "study" or adding.is_study(batch):
                return self._with_study(await adding.open_study(batch, self._desk, self._uploads))
            self._uploads.check_room("these", self._desk.state.size + sum(batch.sizes.values()))
            job = _job(request)
            added = await adding.add_files(job, batch, self._desk, self._worker, kind == "table")
            return self._with_study(added)
        except RefusedUploadError as error:
            return JSONResponse({"error": str(error)})
        finally:
            discard(batch.folder, self._desk.files_in_use())

    async def example(self, request: Request) -> Response:
        if not (example := EXAMPLES.get(await _body(request, str))):
            raise BadRequestError("There is no such example.")
        added = await adding.add_example(_job(request), example, self._desk, self._worker)
        return self._with_study(added)

    async def fetch(self, request: Request) -> Response:
        """Download the study's built-in texts, which the user has asked for by a button."""
        texts = self._desk.state.record.texts
        names = [t.name for t in texts if t.built_in and any(work.ticked for work in t.works)]
        return JSONResponse(await self._worker.run(_job(request), "fetch", names))

    async def save(self, _: Request) -> Response:
        state, folder = self._desk.state, self._uploads.new_folder()
        try:
            with (folder / "study").open("xb") as stream:
                await run_in_threadpool(write_study, stream, *state)
        except OSError as error:
            discard(folder)
            return JSONResponse({"error": f"The study could not be saved: {error.strerror}."})

        async def when_sent() -> None:
            self._desk.mark_saved(state)
            discard(folder)

        return FileResponse(
            folder / "study", media_type=_FILE, background=BackgroundTask(when_sent)
        )

    async def export(self, _: Request) -> Response:
        record = self._desk.state.record
        rows = [
            {"file": work.name}
            | {field: work.value(field) for field in record.fields}
            | {f"{f}_from": work.cells[f].origin if work.value(f) else "" for f in MAIN_FIELDS}
            for work in record.works()
        ]
        return Response(to_csv(rows).encode(), media_type=_FILE)

    async def _planned(self, request: Request) -> tuple[ViewRequest, ViewPlan]:
        asked: ViewRequest = await _body(request, ViewRequest)
        if asked.view not in VIEW_NAMES:
            raise BadRequestError("There is no such view.")
        return asked, plan_of(asked.view, self._desk.state.record, asked.query)

    async def controls(self, request: Request) -> Response:
        _, plan = await self._planned(request)
        return JSONResponse({"controls": [control._asdict() for control in plan.controls]})

    async def ask(self, request: Request) -> Response:
        """For what a view shows, or for one of its files."""
        asked, plan = await self._planned(request)
        if plan.call is None:
            return JSONResponse({"advice": plan.advice})
        question = (self._desk.state, asked.view, plan.call, asked.query)
        task, last = ("download", asked.file) if asked.file else ("show", asked.is_narrow)
        outcome = await self._worker.run(_job(request), task, *question, last)
        if isinstance(outcome.get("result"), bytes):
            return Response(outcome["result"], media_type=_FILE)
        return JSONResponse(outcome)

    async def progress(self, request: Request) -> Response:
        progress = self._worker.progress_of(_job(request))
        return JSONResponse(progress._asdict() if progress else {})

    async def cancel(self, request: Request) -> Response:
        self._worker.cancel(_job(request), unless_reading="unless_reading" in request.query_params)
        return JSONResponse({})


def make_app(desk: Desk, uploads: Uploads, worker: Worker, key: str) -> Starlette:
    own = Routes(desk, uploads, worker)
    asking = (own.setup, own.study, own.progress)
    changing = (
        own.edit, own.undo, own.upload, own.admit, own.example, own.fetch, own.save, own.export,
        own.controls, own.ask, own.cancel,
    )  # fmt: skip
    routes = [
        Route("/", _static),
        Route("/static/{name}", _static),
        *(Route(f"/{each.__name__}", each) for each in asking),
        *(Route(f"/{each.__name__}", each, methods=["POST"]) for each in changing),
    ]
    refused = (RefusedUploadError, BadRequestError, ClientDisconnect, msgspec.ValidationError)
    handlers = {**dict.fromkeys(refused, _refuse), InputError: _explain}
    return Starlette(routes=[Mount(f"/{key}", routes=routes)], exception_handlers=handlers)


def _job(request: Request) -> str:
    return request.query_params.get("job", "")


async def _static(request: Request) -> Response:
    path = _STATIC.get(request.path_params.get("name", "index.html"))
    return FileResponse(path, media_type=_TYPES[path.suffix]) if path else Response(status_code=404)


async def _body(request: Request, kind: type[Body] | Any) -> Body:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > MAX_REQUEST_BYTES:
            raise BadRequestError("The request is too long.")
    try:
        return msgspec.json.decode(body, type=kind)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise BadRequestError(f"The request is malformed: {error}.") from None


async def _refuse(_: Request, error: Exception) -> Response:
    return JSONResponse({"error": str(error)}, getattr(error, "status", 400))


async def _explain(_: Request, error: Exception) -> Response:
    return JSONResponse({"error": for_page(getattr(error, "message", str(error)))})
