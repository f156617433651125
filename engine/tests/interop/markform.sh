#!/usr/bin/env bash
# `markform` reads from our output the values that we set, and its example forms survive stress.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../tools/testing.sh"

need_packages "$here/markform"
exits 0 node "$installed/interoperate.js" "$lockstep" \
    "$root/scenarios/markform/tide-survey.form.md"
printed 'read back [0-9]{3,} values from 18 forms'

exits 0 "$lockstep" stress "$installed/node_modules/markform/examples" --runs 1 --steps 10 --jobs 1
printed '^17 runs'
