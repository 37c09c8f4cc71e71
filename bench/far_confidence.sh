#!/usr/bin/env bash
# Whether confidence stays true far from a memory's subject: the office en-zh memory translates the English of
# tatoeba and of NTREX's news. Prints the confidence and the chrF of each fifth.
#
#   bench/far_confidence.sh DATA STORE
#
# STORE is a data folder in which bench/translation.sh has trained office-en-zh.
set -euo pipefail

data=${1:?usage: $0 DATA STORE}
store=${2:?usage: $0 DATA STORE}
program=${PRECEDENT:-$(dirname "$0")/../build/precedent}
reversed=$(mktemp --suffix .tsv)
trap 'rm -f "$reversed"' EXIT

for file in tatoeba-zh-en/test.tsv ntrex/zh-en.tsv; do
  echo "== $file"
  awk -F '\t' '{ print $2 "\t" $1 }' "$data/parallel/$file" >"$reversed"
  "$program" evaluate --data "$store" -m office-en-zh --from en --to zh --threads "${THREADS:-1}" "$reversed" |
    grep -E '^(Group|all|quintile)'
done
