"""Checks the ad-hoc signature of a thin 64-bit Mach-O file, without which macOS on ARM loads no library."""

import hashlib
import struct
import sys
from pathlib import Path

# As in Apple's mach-o/loader.h and kern/cs_blobs.h.
HEADER_BYTES = 32
LC_CODE_SIGNATURE = 0x1D
CODE_DIRECTORY = 0xFADE0C02
HASHES = {1: "sha1", 2: "sha256"}


def signature_offset(file: bytes) -> int:
    at = HEADER_BYTES
    for _ in range(struct.unpack_from("<I", file, 16)[0]):
        command, size = struct.unpack_from("<II", file, at)
        if command == LC_CODE_SIGNATURE:
            return int(struct.unpack_from("<I", file, at + 8)[0])
        at += size
    sys.exit("it has no signature")


def check_directory(file: bytes, at: int, signed: int) -> None:
    hashes, _, _, pages, limit, size, kind, _, page_bits = struct.unpack_from(
        ">5I4B", file, at + 16
    )
    if limit != signed or pages << page_bits < limit:
        sys.exit("the signature does not cover the file")
    for page in range(pages):
        content = file[page << page_bits : min(limit, (page + 1) << page_bits)]
        stored = at + hashes + page * size
        if (
            hashlib.new(HASHES[kind], content).digest()[:size]
            != file[stored : stored + size]
        ):
            sys.exit(f"page {page} has changed since it was signed")


def main() -> None:
    file = Path(sys.argv[1]).read_bytes()
    start = signature_offset(file)
    count = struct.unpack_from(">I", file, start + 8)[0]
    blobs = [
        start + struct.unpack_from(">I", file, start + 16 + 8 * k)[0]
        for k in range(count)
    ]
    directories = [
        at for at in blobs if struct.unpack_from(">I", file, at)[0] == CODE_DIRECTORY
    ]
    if not directories:
        sys.exit("the signature lists no pages")
    for at in directories:
        check_directory(file, at, start)


if __name__ == "__main__":
    main()
