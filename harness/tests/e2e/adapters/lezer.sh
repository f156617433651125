#!/usr/bin/env bash
# Lezer reuses nodes, has its known bug, and has no other in a short campaign.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../../tools/testing.sh"

exits 0 lockstep_on lezer doctor
exits 0 lockstep_on 'lezer --strict-context 2>>log' stress --runs 1 --steps 40 --jobs 1
exits 0 cat log
printed 'Reused nodes in [0-9]{3,} of'

findings=$adapters/lezer/findings
exits 0 lockstep_on lezer run "$findings" --known "$adapters/lezer/known.txt"
printed '^known .*stale-close-tag'
printed '^known .*stale-error'
printed '1 held, 0 failed'
exits 0 lockstep_on 'lezer --strict-context' run "$findings"
# A tree that differs for another reason is not taken for the known bug.
exits 1 lockstep_on 'lezer --recovery' run "$findings/recovery-differs.jsonl" \
    --known "$adapters/lezer/known.txt"

exits 1 node "$findings/stale-close-tag.js"
printed 'a CloseTag in a fresh parse, and a MismatchedCloseTag'
exits 1 node "$findings/stale-error.js"
printed '1 in a fresh parse, and 0'

exits 2 "$adapters/lezer/run" --min-gap wide
printed 'min-gap takes a number'
