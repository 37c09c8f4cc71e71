#!/usr/bin/env bash
# The time that cdec and `--only decoder` take for the same sentences of office-help en-zh, on one thread.
#
#   bench/cdec.sh DATA CDEC_BUILD STORE [SENTENCES]
#
# CDEC_BUILD holds its programs, at any depth. STORE is a data folder that bench/translation.sh has trained.
# cdec gets Precedent's words and untuned weights, so only its time counts, less that of loading.
set -euo pipefail
(($# >= 3)) || { sed -n 2,7p "$0" >&2 && exit 2; }
corpus=$1/parallel/office-help/en-zh
cdec_build=$2
precedent=("${PRECEDENT:-$(dirname "$0")/../build/precedent}" --data "$3" --threads 1)
sentences=${4:-200}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export OMP_NUM_THREADS=1

peer() { "$(find "$cdec_build" -type f -executable -name "$1" | head -n 1)" "${@:2}"; }

words() { # LANGUAGE
  "${precedent[@]}" parse --lang "$1" | awk -F'\t' '
    NF == 10 { gsub(/[][| ]/, "_", $2); line = line (line == "" ? "" : " ") tolower($2) }
    NF == 0 && line != "" { print line; line = "" }'
}

awk -v step="$(($(wc -l <"$corpus.test.tsv") / sentences))" 'NR % step == 0' "$corpus.test.tsv" >"$work/test.tsv"
cut -f1 "$work/test.tsv" | words en >"$work/test"
xzcat "$corpus.train.tsv.xz" | cut -f1 | words en >"$work/source"
xzcat "$corpus.train.tsv.xz" | cut -f2 | words zh >"$work/target"
[[ $(wc -l <"$work/source") == $(wc -l <"$work/target") ]]
paste "$work/source" "$work/target" | sed 's/\t/ ||| /' >"$work/bitext"

{
  peer fast_align -i "$work/bitext" -d -o -v >"$work/forward"
  peer fast_align -i "$work/bitext" -d -o -v -r >"$work/backward"
  peer atools -i "$work/forward" -j "$work/backward" -c grow-diag-final-and >"$work/links"
  peer lmplz -o 4 -S 1G <"$work/target" >"$work/arpa"
  peer build_binary "$work/arpa" "$work/lm"
  peer run_extractor -b "$work/bitext" -a "$work/links" -g "$work/grammars" <"$work/test" >"$work/test.sgm"
} 2>"$work/log" >/dev/null

printf '%s\n' formalism=scfg add_pass_through_rules=true cubepruning_pop_limit=200 \
  feature_function=WordPenalty "feature_function=KLanguageModel $work/lm" >"$work/ini"
printf '%s\n' 'CountEF 0.1' 'EgivenFCoherent -0.1' 'Glue 0.01' 'IsSingletonF -0.01' 'IsSingletonFE -0.01' \
  'LanguageModel 0.3' 'LanguageModel_OOV -1' 'MaxLexFgivenE -0.1' 'MaxLexEgivenF -0.1' 'PassThrough -0.1' \
  'SampleCountF -0.1' 'WordPenalty -0.5' >"$work/weights"
decode() { { time peer cdec --quiet -c "$work/ini" -w "$work/weights" <"$1" &>/dev/null; } 2>&1; }
TIMEFORMAT=%R
loading=$(decode /dev/null)
decoding=$(decode "$work/test.sgm")
extraction=$(sed -nE 's/^Overall extraction step took ([0-9.]+) seconds/\1/p' "$work/log")
awk -v extraction="$extraction" -v decoding="$decoding" -v loading="$loading" 'END {
  printf "cdec, %d sentences: %.0f ms for rules and %.0f ms for the search\n",
    NR, 1000 * extraction / NR, 1000 * (decoding - loading) / NR }' "$work/test"
"${precedent[@]}" evaluate -m office-en-zh --from en --only decoder "$work/test.tsv" | tail -n 1
