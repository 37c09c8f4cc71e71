"""Turns bracketed Chinese sentences into CoNLL-U. Usage: bracketed.py < IN.txt > OUT.conllu

A word is written form/tag, and punctuation alone. A phrase is written relation[...], with * before its head unless
it has one word. A word or phrase without a relation takes the usual one for its tag.
"""

import re
import sys
from typing import Iterator

from treebank import DEPREL, HEAD, ID, Row, write_sentence

# The universal tag, the treebank's own tag, and the usual relation.
TAGS = {
    "n": "NOUN NN nmod", "t": "NOUN NN nmod:tmod", "nr": "PROPN NNP nmod", "x": "X FW nmod",
    "r": "PRON PRP nsubj", "rd": "PRON PRD nsubj", "wh": "PRON WP obj",
    "dt": "DET DT det", "m": "NUM CD nummod", "q": "NOUN NNB clf",
    "v": "VERB VV advcl", "vm": "VERB VV mark", "a": "ADJ JJ amod", "d": "ADV RB advmod",
    "vc": "AUX VC cop", "md": "AUX MD aux", "as": "AUX AS aux", "bei": "AUX BB aux:pass",
    "p": "ADP IN case", "ba": "ADP BB case", "c": "CCONJ CC cc", "dc": "SCONJ RB mark",
    "de": "PART DEC case", "rel": "SCONJ DEC mark:rel", "ext": "PART DEV compound:ext", "y": "PART UH discourse",
    "。": "PUNCT . punct", "？": "PUNCT . punct", "！": "PUNCT . punct", "，": "PUNCT , punct",
    "“": "PUNCT `` punct", "”": "PUNCT '' punct", "-": "PUNCT HYPH punct",
}


def read_phrase(tokens: Iterator[str], rows: list[Row]) -> Row:
    """Appends the words up to the closing bracket, and returns their head."""
    members: list[Row] = []
    starred: list[Row] = []
    for token in tokens:
        if token == "]":
            break
        if token.endswith("["):
            member = read_phrase(tokens, rows)
            member[DEPREL] = token[:-1] or member[DEPREL]
        else:
            form, _, tag = token.removeprefix("*").partition("/")
            upos, xpos, relation = TAGS[tag or form].split()
            member = [str(len(rows) + 1), form, form, upos, xpos, "_", "0", relation, "_", "SpaceAfter=No"]
            rows.append(member)
        members.append(member)
        if token.startswith("*"):
            starred.append(member)
    (head,) = starred or members
    for member in members:
        if member is not head:
            member[HEAD] = head[ID]
    return head


def main() -> None:
    for line in sys.stdin:
        if line.strip() and not line.startswith("#"):
            rows: list[Row] = []
            read_phrase(iter(re.findall(r"[a-z:]*\[|\]|[^\s\]]+", line)), rows)[DEPREL] = "root"
            write_sentence(rows)


if __name__ == "__main__":
    main()
