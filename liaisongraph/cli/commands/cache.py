"""`liaison cache`: shows or clears the cache of measurements."""

from __future__ import annotations

from typing import Annotated

import typer

app = typer.Typer()


@app.command()
def cache(clear: Annotated[bool, typer.Option("--clear", help="Delete every entry.")] = False) -> None:
    """Show or clear the cache of measured solids and contacts.

    LIAISON_CACHE names another folder, or is "off". LIAISON_CACHE_MB sets the size limit.
    """
    from ...support.ingest_options import user_cache
    from ..console import counted, show

    store = user_cache()
    if not store:
        show("The cache is off.")
        return
    if clear:
        store.clear()
    entries, size = store.usage()
    used = f"{size / 2**20:,.1f} of {store.limit // 2**20:,} MB"
    show(f"{counted(entries, 'entry', 'entries')}, {used}, in {store.folder}")
