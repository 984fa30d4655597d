#!/usr/bin/env bash
# Builds CrossDock with its pbm palette, starts a node on loopback, and drives it with the real pbm.
# It needs the Petabridge.Cmd packages and the pbm tool from nuget.org.
set -euo pipefail
cd "$(dirname "$0")/.."

port=${PORT:-14053} http=http://127.0.0.1:${HTTP_PORT:-18080} pbm_port=${PBM_PORT:-19110}
work=$(mktemp -d)
node=
trap '[ -z "$node" ] || { kill "$node"; wait "$node" || true; }; rm -rf "$work"' EXIT

dotnet publish src/CrossDock.Cli -c Release -p:WithPbm=true --artifacts-path "$work/build" -o "$work/app"
dotnet tool install pbm --tool-path "$work/tools"

crossdock=(dotnet "$work/app/crossdock.dll")
"${crossdock[@]}" node --port "$port" --http "$http" --store "$work/runs.db" --pbm-port "$pbm_port" &
node=$!
curl --silent --fail --retry 60 --retry-delay 1 --retry-all-errors "$http/health/ready" >/dev/null

# expect TEXT COMMAND...: the answer of pbm must hold the text.
expect() {
  local text=$1 answer
  shift
  answer=$(DOTNET_ROLL_FORWARD=Major timeout 120 "$work/tools/pbm" "127.0.0.1:$pbm_port" "$@" 2>&1) || true
  grep -qF -- "$text" <<<"$answer" || { echo "pbm $*: no '$text' in: $answer" >&2; exit 1; }
  echo "ok: pbm $*"
}

run=$("${crossdock[@]}" solve examples/paper-04.json --cluster "$http" --detach --time-limit 600)
expect "127.0.0.1:$port" cluster show
expect "127.0.0.1:$port" crossdock members
expect "$run" crossdock runs
expect paper-04 crossdock show -r "$run"
expect stopped crossdock stop -r "$run"
expect "$run" crossdock resume -r "$run" -t 3
expect ': done,' crossdock watch -r "$run"
expect runs cluster-sharding regions
expect nsga2 crossdock islands -r "$run"
expect hypervolume crossdock metrics -r "$run"
expect makespan crossdock front -r "$run"
expect 'no run' crossdock show -r 0000000000
echo 'The palette works.'
