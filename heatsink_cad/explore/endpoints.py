"""The page's files and the calls that it makes."""

import asyncio
from collections.abc import Awaitable, Callable
from pathlib import Path

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from heatsink_cad.errors import SpecError, explained
from heatsink_cad.explore import answers, builds
from heatsink_cad.explore.edits import Edit
from heatsink_cad.explore.examples import PRESETS, open_preset
from heatsink_cad.explore.guard import UPLOAD, Guard
from heatsink_cad.explore.state import NO_DESIGN, START_AGAIN, Data, State
from heatsink_cad.explore.uploads import Upload, accepted
from heatsink_cad.profiles.limits import MAX_FILE_BYTES
from heatsink_cad.version import VERSION

PAGE = Path(__file__).with_name("page")
# Stated here because Windows takes media types from its registry, where they are often wrong.
MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
    ".txt": "text/plain",
}
MAX_EDITS = 100

Handler = Callable[[Request], Awaitable[Response]]


class Question(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    state: State
    edits: list[Edit] = Field([], max_length=MAX_EDITS)


def make_app(start: State | None, stopping: Callable[[], bool]) -> Starlette:
    """`start` is the opened spec, if there is one."""
    searching, building, reading = asyncio.Lock(), asyncio.Lock(), asyncio.Lock()

    async def opening(request: Request) -> Response:
        state = start or await asyncio.to_thread(open_preset, next(iter(PRESETS)))
        opened = start.spec["name"] if start else None
        fixed = {"presets": PRESETS, "version": VERSION, "max_file_bytes": MAX_FILE_BYTES}
        return JSONResponse({"state": state.model_dump(), "opened": opened, **fixed})

    async def upload(request: Request) -> Response:
        try:
            sent = Upload.model_validate_json(await request.body())
        except (ValidationError, ClientDisconnect):
            raise SpecError("The file did not arrive whole.", "Drop it again.") from None
        async with reading:
            return JSONResponse(await asyncio.to_thread(accepted, sent))

    def preset(name: str) -> Route:
        async def handle(request: Request) -> Response:
            return JSONResponse({"state": (await asyncio.to_thread(open_preset, name)).model_dump()})

        return Route(f"/api/presets/{name}", _reporting(handle))

    async def best(request: Request) -> Response:
        question = await _question(request)
        async with searching:
            return JSONResponse(await asyncio.to_thread(answers.best_answer, question.state))

    async def seat(request: Request) -> Response:
        question = await _question(request)
        async with searching:
            return JSONResponse(await asyncio.to_thread(answers.seat_answer, question.state, question.edits))

    def download(product: builds.Product) -> Handler:
        async def handle(request: Request) -> Response:
            async def unwanted() -> bool:
                return stopping() or await request.is_disconnected()

            design = (await asyncio.to_thread(answers.solved, (await _question(request)).state)).design
            async with building:
                content = await builds.make(dict(design.origin.data), product, unwanted)
            return Response(content, media_type="application/octet-stream")

        return handle

    calls = {
        "rate": _answering(lambda question: answers.rating_answer(question.state, question.edits)),
        "trends": _answering(lambda question: answers.trends_answer(question.state)),
        "remedies": _answering(lambda question: answers.remedies_answer(question.state)),
        "spec": _answering(lambda question: answers.spec_answer(question.state)),
        "best": best,
        "seat": seat,
        "files": download("files"),
        "step": download("step"),
        "report": download("report"),
    }
    routes = [
        *(Route(f"/api/{name}", _reporting(call), methods=["POST"]) for name, call in calls.items()),
        Route(UPLOAD, _reporting(upload), methods=["POST"]),
        Route("/api/start", _reporting(opening)),
        *map(preset, PRESETS),
        *(_file(path) for path in PAGE.rglob("*") if path.suffix in MEDIA_TYPES),
    ]
    return Starlette(routes=routes, middleware=[Middleware(Guard)])


def _file(path: Path) -> Route:
    """Each file has a route of its own, so no part of a request ever becomes a path."""

    async def handle(request: Request) -> Response:
        return Response(path.read_bytes(), media_type=MEDIA_TYPES[path.suffix])

    return Route("/" + path.relative_to(PAGE).as_posix().removesuffix("index.html"), handle)


async def _question(request: Request) -> Question:
    try:
        return Question.model_validate_json(await request.body())
    except (ValidationError, ClientDisconnect):
        raise SpecError(NO_DESIGN, START_AGAIN) from None


def _answering(answer: Callable[[Question], Data]) -> Handler:
    async def handle(request: Request) -> Response:
        return JSONResponse(await asyncio.to_thread(answer, await _question(request)))

    return handle


def _reporting(handle: Handler) -> Handler:
    """A failure reaches the page as a sentence."""

    async def guarded(request: Request) -> Response:
        try:
            return await handle(request)
        except Exception as error:
            return JSONResponse(
                {"message": str(explained(error))}, 422 if isinstance(error, SpecError) else 500
            )

    return guarded
