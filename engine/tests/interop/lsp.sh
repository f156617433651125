#!/usr/bin/env bash
# vscode-languageserver-textdocument applies the edits of Sruja patches to the same bytes as we do.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../tools/testing.sh"
need_packages "$here/lsp"

# One file has LF and one CRLF; both have astral characters before references. The third has a byte
# order mark and all three line ends, and its lone CR meets an LF when the relation between goes.
mkdir 'a model'
cp "$root"/scenarios/sruja/*.sruja 'a model'
printf '\xEF\xBB\xBFMill = system "𝕄" Mill -> Farm\r\n// é\rMill -> Market\r\n\n/* 🌾 */ Mill -> Radio' \
    >'a model/mill ü.sruja'

exits 0 node "$installed/compare.js" "$lockstep" 'a model' \
    '{"type":"rename","id":"Farm","to":"Estate"}' \
    '{"type":"rename","id":"Fleet.Tracker.Radio","to":"R"}' \
    '{"type":"add","parent":"Market","element":{"id":"Q","kind":"queue","title":"🧺"}}' \
    '{"type":"remove","id":"Farm","cascade":true}' \
    '{"type":"update","id":"Grower","field":"title","value":"🍐 \"Pear\""}' \
    '{"type":"move","id":"Farm.Pumps","parent":"Fleet"}' \
    '{"type":"move","id":"Fleet.Tracker","file":"new ü.sruja"}' \
    '{"type":"connect","from":"Mill","to":"Rider","label":"🍞"}' \
    '{"type":"disconnect","from":"Mill","to":"Market"}' \
    '{"type":"replace","id":"Market","with":[{"id":"Fair","kind":"system"}],"redirect":"Fair"}' \
    '{"type":"batch","patches":[{"type":"rename","id":"Mill","to":"M"},{"type":"move","id":"M","parent":"Farm"}]}'
printed '^11 patches and their inverses agree'
