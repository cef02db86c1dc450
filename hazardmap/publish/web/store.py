"""Where the page's data go: into the page while they fit, else into scripts beside it.

A page opened from disk may load scripts, but may not fetch files or read their pixels.
"""

import base64
import threading
import zlib
from pathlib import Path

FOLDER = "web"
PAGE_BYTES = 12_000_000
_CHUNK_NAME = "*.chunk.js"
_MARKUP_BYTES = 96  # around a chunk inside the page


def size_in_page(stream_bytes: int) -> int:
    return 4 * (stream_bytes + 2) // 3 + _MARKUP_BYTES


class Store:
    """Compressed chunks of bytes by name. Threads may share one."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder / FOLDER
        self.held: dict[str, str] = {}
        self.external = False
        self.checksum = 0
        self._held_bytes = 0
        self._lock = threading.Lock()
        self._remove_earlier_chunks()

    def put(self, name: str, content: bytes, beside: bool = False) -> None:
        """A chunk that is to lie ``beside`` the page goes in a file even if the others stay inside."""
        # Run lengths alone pack three times faster and a tenth larger, which suits a whole region.
        packer = zlib.compressobj(5, strategy=zlib.Z_RLE if self.external else zlib.Z_DEFAULT_STRATEGY)
        self.put_stream(name, packer.compress(content) + packer.flush(), beside, content)

    def put_stream(self, name: str, stream: bytes, beside: bool = False, content: bytes | None = None) -> None:
        """As `put`, of what zlib has compressed already."""
        packed = base64.b64encode(stream).decode("ascii")
        checksum = zlib.crc32(content or stream, zlib.crc32(name.encode()))
        with self._lock:
            self.checksum ^= checksum
            if not (self.external or beside):
                self.held[name] = packed
                self._held_bytes += size_in_page(len(stream))
                if self._held_bytes > PAGE_BYTES:
                    self.move_out()
                return
        self._write(name, packed)

    def move_out(self) -> None:
        """Keep all chunks, from now on too, in files."""
        for name, packed in self.held.items():
            self._write(name, packed)
        self.held = {}
        self.external = True

    def _write(self, name: str, packed: str) -> None:
        self.folder.mkdir(exist_ok=True)
        script = f'hazardmapChunk("{name}","{packed}");\n'
        (self.folder / _CHUNK_NAME.replace("*", name)).write_bytes(script.encode("ascii"))

    def _remove_earlier_chunks(self) -> None:
        for chunk in list(self.folder.glob(_CHUNK_NAME)):
            chunk.unlink()
        if self.folder.is_dir() and not any(self.folder.iterdir()):
            self.folder.rmdir()
