#!/usr/bin/env bash
# Look-ups a second over HTTP and TCP, on a million segments. Needs the targets precedent and bench_load.
# Usage: bench/serve.sh DATA_FOLDER WORK_FOLDER [SECONDS]
# The memory in WORK_FOLDER is imported once and used again.
set -euo pipefail
(($# >= 2)) || { sed -n 2,4p "$0" >&2 && exit 2; }
scale=$1/scale work=$2 seconds=${3:-10}
build=$(cd "$(dirname "$0")/../build" && pwd)
precedent=("$build/precedent" --data "$work/data")

mkdir -p "$work"
if ! "${precedent[@]}" memories --json | grep -q '"name":"scale"'; then
  # The segments have no translations, so each is its own.
  xz -dc "$scale/segments.txt.xz" | tr '\t' ' ' | sed 's/.*/&\t&/' >"$work/pairs.tsv"
  "${precedent[@]}" import -m scale --from en --to de "$work/pairs.tsv"
  rm "$work/pairs.tsv"
fi

coproc server { exec "${precedent[@]}" serve --listen 127.0.0.1:0 --tcp 127.0.0.1:0 --json; }
pid=$!
trap 'kill "$pid" && wait "$pid"' EXIT
read -r addresses <&"${server[0]}"
[[ $addresses =~ :([0-9]+)\".*:([0-9]+)\" ]]
declare -A port=([http]=${BASH_REMATCH[1]} [tcp]=${BASH_REMATCH[2]})
until curl -sf --noproxy '*' -o /dev/null "http://127.0.0.1:${port[http]}/ready"; do sleep 0.2; done

for options in '"metric":"tm","limit":5' '"metric":"edit","limit":1'; do
  echo "$options"
  for protocol in tcp http; do
    "$build/bench/load" "$protocol" "${port[$protocol]}" scale "$scale/queries.txt" \
      "\"from\":\"en\",\"to\":\"de\",$options" "$seconds"
  done
done
grep VmHWM "/proc/$pid/status"
