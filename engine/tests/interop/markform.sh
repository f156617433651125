#!/usr/bin/env bash
# `markform` reads from our output the values that we set, and its example forms survive stress.
# Generated patches have the same effect in both, and patterns and URLs mean what they do to Node.
# SEED=N gives other cases, and EFFORT=N that many times more.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../tools/testing.sh"

need_packages "$here/markform"
exits 0 node "$installed/interoperate.js" "$lockstep" \
    "$root/scenarios/markform/tide-survey.form.md"
printed 'read back [0-9]{3,} values from 18 forms'

exits 0 node "$installed/differential.js" "$lockstep"
printed 'the result of [0-9]{3,}, had the same effect in [0-9]{3,}'

exits 0 node "$installed/javascript.js" "$lockstep"
printed 'Node agrees on [0-9]{4,} patterns and [0-9]{4,} URLs'

exits 0 "$lockstep" stress "$installed/node_modules/markform/examples" --runs 1 --steps 10 --jobs 1
printed '^17 runs'
