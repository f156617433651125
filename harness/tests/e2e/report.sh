#!/usr/bin/env bash
# Writes bundles of several kinds, and reads their pages in a real browser.
set -euo pipefail
# shellcheck source=tools/adapters/tests/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tools/adapters/install.sh
source "$adapters/install.sh"
[[ -n ${LOCKSTEP_CHROMIUM:-} ]] || need_command chromium chromium
need_packages "$adapters/svgedit"

exits 1 "$lockstep" run "$adapters"/tests/report/{tour,hostile,render,crash}.jsonl --out "it's here"
exits 1 lockstep_on 'example --bug' run "$adapters/tests/report/outside.jsonl" --out "it's here"
exits 0 node "$adapters/tests/report/read-pages.js" "$scratch/it's here"
