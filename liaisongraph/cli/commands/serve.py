"""`liaison serve`: starts the web server for project folders or a library."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()


@app.command()
def serve(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="Project folders, or one library.")],
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")] = 7878,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="Another name under which clients reach the server. May be repeated."
        ),
    ] = None,
    time_limit: Annotated[
        float, typer.Option(min=0.001, max=86400, metavar="SECONDS", help="How long one query may run.")
    ] = 30,
) -> None:
    """Serve the liaison browser with live queries, and a read-only SPARQL endpoint."""
    from ...server.listener import Server
    from ...server.sources import source_of
    from ..console import remark, show

    server = Server(source_of(folders), host, port, time_limit, allow_host or ())
    show(("Browser  ", "dim"), server.url)
    show(("SPARQL   ", "dim"), f"{server.url}sparql")
    if not server.is_private:
        remark("There is no login: anyone who can reach this address can read the projects.")
    remark("Ctrl+C stops the server.")
    with suppress(KeyboardInterrupt):
        server.serve_until_stopped()
