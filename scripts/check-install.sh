#!/usr/bin/env bash
# scripts/check-install.sh [NODE]... Tries the last commit as users get it, outside the checkout: the README's
# first command in a clone, an install without scripts from `npm pack`, and one from a git URL. The installs run
# under each `node` program that is named, with the npm beside it. It needs redis-server and PostgreSQL.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && git rev-parse --path-format=absolute --git-common-dir)
commit=$(git -C "$(dirname "$0")" rev-parse HEAD)
folders=()
for node in "${@:-node}"; do folders+=("$(cd "$(dirname "$(command -v "$node")")" && pwd)"); done
export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false
scratch=$(mktemp -d)
trap 'for job in $(jobs -p); do kill -- "-$job"; done; wait; rm -rf "$scratch"' EXIT

# start LOG WORDS COMMAND... Runs a command in a process group of its own, until its output has those words.
start() {
  : >"$1"
  set -m
  "${@:3}" >"$1" 2>&1 </dev/null &
  started=$!
  set +m
  until grep -q "$2" "$1"; do
    kill -0 "$started" 2>/dev/null || { cat "$1"; return 1; }
    sleep 0.1
  done
}
stop() { kill -- "-$1" && { wait "$1" || true; }; }
free_port() { node -e "const s = net.createServer().listen(0, '127.0.0.1', () => s.close(console.log('%s', s.address().port)))"; }

start_stores() {
  local port programs as_owner=()
  port=$(free_port)
  start redis.log 'Ready to accept' redis-server --bind 127.0.0.1 --port "$port" --save ''
  redis=redis://127.0.0.1:$port

  # Debian keeps PostgreSQL's programs off the path, and they refuse to run as root.
  programs=$(dirname "$(command -v initdb || printf '%s\n' /usr/lib/postgresql/*/bin/initdb | tail -1)")
  mkdir postgres
  if [ "$(id -u)" = 0 ]; then
    chmod a+x . && chown nobody postgres
    as_owner=(setpriv --reuid nobody --regid "$(id -g nobody)" --clear-groups)
  fi
  port=$(free_port)
  "${as_owner[@]}" "$programs/initdb" -D postgres -U hogstep -A trust -E UTF8 --no-sync >/dev/null
  start postgres.log 'ready to accept' \
    "${as_owner[@]}" "$programs/postgres" -D postgres -h 127.0.0.1 -p "$port" -k '' -F -c lc_messages=C
  database=postgres://hogstep@127.0.0.1:$port/postgres
}

hogstep=node_modules/.bin/hogstep
serve() {
  start server.log 'is listening on' $hogstep serve --port 0 --speed 20 --log-level warn "$@"
  server=$started url=$(sed -n 's/.*is listening on //p' server.log)
}
get() { node -e "fetch('$url$1').then((answer) => (answer.ok ? answer.text() : process.exit(1))).then(console.log)"; }
play() { $hogstep match --map Summit --hogs 1 --server "$url" "$@" >match.log; }

# The match must come from the store, so it is asked of a later server, which gets the last two flags alone.
stores_a_match() {
  serve "$@"
  play --seed "$PWD" --save played.hogreplay
  until get '/api/matches?limit=1' >stored.json && grep -q Summit stored.json; do sleep 0.1; done
  stop "$server"
  serve "$@"
  get "/api/matches/$(node -p "require('./stored.json')[0].id")" >/dev/null
  $hogstep replay played.hogreplay >/dev/null
}

try() {
  cd "$(mktemp -d "$scratch/project.XXXX")"
  npm init --yes >/dev/null
  npm install --loglevel error "${@:2}" >/dev/null
  node --input-type=module -e "for (const entry of ['', '/server', '/client', '/bots']) await import('hogstep' + entry)"

  stores_a_match --store store
  for route in / /app.js /metrics /openapi.json; do get $route >/dev/null; done
  for module in node_modules/hogstep/rules/*.cjs; do play --rules "$(basename "$module" .cjs)" --max-ticks 10000; done
  $hogstep backup --store store backup.sqlite >/dev/null
  stop "$server"

  stores_a_match --redis "$redis" --database "$database"
  stop "$server"

  cp node_modules/hogstep/examples/bots/gunner.ts .
  start worker.log . $hogstep worker --redis "$redis" --workers 1 --bots gunner.ts
  $hogstep tournament --redis "$redis" --bots gunner.ts,level1 --games 2 --hogs 1 >/dev/null
  stop "$started"

  $hogstep new map mine >/dev/null
  $hogstep check mine >/dev/null
  echo "From $1, on Node $(node --version) and npm $(npm --version):" \
    "$(npm ls --all --parseable | tail -n +2 | wc -l) packages, $(du -sm node_modules | cut -f1) MB. All works."
}

# Only the server's declarations may need those of Node, as pino's do.
check_types() {
  local modules=$scratch/clone/node_modules
  local tsc=(node "$modules/typescript/bin/tsc" --noEmit --strict --module nodenext)
  printf "export * as %s from 'hogstep%s';\n" root '' client /client bots /bots >sdk.mts
  "${tsc[@]}" sdk.mts
  echo "export * from 'hogstep/server';" >server.mts
  "${tsc[@]}" --typeRoots "$modules/@types" --types node server.mts
  echo "The declarations pass the type checker."
}

git clone --quiet "$repository" "$scratch/clone" && cd "$scratch/clone" && git checkout --quiet "$commit"
SECONDS=0
npm install --cache "$scratch/cache" >/dev/null
HOGSTEP_PORT=0 start ../first.log 'is listening on' npm start
echo "With an empty cache, npm install && npm start listens after $SECONDS s."
stop "$started"
packed=$scratch/$(npm pack --silent --pack-destination "$scratch" | tail -1)

cd "$scratch" && start_stores
for folder in "${folders[@]}"; do
  PATH=$folder:$PATH try 'the packed file' --ignore-scripts "$packed"
  PATH=$folder:$PATH try 'a git URL' "git+file://$repository#$commit"
done
check_types
