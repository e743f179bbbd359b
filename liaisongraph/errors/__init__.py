"""Errors for bad input, each with a code, a message and a hint, in a module per subject.

>>> missing = ErrorTemplate("file-missing", "{path}: no such file", "Check the path.")
>>> print(missing(path="pump.step"))
pump.step: no such file. Check the path.
"""

from __future__ import annotations

from dataclasses import dataclass


class LiaisonError(Exception):
    """Bad input or usage. The command line prints it on one line and exits with status 2."""

    def __init__(self, code: str, message: str, hint: str = "") -> None:
        super().__init__(code, message, hint)
        self.code, self.message, self.hint = code, message, hint

    def __str__(self) -> str:
        return f"{self.message.rstrip('.')}. {self.hint}" if self.hint else self.message


@dataclass(frozen=True)
class ErrorTemplate:
    """A kind of error. Calling it fills in the details and returns the error to raise."""

    code: str
    message: str
    hint: str = ""

    def __call__(self, **details: object) -> LiaisonError:
        """Return the error, on one line even if the user's text in it has several."""
        message, hint = (" ".join(text.format(**details).splitlines()) for text in (self.message, self.hint))
        return LiaisonError(self.code, message, hint)
