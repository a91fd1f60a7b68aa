"""A guest's lasting identity, in the same file that `hogstep join --identity` keeps."""

import codecs
import contextlib
import os
import re
import secrets

from .errors import HogstepError


def identity_in(file: str | os.PathLike[str]) -> str:
    """The secret in a file, which is made if it is missing. An existing file is never written to."""
    try:
        with contextlib.suppress(FileExistsError), open(file, "x", opener=_for_owner) as new:
            new.write(f"{secrets.token_urlsafe(24)}\n")
        with open(file, "rb") as existing:
            content = existing.read(4096)
    except OSError as error:
        raise HogstepError("bad_file", f"cannot use {os.fspath(file)}: {error.strerror}") from error
    # Windows' editors and shells write UTF-16, or UTF-8 with a byte-order mark.
    encoding = "utf-16" if content[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig"
    secret = content.decode(encoding, "replace").strip()
    if re.fullmatch(r"[A-Za-z0-9_-]{22,200}", secret):
        return secret
    form = "one line of 22 to 200 letters, digits, - or _"
    raise HogstepError(
        "bad_file", f"{os.fspath(file)} is no identity, which is {form}; name a new file to make one"
    )


def _for_owner(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
