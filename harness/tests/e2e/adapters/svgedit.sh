#!/usr/bin/env bash
# In a real browser: a drag moves a shape, undo restores it, and no request leaves the page.
set -euo pipefail
# shellcheck source=tools/adapters/tests/common.sh
source "$(dirname "$0")/common.sh"

exits 0 lockstep_on svgedit doctor
exits 0 lockstep_on svgedit run "$adapters"/tests/{drag,commands,nested}.jsonl
exits 0 node "$adapters/tests/no-requests.js"

exits 2 env LOCKSTEP_CHROMIUM="$scratch/absent" "$adapters/svgedit/run"
printed 'Cannot find .*absent'
