#!/usr/bin/env bash
# The example is sound, and its bug is found, shrunk and replayed.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../../tools/testing.sh"

exits 0 lockstep_on example doctor
exits 0 lockstep_on example stress --runs 1 --steps 100 --jobs 1
printed 'All invariants held'

exits 1 lockstep_on 'example --bug' stress --fail-fast --jobs 1 --out found
printed '(tree|anchors)/.*: [1-3] actions? in found/'
exits 1 lockstep_on 'example --bug' replay found/*/
printed 'Reproduced'
exits 0 lockstep_on example replay found/*/
