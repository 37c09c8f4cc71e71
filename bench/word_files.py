#!/usr/bin/env python3
"""Whether Word files look the same in LibreOffice after a trip through Precedent, and open once translated.

usage: bench/word_files.py PROGRAM FOLDER

Each .docx of FOLDER is written back three times: with no targets, with each source as its own target, and with made-up
targets that have their tags in reverse. It needs soffice and pdftoppm. Pages are compared pixel by pixel.
"""

import base64
import http.client
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from serving import serving


def post(address: str, path: str, body: bytes) -> bytes:
    connection = http.client.HTTPConnection(address)
    connection.request("POST", f"/v1/documents/{path}", body, {"Content-Type": "application/octet-stream"})
    response = connection.getresponse()
    if response.status != 200:
        raise RuntimeError(response.read().decode())
    return response.read()


def made_up(markup: str) -> str:
    """Other words, with the outermost pieces in reverse order."""
    pieces, depth = [""], 0
    for token in re.findall(r"<[^>]*>|[^<]+", markup):
        depth += 1 if token.startswith("<g") else -1 if token == "</g>" else 0
        pieces[-1] += token if token.startswith("<") else " Übersetzt &amp; 译文 "
        if depth == 0:
            pieces.append("")
    return "".join(reversed(pieces)).strip()


def pages_of(pdf: Path) -> bytes:
    return subprocess.run(["pdftoppm", "-r", "60", "-gray", pdf], check=True, capture_output=True).stdout


def main(program: str, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        scratch.chmod(0o755)
        files = sorted(folder.glob("*.docx"))
        counts = {}
        with serving([program, "--data", f"{scratch}/store"]) as server:
            for file in files:
                segments = json.loads(post(server.http, "segments?from=en", file.read_bytes()))["segments"]
                sources = [segment["source"] for segment in segments]
                counts[file] = len(sources)
                (scratch / f"{file.stem}.before.docx").write_bytes(file.read_bytes())
                for way, targets in (("none", []), ("same", sources), ("other", [made_up(one) for one in sources])):
                    bundled = {"name": file.name, "content": base64.b64encode(file.read_bytes()).decode(),
                               "targets": [{"segment": i, "target": target} for i, target in enumerate(targets)]}
                    written = post(server.http, "write?from=en&to=de", json.dumps({"files": [bundled]}).encode())
                    (scratch / f"{file.stem}.{way}.docx").write_bytes(written)
        subprocess.run(["soffice", f"-env:UserInstallation=file://{scratch}/office", "--headless", "--convert-to",
                        "pdf", "--outdir", scratch, *scratch.glob("*.docx")], check=True, capture_output=True)
        print("File\tSegments\tUntranslated: same pages\tRewritten: same pages\tTranslated: opens, and shows it")
        for file in files:
            before, none, same, other = (scratch / f"{file.stem}.{way}.pdf"
                                         for way in ("before", "none", "same", "other"))
            shown = subprocess.run(["pdftotext", other, "-"], capture_output=True, text=True).stdout
            print(file.name, counts[file], pages_of(none) == pages_of(before), pages_of(same) == pages_of(before),
                  "Übersetzt" in shown, sep="\t")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]))
