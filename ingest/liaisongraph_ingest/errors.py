"""The one error that reading and measuring raise for bad input."""

from __future__ import annotations


class IngestError(Exception):
    """A refusal: a stable `code`, a `message` that names the file and the cause, and a `hint` at a cure."""

    def __init__(self, code: str, message: str, hint: str = "") -> None:
        super().__init__(code, message, hint)
        self.code, self.message, self.hint = code, message, hint

    def __str__(self) -> str:
        return f"{self.message.rstrip('.')}. {self.hint}" if self.hint else self.message
