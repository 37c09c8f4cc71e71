#!/usr/bin/env bash
# What each kind of rule adds to the decoder, with each setting tuned by itself.
#
#   bench/reordering.sh DATA [CORPUS...] [-- FLAGS OF bench/decoder]
#
# DATA holds parallel/. Of kyoto-ja-en, an even sample is used unless KYOTO_FLAGS says otherwise.
set -euo pipefail

data=${1:?usage: $0 DATA [office-en-zh|office-ja-zh|tatoeba-zh-en|tatoeba-ja-zh|kyoto-ja-en ...] [-- FLAGS]}
shift
corpora=()
while (($# > 0)) && [[ $1 != -- ]]; do
  corpora+=("$1")
  shift
done
(($# == 0)) || shift
((${#corpora[@]} > 0)) || corpora=(office-ja-zh tatoeba-ja-zh tatoeba-zh-en kyoto-ja-en)

settings=(
  "hierarchical=long-rules,treelets,roles"
  "phrases only=gaps,long-rules,treelets,roles"
  "with long rules=treelets,roles"
  "treelets alone=phrases,gaps,long-rules,roles"
  "treelets with roles=phrases,gaps,long-rules"
  "everything="
)

for corpus in "${corpora[@]}"; do
  flags=()
  case $corpus in
    office-*) prefix=$data/parallel/office-help/${corpus#office-}. ;;
    tatoeba-*) prefix=$data/parallel/$corpus/ ;;
    kyoto-ja-en)
      prefix=$data/parallel/kyoto-wiki-ja-en/
      read -ra flags <<<"${KYOTO_FLAGS---train-pairs 40000 --dev-pairs 300 --test-pairs 600}"
      ;;
    *) echo "unknown corpus $corpus" >&2 && exit 2 ;;
  esac
  echo "== $corpus"
  "$(dirname "$0")/../build/bench/decoder" "$prefix"train.tsv* "${prefix}dev.tsv" "${prefix}test.tsv" \
    --from "${corpus: -5:2}" --to "${corpus: -2}" --matching "${flags[@]}" "$@" --setting "${settings[@]}"
done
