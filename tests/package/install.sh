#!/usr/bin/env bash
# Usage: tests/package/install.sh [tarball|git]
#
# Installs the package into empty folders, from a tarball and from a git URL, and uses it there.
# It needs the network and builds the last commit from nothing, so it is not part of CI.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT

try_install() {
  echo "== npm install $2"
  cp -r "$checkout/tests/package/consumer" "$work/$1"
  cd "$work/$1"
  npm install --no-audit --no-fund "$2"

  echo "A & B" | npx costwise solve - --format svg | grep "<title>Expected cost 1.5"
  node script.js | grep "optimal 1.5"
  test -f node_modules/costwise/wasm/generated/types/index.d.ts

  mkfifo address
  node_modules/.bin/costwise serve --port 0 >address &
  server=$!
  read -r address <address
  node -e 'fetch(process.argv[1]).then((page) => page.text()).then(console.log)' "$address" |
    grep "<title>Costwise"
  kill "$server"
  server=
}

if [ "${1-}" != git ]; then
  (cd "$checkout" && npm pack --silent --pack-destination "$work")
  try_install from-tarball "$work"/costwise-*.tgz
fi
if [ "${1-}" != tarball ]; then try_install from-git "git+file://$checkout"; fi
echo "It works."
