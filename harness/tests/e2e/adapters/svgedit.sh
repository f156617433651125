#!/usr/bin/env bash
# In a real browser: a drag moves a shape, undo restores it, and no request leaves the page.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../../tools/testing.sh"

exits 0 lockstep_on svgedit doctor
exits 0 lockstep_on svgedit run "$here"/svgedit/{drag,commands,nested}.jsonl
exits 0 node "$here/svgedit/no-requests.mjs"

exits 2 env LOCKSTEP_CHROMIUM="$scratch/absent" "$adapters/svgedit/run"
printed 'Cannot find .*absent'
