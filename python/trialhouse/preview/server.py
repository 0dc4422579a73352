"""Serves a session's pages to this machine alone, and makes them again after each save."""

import json
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import duckdb

from trialhouse.errors import TrialhouseError, UsageError
from trialhouse.preview.pages import ASSETS, page
from trialhouse.preview.session import Preview, Session
from trialhouse.preview.watching import Watch

LOOPBACK = "127.0.0.1"
_PAUSE_IN_SECONDS = 0.05
_POLICY = "default-src 'self'; img-src data:; frame-ancestors 'none'"


class Pages:
    """The pages of the plan as it was last saved. Each is made when it is first asked for."""

    def __init__(
        self, session: Session, ids: Sequence[str], limit: int | None, say: Callable[[str], None]
    ) -> None:
        self._session, self._ids, self._limit, self._say = session, ids, limit, say
        self._watch = Watch(session.asked)
        self._stamps: tuple[object, object] = (None, None)
        self._lock = threading.Lock()
        self._made: dict[str, str] = {}
        self._titles: dict[str, str] = {}
        self.version = 0
        self.working = ""
        """What is being done, while the pages are out of date."""

    def get(self, name: str) -> str | None:
        """The page of an id, or the first page for no name. None if the plan has no such id."""
        with self._lock:
            self._notice_saves()
            if name not in self._made:
                if name and "" not in self._made:
                    self._make("")
                if name and name not in self._titles:
                    return None
                self._make(name)
            self.working = ""
            return self._made[name]

    def _notice_saves(self) -> None:
        if self._stamps == (self._watch.files(), self._watch.snapshot()):
            return
        self.version, self.working = self.version + 1, "Working out the edit."
        self._watch.learn_files()
        stamps = self._watch.files(), self._watch.snapshot()
        if stamps[1] != self._stamps[1]:
            self._session.forget_snapshot()
        self._stamps, self._made = stamps, {}

    def _make(self, name: str) -> None:
        started = time.perf_counter()
        shown: Preview | str
        try:
            shown = self._session.preview([name] if name else self._ids or None, self._limit)
        except (TrialhouseError, duckdb.Error, OSError) as error:
            shown = str(error)
            self._say(shown)
        else:
            self._titles = shown.titles
            names = ", ".join(each.id for each in shown.outputs) or "the contents"
            self._say(f"Refreshed {names} in {time.perf_counter() - started:.1f} s.")
        self._made[name] = page(self._session.asked.study.name, self.version, self._titles, shown)


class _Handler(BaseHTTPRequestHandler):
    server: "Server"

    def do_GET(self) -> None:
        port, pages = self.server.server_port, self.server.pages
        path = unquote(urlsplit(self.path).path)
        # A web site can point a name of its own at this machine, but cannot send these names.
        if self.headers.get("Host") not in (f"{LOOPBACK}:{port}", f"localhost:{port}"):
            self.send_error(HTTPStatus.FORBIDDEN)
        elif path in ASSETS:
            self._send(ASSETS[path][0].read_text(encoding="utf-8"), ASSETS[path][1])
        elif path == "/state/":
            state = {"version": pages.version, "working": pages.working}
            self._send(json.dumps(state), "application/json")
        elif (text := pages.get(path[1:])) is None:
            self.send_error(HTTPStatus.NOT_FOUND, "The plan has no such analysis or figure")
        else:
            self._send(text, "text/html")

    def _send(self, text: str, kind: str) -> None:
        body = text.encode(errors="replace")
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Content-Security-Policy", _POLICY)
        self.send_header("Cache-Control", "no-store")
        with suppress(ConnectionError):  # The browser has gone to another page.
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        """Requests are not logged."""


class Server(ThreadingHTTPServer):
    """Listens on loopback. Port 0 stands for any that is free."""

    def __init__(self, pages: Pages, port: int) -> None:
        self.pages = pages
        try:
            super().__init__((LOOPBACK, port), _Handler)
        except (OSError, OverflowError) as error:
            raise UsageError(
                f"cannot listen on port {port}: {error}. Choose another --port."
            ) from None

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.server_port}/"

    def server_bind(self) -> None:
        """Binds without asking the network for this machine's name, as the base class would."""
        self.socket.bind(self.server_address)
        self.server_name, self.server_port = LOOPBACK, self.socket.getsockname()[1]

    def watch(self) -> None:
        """Serves until interrupted, and refreshes the first page after each save."""
        threading.Thread(target=self.serve_forever, daemon=True).start()
        try:
            while True:
                self.pages.get("")
                time.sleep(_PAUSE_IN_SECONDS)
        finally:
            self.shutdown()
