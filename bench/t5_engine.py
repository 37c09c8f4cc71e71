#!/usr/bin/env python3
"""A T5 model behind LibreTranslate's protocol on loopback, which records its outputs and translates no text twice.

usage: bench/t5_engine.py RECORD [MODEL]

RECORD has a line for each text: target language, text and translation, with tabs between. MODEL is a folder from
`ct2-transformers-converter --model google-t5/t5-small --copy_files spiece.model --quantization int8`; without it, a
text that RECORD lacks is refused. The first line printed is the URL. POST /lines/LANGUAGE translates plain lines.
"""

import functools
import http.server
import importlib
import json
import sys
from pathlib import Path
from typing import Any

LANGUAGES = {"de": "German", "fr": "French", "ro": "Romanian"}
BATCH = 32


@functools.cache
def load(folder: str) -> tuple[Any, Any]:
    pieces = importlib.import_module("sentencepiece").SentencePieceProcessor(f"{folder}/spiece.model")
    return importlib.import_module("ctranslate2").Translator(folder, intra_threads=1), pieces


def translate(folder: str, target: str, texts: list[str]) -> list[str]:
    translator, pieces = load(folder)
    prompts = [pieces.encode(f"translate English to {LANGUAGES[target]}: {text}", out_type=str) for text in texts]
    results = translator.translate_batch([prompt + ["</s>"] for prompt in prompts], beam_size=1)
    return [pieces.decode([piece for piece in result.hypotheses[0] if piece != "<unk>"]) for result in results]


def serve(record: Path, model: str) -> None:
    lines = record.read_text().splitlines() if record.exists() else []
    known = {(target, text): output for target, text, output in (line.split("\t") for line in lines)}

    def look_up(target: str, texts: list[str]) -> list[str | None]:
        new = [text for text in texts if (target, text) not in known]
        for start in range(0, len(new) if model else 0, BATCH):
            with record.open("a") as file:
                for text, output in zip(new[start:], translate(model, target, new[start:start + BATCH])):
                    known[target, text] = output
                    print(target, text, output, sep="\t", file=file)
        return [known.get((target, text)) for text in texts]

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            body = self.rfile.read(int(self.headers["Content-Length"])).decode()
            if self.path.startswith("/lines/"):
                outputs = look_up(self.path.removeprefix("/lines/"), body.splitlines())
                reply = "".join(f"{output}\n" for output in outputs)
            else:
                request = json.loads(body)
                is_batch = isinstance(request["q"], list)
                outputs = look_up(request["target"], request["q"] if is_batch else [request["q"]])
                reply = json.dumps({"translatedText": outputs if is_batch else outputs[0]})
            self.send_response(400 if None in outputs else 200)
            self.end_headers()
            self.wfile.write(reply.encode())

        def log_message(self, *_: object) -> None:
            pass

    server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
    print(f"http://127.0.0.1:{server.server_port}", flush=True)
    server.serve_forever()


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    serve(Path(sys.argv[1]), sys.argv[2] if len(sys.argv) == 3 else "")
