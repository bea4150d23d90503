"""Input text: decoding it, and pointing at a place in it."""

from __future__ import annotations

import codecs
import io
import os
import stat
from collections.abc import Callable, Iterable, Iterator

from ..logic.errors import PlainError

SIZE_LIMIT = 256 * 2**20
_CHUNK = 2**20
_EXCERPT = 100

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    # The code page leaves five bytes undefined. They must stay distinct, or names would merge.
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error("smtlab-cp1252", _as_windows_1252)


def _decoder(start: bytes) -> codecs.IncrementalDecoder:
    encoding = next((name for mark, name in _MARKS if start.startswith(mark)), None)
    if encoding is None and start[:2].count(0) == 1:
        encoding = "utf-16-le" if start[0] else "utf-16-be"
    if encoding:
        return codecs.getincrementaldecoder(encoding)("replace")
    return codecs.getincrementaldecoder("utf-8")("smtlab-cp1252")


def _decode_chunks(chunks: Iterable[bytes]) -> Iterator[str]:
    decoder = None
    start = b""
    for chunk in chunks:
        if decoder is not None:
            yield decoder.decode(chunk)
        elif len(start := start + chunk) >= 4:
            decoder = io.IncrementalNewlineDecoder(_decoder(start), translate=True)
            yield decoder.decode(start).removeprefix("\ufeff")
            start = b""
    decoder = decoder or io.IncrementalNewlineDecoder(_decoder(start), translate=True)
    yield decoder.decode(start, final=True).removeprefix("\ufeff")


def decode(data: bytes) -> str:
    """Text with plain newlines from UTF-8, UTF-16 or UTF-32, or failing those Windows-1252."""
    return "".join(_decode_chunks([data]))


def _too_large(name: str) -> PlainError:
    return PlainError(f"{name} is larger than the limit of {SIZE_LIMIT >> 20} MiB")


class Source:
    """Named text that may still be arriving. `interactive` means that someone awaits replies."""

    def __init__(self, name: str, chunks: Iterable[str], interactive: bool = False) -> None:
        self.name = name
        self.interactive = interactive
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
        return cls("<stdin>", _decode_chunks(chunks), interactive=not redirected)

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
        lead = "…" * (first > start)
        margin = f"  {number} | "
        caret = " " * (len(margin) - 2) + "| " + " " * (len(lead) + offset - first) + "^"
        excerpt = f"{margin}{lead}{line}{'…' * (last < end)}\n{caret}"
        return f"{self.name}:{number}:{offset - start + 1}", excerpt


class ScriptError(PlainError):
    """A fault at some offset in a script. It names its place once `within` has the source."""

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
