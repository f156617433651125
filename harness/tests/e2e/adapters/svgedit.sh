#!/usr/bin/env bash
# In a real browser: a drag moves a shape, undo restores it, known bugs match their keys, and no
# request leaves the page.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../../tools/testing.sh"

exits 0 lockstep_on svgedit doctor
findings=$adapters/svgedit/findings
# One finding for each source of tags: the history, a drag and an exception.
exits 0 lockstep_on svgedit run "$here"/svgedit/{drag,commands,nested,skewed}.jsonl \
    "$findings"/{undo-loses-definition,drag-moves-pivot,ungroup-filter-none}.jsonl \
    --known "$adapters/svgedit/known.txt" --jobs 1
printed '4 held, 0 failed, 0 could not be run, 3 known'
for name in drag commands nested skewed; do
    printed "^ok .*/$name.jsonl"
done
exits 0 node "$here/svgedit/no-requests.mjs"

exits 2 env LOCKSTEP_CHROMIUM="$scratch/absent" "$adapters/svgedit/run"
printed 'Cannot find .*absent'
