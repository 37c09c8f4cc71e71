#!/bin/bash
# The share of a test file that `--only units` answers, and its chrF there beside the decoder's.
# Usage: unit_translation.sh TEST.tsv OPTION...
# The options name a trained pair, as in: --data DIR --from zh --to en
set -euo pipefail

test_file=$1
shift
precedent=${PRECEDENT:-build/precedent}
answered=$(mktemp)
trap 'rm -f "$answered"' EXIT

cut -f1 "$test_file" | "$precedent" translate --only units "$@" | paste - "$test_file" |
  awk -F'\t' '$1 != "" { print $2 "\t" $3 }' >"$answered"
echo "units answer $(wc -l <"$answered") of $(wc -l <"$test_file")"
for method in units decoder; do
  echo "$method, on those:"
  "$precedent" evaluate --only "$method" "$@" "$answered"
done
