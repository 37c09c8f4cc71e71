#!/usr/bin/env bash
# Scores an outside engine, the memory, and the two together, by match band.
#
#   bench/engine.sh DATA RECORD [MODEL]
#
# DATA holds parallel/. RECORD and MODEL are those of bench/t5_engine.py, which PYTHON runs. Each corpus is tried with
# its first 2,000 pairs as the memory, and with all. With DEFAULTS set, `train` does not see the engine. STORES is a
# folder to keep the memories in; one that is trained there already is not trained again.
set -euo pipefail

if (($# < 2)); then
  echo "usage: $0 DATA RECORD [MODEL]" >&2
  exit 2
fi
data=$1
bench=$(dirname "$0")
program=${PRECEDENT:-$bench/../build/precedent}
scratch=$(mktemp -d)
coproc engine { exec "${PYTHON:-python3}" "$bench/t5_engine.py" "${@:2}"; }
server=$!
trap 'kill "$server"; rm -rf "$scratch"' EXIT
read -r url <&"${engine[0]}"

measure() {
  local corpus=$1 scored=$data/parallel/$2 pairs=$3
  local store=${STORES:-$scratch}/$pairs
  local flags=(--data "$store" -m "$corpus" --from en --to "${corpus: -2}" --threads "${THREADS:-1}")
  local asked=(--engine "libretranslate=$url" --engine-timeout 600)
  local train_flags=${asked[*]}
  [[ -z ${DEFAULTS:-} ]] || train_flags=
  mkdir -p "$store"
  STORE=$store PAIRS=$pairs TRAIN_ONLY=1 TRAIN_FLAGS=$train_flags "$bench/translation.sh" "$data" "$corpus"

  # The baseline is what the engine says by itself, before any check or repair.
  cut -f1 "$scored" | curl --silent --fail --noproxy '*' --data-binary @- "$url/lines/${corpus: -2}" >"$scratch/engine.txt"
  echo "-- the memory alone, against the engine alone"
  "$program" evaluate "${flags[@]}" --against "$scratch/engine.txt" "$scored"
  echo "-- the two together, against the engine alone"
  "$program" evaluate "${flags[@]}" "${asked[@]}" --against "$scratch/engine.txt" "$scored"
}

for pairs in 2000 0; do
  measure office-en-de "office-help/en-de.${SPLIT:-test}.tsv" "$pairs"
  measure laws-en-fr "laws-en-fr/${SPLIT:-test}.tsv" "$pairs"
done
