"""The requests that the page makes.

Bad input is an answer, and has the status 200 with the key "error". Any other status is for a
request that the page itself would not make.
"""

import json
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Mount, Route

from vocabgrowth.page.questions import BadRequestError, Question, names_in
from vocabgrowth.page.uploads import RefusedUploadError, Uploads
from vocabgrowth.page.worker import Worker

# Far more than the names of ten thousand texts.
MAX_QUESTION_BYTES = 10_000_000
# Windows may have the wrong type for scripts in its registry.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_STATIC = {p.name: p for p in Path(__file__).with_name("static").iterdir() if p.suffix in _TYPES}


def make_app(uploads: Uploads, worker: Worker, key: str) -> Starlette:
    async def setup(_: Request) -> Response:
        from vocabgrowth.words.languages import named_languages

        keys = {"megabytes": uploads.megabytes, "languages": named_languages()}
        return JSONResponse({**keys, "uploaded": uploads.sizes})

    async def upload(request: Request) -> Response:
        await uploads.store(request.query_params.get("name", ""), request.stream())
        return JSONResponse({})

    async def admit(request: Request) -> Response:
        return JSONResponse(
            await worker.run("admit", names_in(await _json(request), uploads.sizes))
        )

    async def remove(request: Request) -> Response:
        uploads.remove(names_in(await _json(request), uploads.sizes))
        return JSONResponse(await worker.run("forget"))

    async def ask(request: Request) -> Response:
        question = Question.parse(await _json(request), uploads.sizes)
        is_narrow = "narrow" in request.query_params
        return JSONResponse(await worker.run("show", question, is_narrow))

    async def download(request: Request) -> Response:
        question = Question.parse(await _json(request), uploads.sizes)
        outcome = await worker.run("download", question, request.query_params.get("file", ""))
        if "result" not in outcome:
            return JSONResponse(outcome)
        return Response(outcome["result"], media_type="application/octet-stream")

    async def progress(_: Request) -> Response:
        return JSONResponse(worker.progress._asdict() if worker.progress else {})

    async def cancel(request: Request) -> Response:
        worker.cancel(request.query_params.get("only"))
        return JSONResponse({})

    routes = [
        Route("/", _static),
        Route("/static/{name}", _static),
        *(Route(f"/{each.__name__}", each) for each in (setup, progress)),
        *(
            Route(f"/{each.__name__}", each, methods=["POST"])
            for each in (upload, admit, remove, ask, download, cancel)
        ),
    ]
    refused = (RefusedUploadError, BadRequestError, ClientDisconnect)
    return Starlette(
        routes=[Mount(f"/{key}", routes=routes)], exception_handlers=dict.fromkeys(refused, _refuse)
    )


async def _static(request: Request) -> Response:
    path = _STATIC.get(request.path_params.get("name", "index.html"))
    return FileResponse(path, media_type=_TYPES[path.suffix]) if path else Response(status_code=404)


async def _json(request: Request) -> Any:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > MAX_QUESTION_BYTES:
            raise BadRequestError("The request is too long.")
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        raise BadRequestError("The request is not JSON.") from None


async def _refuse(_: Request, error: Exception) -> Response:
    return JSONResponse({"error": str(error)}, getattr(error, "status", 400))
