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
    edit: Annotated[
        bool,
        typer.Option(
            "--edit", help="Write corrections made in the browser to the intent file, and apply them."
        ),
    ] = False,
    intent: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="With --edit: the intent file to write, if not the project’s own."),
    ] = None,
) -> None:
    """Serve the liaison browser with live queries, and a read-only SPARQL endpoint."""
    from ...errors import server as problems
    from ...library.folder import is_library
    from ...server.editor import Editor
    from ...server.listener import Server
    from ...server.sources import source_of
    from ..console import remark, show

    if intent and not edit:
        raise problems.INTENT_WITHOUT_EDIT()
    if edit and (len(folders) > 1 or is_library(folders[0])):
        raise problems.EDIT_ONE_PROJECT()
    editor = Editor(folders[0], intent) if edit else None
    server = Server(source_of(folders), host, port, time_limit, allow_host or (), editor)
    show(("Browser  ", "dim"), server.page_url)
    show(("SPARQL   ", "dim"), f"{server.url}sparql")
    if editor:
        show(("Editing  ", "dim"), str(editor.path))
    if not server.is_private:
        remark("There is no login: anyone who can reach this address can read the projects.")
    remark("Ctrl+C stops the server.")
    with suppress(KeyboardInterrupt):
        server.serve_until_stopped()
