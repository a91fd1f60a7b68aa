"""The one exception of this package."""


class HogstepError(Exception):
    """A refusal or a failure. `code` is one of those in docs/protocol.md, or names a local cause."""

    def __init__(self, code: str, message: str) -> None:
        # Both are arguments, so that it survives pickling on its way out of a vector's worker.
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.message} ({self.code})"
