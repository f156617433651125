#!/usr/bin/env bash
# The harness finds the renderer's known bug by itself, and no other once that is repaired.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../../tools/testing.sh"

scenarios=$root/scenarios/patches
echo '<svg><rect id="a" width="9" height="9"/><g id="b"/><g id="c"/><g id="d"/></svg>' >list.svg
exits 1 lockstep_on hypen stress list.svg --runs 200 --steps 40 --fail-fast --jobs 1 --out found
printed 'another order, after: \{"type":"move".*"beforeId":null\}'
printed 'mutations/renderer-order/[a-z]+ \[mutations:renderer-order[^]]*\]: [1-3] actions?'
exits 2 "$lockstep" replay found/mutations-*
printed 'recorded from the editor "hypen"'

findings=$adapters/hypen/findings
exits 0 lockstep_on 'hypen --mend-moves' run "$findings" "$scenarios" found/*/script.jsonl --jobs 1
exits 1 node "$findings/move-to-end.js"
printed 'the page reads "ab"'
