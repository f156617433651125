#!/usr/bin/env bash
# What Lockstep writes, and what it wrote in format version 1, fits the JSON Schemas.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../tools/testing.sh"
ensure python3-jsonschema:file:/usr/bin/jsonschema

# fits STATUS SCHEMA FILE...
fits() {
    local status=$1 schema=$root/schemas/$2.schema.json
    shift 2
    exits "$status" /usr/bin/jsonschema "${@/#/--instance=}" "$schema"
}

# lines_of NAME: puts each distinct line of standard input in a file NAME-*.
lines_of() {
    sort -u | split --lines=1 --suffix-length=4 - "$1-"
}

old=$root/harness/tests/version1
faulty=(stress "$root/scenarios/stage.svg" --fault silent-removal --runs 1 --jobs 1 --json)
echo '*/*/*' >known.txt
"$lockstep" "${faulty[@]}" --out failed >summary-failed.json || (($? == 1))
"$lockstep" "${faulty[@]}" --known known.txt >summary-known.json || (($? == 2))
"$lockstep" stress --runs 1 --steps 12 --jobs 1 --keep seeds --json >summary-held.json
exits 0 "$lockstep" corpus add failed/silent-removal-*
for script in "$root"/scenarios/patches/{group-and-ungroup,reorder-indented,props-and-text}.jsonl; do
    exits 0 "$lockstep" run "$script" --patches "${script##*/}.patches"
done

scripts=(failed/silent-removal-*/*.jsonl seeds/*.jsonl "$old"/*/*.jsonl)
head --quiet --lines=1 "${scripts[@]}" | lines_of header
tail --quiet --lines=+2 "${scripts[@]}" | lines_of action
cat ./*.patches | lines_of cycle
fits 0 script-header header-*
fits 0 script-action action-*
fits 0 patches cycle-*
fits 0 summary summary-*
fits 0 manifest failed/silent-removal-*/manifest.json "$old/bundle/manifest.json"

echo '{"do":"click","at":[1,2],"id":"both"}' >wrong.json
fits 1 script-action wrong.json
printed 'is not valid under any'
