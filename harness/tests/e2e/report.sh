#!/usr/bin/env bash
# Writes bundles of several kinds, and reads their pages in a real browser.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../tools/testing.sh"
[[ -n ${LOCKSTEP_CHROMIUM:-} ]] || need_command chromium chromium
need_packages "$adapters/svgedit"

exits 1 "$lockstep" run "$here"/report/{tour,hostile,render,crash}.jsonl --out "it's here"
exits 1 lockstep_on 'example --bug' run "$here/report/outside.jsonl" --out "it's here"
cp "$here/report/words.mjs" .
exits 1 "$lockstep" run "$here/report/words.jsonl" --target 'node words.mjs' --out "it's here"
exits 0 node "$here/report/read-pages.mjs" "$scratch/it's here"
