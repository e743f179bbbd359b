"""The HTTP server: opens the listening socket and runs the application on it."""

from __future__ import annotations

import ipaddress
import socket
from collections.abc import Sequence
from types import FrameType

import uvicorn

from ..errors.server import CANNOT_LISTEN, EDIT_ADDRESS
from .app import make_app
from .editor import Editor
from .sources import Source
from .workers import Workers

_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_ANY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class Server(uvicorn.Server):
    """A Uvicorn server that listens once it is made, so `url` works before `serve_until_stopped`."""

    def __init__(
        self,
        source: Source,
        host: str,
        port: int,
        time_limit: float,
        allowed_hosts: Sequence[str] = (),
        editor: Editor | None = None,
    ) -> None:
        host = host.strip("[]")
        if editor and allowed_hosts:
            raise EDIT_ADDRESS(option="--allow-host")
        try:
            family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
            self.is_private = ipaddress.ip_address(address[0]).is_loopback
            if editor and not self.is_private:
                raise EDIT_ADDRESS(option=f"--host {host}")
            self._socket = socket.create_server(address, family=family)
        except (OSError, UnicodeError) as error:
            cause = str(getattr(error, "strerror", None) or error).partition(" (")[0]
            raise CANNOT_LISTEN(host=host, port=port, cause=cause) from None
        port = self._socket.getsockname()[1]
        shown = _ANY_ADDRESS.get(host, host)
        self.url = f"http://{f'[{shown}]' if ':' in shown else shown}:{port}/"
        # A browser never sends the fragment, so the token is in no request line or Referer header.
        self.page_url = f"{self.url}#token={editor.token}" if editor else self.url
        self._workers = Workers(source, time_limit)
        hosts = {name.strip("[]").lower() for name in (*_LOOPBACK, shown, *allowed_hosts)}
        app = make_app(source, self._workers, hosts, editor)
        super().__init__(uvicorn.Config(app, log_config=None, access_log=False, lifespan="off", ws="none"))

    def serve_until_stopped(self) -> None:
        """Answer requests until a signal arrives, then stop the workers."""
        try:
            self.run([self._socket])
        finally:
            self._workers.close()
            self._socket.close()

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """Stop running queries first, so that Ctrl+C does not wait for them."""
        self._workers.close()
        super().handle_exit(sig, frame)
