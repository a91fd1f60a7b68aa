#!/usr/bin/env bash
# Installs the last commit into empty projects, from `npm pack` and from a git URL, and has each serve a match
# under every rules version.
# The packed file is installed without scripts. A git install needs them, as it has to be built.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && git rev-parse --path-format=absolute --git-common-dir)
commit=$(git -C "$(dirname "$0")" rev-parse HEAD)
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$scratch"' EXIT

try() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  npm init --yes >/dev/null
  npm install --no-audit --no-fund "${@:2}"
  node node_modules/hogstep/bin/hogstep.js serve --port 0 --store store --speed 20 --log-level warn >address &
  server=$!
  until grep -q listening address; do kill -0 "$server" && sleep 0.2; done
  url=$(grep -o 'http.*' address)
  npx hogstep match --map Summit --hogs 2 --server "$url" --save a.hogreplay | tail -2
  node -e "fetch('$url/api/matches').then((answer) => answer.json()).then(({ length }) => process.exit(length - 1))"
  npx hogstep backup --store store backup.sqlite
  npx hogstep replay a.hogreplay | tail -1
  for module in node_modules/hogstep/rules/*.cjs; do
    npx hogstep match --rules "$(basename "$module" .cjs)" --max-ticks 10000 --server "$url" | tail -1
  done
  node --input-type=module -e "for (const entry of ['', '/server', '/client', '/bots']) await import('hogstep' + entry)"
  kill "$server" && wait "$server"
  server=
  echo "Installed from $1, it serves and plays."
}

git clone --quiet "$repository" "$scratch/clone" && cd "$scratch/clone" && git checkout --quiet "$commit"
npm ci --ignore-scripts --no-audit --no-fund
try pack "$scratch/clone/$(npm pack --silent | tail -1)" --ignore-scripts
try git "git+file://$repository#$commit"
