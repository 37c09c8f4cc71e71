#!/usr/bin/env bash
# The language model's perplexity beside IRSTLM's, on the English side of a corpus.
#
#   bench/perplexity.sh DATA [IRSTLM_BIN]
#
# Test sentences with unknown words are left out, as the two programs price those differently.
set -euo pipefail

data=${1:?usage: $0 DATA [IRSTLM_BIN]}
irstlm=${2:-/usr/lib/irstlm/bin}
program=$(dirname "$0")/../build/bench/perplexity
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

english_words() {
  xzcat -f "$1" | cut -f2 | LC_ALL=C tr '[:upper:]' '[:lower:]' | LC_ALL=C tr -cs 'a-z0-9\n' ' ' | awk 'NF { $1 = $1; print }'
}

english_words "$data/parallel/tatoeba-zh-en/train.tsv.xz" >"$scratch/train"
english_words "$data/parallel/tatoeba-zh-en/test.tsv" |
  awk 'NR == FNR { for (i = 1; i <= NF; i++) known[$i]; next }
       { for (i = 1; i <= NF; i++) if (!($i in known)) next; print }' "$scratch/train" - >"$scratch/test"
for part in train test; do
  sed 's|.*|<s> & </s>|' "$scratch/$part" >"$scratch/$part.marked"
done

# Both IRSTLM's model and ours are scored by compile-lm.
score_arpa() { "$irstlm/compile-lm" "$1" --eval="$scratch/test.marked" 2>/dev/null | grep -o ' PP=[0-9.]*' | cut -d= -f2; }

echo "$(wc -l <"$scratch/test") sentences"
echo "Precedent: $("$program" "$scratch/train" "$scratch/test" "$scratch/ours.arpa")"
echo "Precedent's ARPA file, scored by IRSTLM: $(score_arpa "$scratch/ours.arpa")"
"$irstlm/tlm" -tr="$scratch/train.marked" -n=4 -lm=ikn -ps=no -o="$scratch/theirs.arpa" &>/dev/null
echo "IRSTLM, improved Kneser-Ney: $(score_arpa "$scratch/theirs.arpa")"
