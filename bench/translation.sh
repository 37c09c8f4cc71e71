#!/usr/bin/env bash
# Imports, trains and evaluates each corpus through the real commands, in a store of its own.
#
#   bench/translation.sh DATA [CORPUS...]
#
# DATA holds parallel/. THREADS sets --threads (default 1), SEED that of tuning (default 1), SPLIT the file to
# score (default test), and STORE a data folder to keep; a memory that is trained there already is not trained again.
# METHODS names those to score alone (default "match repair examples units"). PAIRS takes only so many training
# pairs, from the start, and TRAIN_FLAGS is passed to `train`. With TRAIN_ONLY set, nothing is scored.
set -euo pipefail

if (($# == 0)); then
  echo "usage: $0 DATA [office-en-zh|office-ja-zh|office-en-de|laws-en-fr|tatoeba-zh-en|tatoeba-ja-zh|kyoto-ja-en ...]" >&2
  exit 2
fi
data=$1
shift
(($# > 0)) || set -- office-en-zh office-ja-zh tatoeba-zh-en tatoeba-ja-zh office-en-de laws-en-fr

program=${PRECEDENT:-$(dirname "$0")/../build/precedent}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
store=${STORE:-$scratch/store}

prefix_of() {
  case $1 in
    office-*) echo "$data/parallel/office-help/${1#office-}." ;;
    tatoeba-* | laws-*) echo "$data/parallel/$1/" ;;
    kyoto-ja-en) echo "$data/parallel/kyoto-wiki-ja-en/" ;;
    *) echo "unknown corpus $1" >&2 && return 2 ;;
  esac
}

measure() {
  local corpus=$1 prefix
  prefix=$(prefix_of "$corpus")
  local store_flags=(--data "$store" -m "$corpus")
  local flags=("${store_flags[@]}" --from "${corpus: -5:2}" --to "${corpus: -2}" --threads "${THREADS:-1}")
  local scored=$prefix${SPLIT:-test}.tsv

  echo "== $corpus"
  if [[ -z $("$program" models "${store_flags[@]}" --json 2>/dev/null) ]]; then
    xz --decompress --force --stdout "$prefix"train.tsv* | awk -v most="${PAIRS:-0}" '!most || NR <= most' >"$scratch/train.tsv"
    "$program" import "${flags[@]}" "$scratch/train.tsv"
    read -ra train_flags <<<"${TRAIN_FLAGS:-}"
    time "$program" train "${flags[@]}" --dev "${prefix}dev.tsv" --seed "${SEED:-1}" "${train_flags[@]}"
  fi
  [[ -z ${TRAIN_ONLY:-} ]] || return 0
  echo "-- the decoder alone"
  "$program" evaluate "${flags[@]}" --only decoder -o "$scratch/decoder.txt" "$scored"
  for method in ${METHODS-match repair examples units}; do
    echo "-- $method alone, against the decoder"
    "$program" evaluate "${flags[@]}" --only "$method" --against "$scratch/decoder.txt" "$scored"
  done
  echo "-- the cascade, against the decoder"
  "$program" evaluate "${flags[@]}" --against "$scratch/decoder.txt" "$scored"
}

for corpus in "$@"; do
  measure "$corpus"
done
