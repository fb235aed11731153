#!/usr/bin/env bash
# Installs express-lsp by both routes, and runs each binary far from the checkout.
# The git route installs the last commit, not uncommitted changes.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Both routes share the dependencies of the ordinary builds.
target=${CARGO_TARGET_DIR:-$checkout/target}

fail() {
  echo "install by $route: $1" >&2
  exit 1
}

frame() {
  printf 'Content-Length: %d\r\n\r\n%s' "${#1}" "$1"
}

# Hover on an IFC name shows that the glossary is inside the binary.
hover_session() {
  local document='"uri":"untitled:1"'
  local text='SCHEMA ifc4; ENTITY IfcWall; END_ENTITY; END_SCHEMA;'
  frame '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
  frame '{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{'"$document"',"languageId":"express","version":1,"text":"'"$text"'"}}}'
  frame '{"jsonrpc":"2.0","id":2,"method":"textDocument/hover","params":{"textDocument":{'"$document"'},"position":{"line":0,"character":22}}}'
  frame '{"jsonrpc":"2.0","id":3,"method":"shutdown"}'
}

try_binary() (
  binary=$scratch/$route/bin/express-lsp
  mkdir "$scratch/$route/work"
  cd "$scratch/$route/work"
  echo 'SCHEMA parts; ENTITY part; END_ENTITY; END_SCHEMA;' >parts.exp
  echo 'SCHEMA pumps; USE FROM parts; ENTITY pump; casing : part; END_ENTITY; END_SCHEMA;' >pumps.exp
  "$binary" check || fail "sound schemas did not pass"

  rm parts.exp
  status=0
  "$binary" check >report || status=$?
  [ "$status" = 1 ] || fail "a missing schema gave the exit code $status"
  grep -q 'pumps.exp:1:' report || fail "a missing schema was not reported"

  hover_session | "$binary" serve --stdio >answers || fail "the server did not end cleanly"
  grep -q '墙' answers || fail "hover gave no Chinese name"
)

route=path
cargo install --locked --quiet --target-dir "$target" --root "$scratch/$route" --path "$checkout"
try_binary

# This route compiles the project's own crates anew, which takes minutes when they are optimised.
route=git
cargo install --debug --locked --quiet --target-dir "$target" --root "$scratch/$route" \
  --git "file://$checkout" --rev "$(git -C "$checkout" rev-parse HEAD)"
try_binary

echo "Both install routes work."
