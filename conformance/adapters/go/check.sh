#!/usr/bin/env bash
# Checks and builds the Go adapter, and runs `pdp test` on it. Arguments go to `pdp test`.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../../.." && pwd)
libraries=${GO_LIBRARIES:-/usr/share/gocode}

fail() { printf '%s\n' "$1" >&2; exit 2; }
command -v go >/dev/null || fail "Go is missing. On Debian: apt-get install golang-go"
[ -d "$libraries/src/github.com/cloudflare/circl" ] ||
  fail "CIRCL is not in $libraries. On Debian: apt-get install golang-github-cloudflare-circl-dev"
[ -f "$root/dist/conformance/cli/main.js" ] || fail 'The runner is not built. Run "npm ci".'

unformatted=$(gofmt -l "$here")
[ -z "$unformatted" ] || fail "Run gofmt -w on: $unformatted"

# Debian ships Go libraries as a GOPATH, so the sources go into one too, under their import path.
build=$here/.build
rm -rf "$build/src"
mkdir -p "$build/src/pdp"
cp -R "$here"/* "$build/src/pdp"
export GO111MODULE=off GOPATH=$build:$libraries CGO_ENABLED=0
go vet pdp/...
go build -o "$build/go-adapter" pdp

adapter=$(printf '%q %q' "$build/go-adapter" "$root/schemas")
exec node "$root/dist/conformance/cli/main.js" test --adapter "$adapter" "$@"
