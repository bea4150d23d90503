"""Input text: decoding it, and pointing at a place in it."""

from __future__ import annotations

import codecs
import io
import json
import os
import stat
from collections.abc import Callable, Iterable, Iterator

from ..base.errors import PlainError

SIZE_LIMIT = 256 * 2**20
_CHUNK = 2**20
_EXCERPT = 100
_STRAY_BYTES = "smtlab-cp1252"
# The first four bytes tell the encodings of Unicode apart.
_TELLING_BYTES = 4


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """The codecs' error handler, for bytes that are no Unicode."""
    assert isinstance(error, UnicodeDecodeError)
    stray = error.object[error.start : error.end]
    # The code page leaves five bytes undefined. They must stay distinct, or names would merge.
    return "".join(bytes([b]).decode("cp1252", "ignore") or chr(b) for b in stray), error.end


codecs.register_error(_STRAY_BYTES, _as_windows_1252)


def _decode_chunks(chunks: Iterable[bytes]) -> Iterator[str]:
    """Decode each chunk as it arrives. Unlike a statistical guess, this needs no look-ahead."""
    rest, start = iter(chunks), b""
    while len(start) < _TELLING_BYTES and (chunk := next(rest, b"")):
        start += chunk
    characters = codecs.getincrementaldecoder(json.detect_encoding(start))(_STRAY_BYTES)
    lines = io.IncrementalNewlineDecoder(characters, translate=True)
    yield lines.decode(start)
    yield from map(lines.decode, rest)
    yield lines.decode(b"", final=True)


def decode(data: bytes) -> str:
    """Text with plain newlines from UTF-8, UTF-16 or UTF-32, or failing those Windows-1252."""
    return "".join(_decode_chunks([data]))


def _too_large(name: str) -> PlainError:
    return PlainError(f"{name} is larger than the limit of {SIZE_LIMIT >> 20} MiB")


class Source:
    """Named text that may still be arriving.

    `interactive` means that someone may await replies, and `is_typed` that this is a person.
    """

    def __init__(
        self, name: str, chunks: Iterable[str], interactive: bool = False, is_typed: bool = False
    ) -> None:
        self.name = name
        self.interactive, self.is_typed = interactive, is_typed
        self._chunks = chunks
        self._seen: list[str] = []

    @classmethod
    def of_text(cls, text: str, name: str = "<text>") -> Source:
        if len(text) > SIZE_LIMIT:
            raise _too_large(name)
        return cls(name, [text.replace("\r\n", "\n").replace("\r", "\n")])

    @classmethod
    def of_file(cls, path: str | os.PathLike[str]) -> Source:
        name = os.fspath(path)
        try:
            with open(name, "rb") as file:
                chunks = list(cls._read(name, file.fileno(), file.read))
        except OSError as error:
            reason = "it is a folder" if os.path.isdir(name) else error.strerror
            raise PlainError(f"cannot read {name}: {reason}") from None
        return cls(name, [decode(b"".join(chunks))])

    @classmethod
    def of_stdin(cls) -> Source:
        redirected = stat.S_ISREG(os.fstat(0).st_mode)
        chunks = cls._read("<stdin>", 0, lambda size: os.read(0, size))
        return cls("<stdin>", _decode_chunks(chunks), not redirected, is_typed=os.isatty(0))

    @staticmethod
    def _read(name: str, descriptor: int, read: Callable[[int], bytes]) -> Iterator[bytes]:
        if os.fstat(descriptor).st_size > SIZE_LIMIT:
            raise _too_large(name)
        total = 0
        while chunk := read(_CHUNK):
            total += len(chunk)
            if total > SIZE_LIMIT:
                raise _too_large(name)
            yield chunk

    def __iter__(self) -> Iterator[str]:
        for chunk in self._chunks:
            self._seen.append(chunk)
            yield chunk

    def locate(self, offset: int) -> tuple[str, str]:
        """`name:line:column`, and that line with a caret under the place."""
        text = "".join(self._seen)
        self._seen = [text]
        start = text.rfind("\n", 0, offset) + 1
        end = text.find("\n", offset)
        end = len(text) if end < 0 else end
        number = text.count("\n", 0, start) + 1
        first = max(start, offset - _EXCERPT // 2) if end - start > _EXCERPT else start
        last = min(end, first + _EXCERPT)
        line = "".join(c if c.isprintable() else " " for c in text[first:last])
        lead = "…" if first > start else ""
        margin = f"  {number} | "
        caret = " " * (len(margin) - 2) + "| " + " " * (len(lead) + offset - first) + "^"
        tail = "…" if last < end else ""
        excerpt = f"{margin}{lead}{line}{tail}\n{caret}"
        return f"{self.name}:{number}:{offset - start + 1}", excerpt


class ScriptError(PlainError):
    """An error at an offset in a script. `within` adds the file, the line and an excerpt."""

    def __init__(self, message: str, offset: int, hint: str = "") -> None:
        super().__init__(message)
        self.message, self.offset, self.hint = message, offset, hint
        self.place = self.excerpt = ""

    def within(self, source: Source) -> ScriptError:
        self.place, self.excerpt = source.locate(self.offset)
        return self

    @property
    def headline(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message

    def __str__(self) -> str:
        return "\n".join(filter(None, [self.headline, self.excerpt, self.hint]))


class InvalidModel(ScriptError):
    """This part of a model was understood, and it is wrong. Other errors only mean unreadable."""
