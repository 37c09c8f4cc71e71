"""Makes a word list for `analyser train --words`.

Usage: word_list.py wordnet FOLDER
       word_list.py cedict < cedict_ts.u8
"""

import re
import sys
from collections import defaultdict
from pathlib import Path

Labels = dict[str, set[str]]


def with_s(word: str) -> str:
    if re.search("[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if re.search("(s|x|z|ch|sh)$", word) else "s")


def wordnet_labels(folder: Path) -> Labels:
    """Parts of speech: in capitals for those attested in tagged text, and with s for an inflected form."""
    labels: Labels = defaultdict(set)
    for name, letter in (("noun", "n"), ("verb", "v"), ("adj", "a"), ("adv", "r")):
        for line in (folder / f"index.{name}").read_text().splitlines():
            cells = line.split()
            if line.startswith(" ") or not cells[0].isalpha() or len(cells[0]) > 12:
                continue
            attested = int(cells[5 + int(cells[3])]) > 0
            label = letter.upper() if attested else letter
            labels[cells[0]].add(label)
            if letter == "v" or (letter == "n" and (attested or len(cells[0]) < 8)):
                labels[with_s(cells[0])].add(label + "s")
    return labels


GLOSS_LABELS = (
    ("verb", r"to "),
    ("measure", r"classifier "),
    ("particle", r".*particle"),
    ("adverb", r"\w+ly$"),
    ("adjective", r"\w+(ous|ful|ive|less|able|ible|al|ic|ant|ent|ed|[^aeiot]y)$"),
    ("noun", r"CL:|.*(tion|ment|ness|ity|ism|ist|er|or|ance|ence)$"),
)


def cedict_labels() -> Labels:
    """The dictionary gives no parts of speech, but the form of its English glosses hints at them."""
    labels: Labels = defaultdict(set)
    for line in sys.stdin:
        entry = re.match(r"\S+ (\S+) \[(.*?)\] /(.*)/", line)
        if not entry or len(entry[1]) > 4:
            continue
        word, pinyin, glosses = entry.groups()
        if pinyin[0].isupper():
            labels[word].add("surname" if glosses.startswith("surname") else "name")
            continue
        senses = [re.sub(r"\(.*?\)", "", sense).strip() or sense for sense in re.split("[/;]", glosses)]
        found = {next((label for label, form in GLOSS_LABELS if re.match(form, sense)), "other") for sense in senses}
        labels[word] |= found - {"other"} if "verb" not in found and len(found) > 1 else found
    return labels


def main() -> None:
    labels = wordnet_labels(Path(sys.argv[2])) if sys.argv[1] == "wordnet" else cedict_labels()
    for word in sorted(labels):
        print(word, " ".join(sorted(labels[word])), sep="\t")


if __name__ == "__main__":
    main()
