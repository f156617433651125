#!/usr/bin/env bash
# The recipe in docs/reproducing.md, as it is written there, finds the commit that broke an editor. It
# gets past commits that do not build, and ones whose adapter does not start.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../tools/testing.sh"
need_command git git
need_command make make
need_command node nodejs

recipe=$(sed -n '/^git bisect start/,/^git bisect reset/p' "$root/docs/reproducing.md")
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1 LC_ALL=C
mkdir bin editor
ln -s "$lockstep" bin/lockstep
PATH=$scratch/bin:$PATH
cd editor
git init -q
cp "$adapters/example/adapter.mjs" .

# commit SUBJECT BUILD-COMMAND ADAPTER-COMMAND
commit() {
    printf 'all:\n\t%s\n\tcp launcher adapter\n' "$2" >Makefile
    printf '#!/bin/sh\n# %s\n%s\n' "$1" "$3" >launcher
    chmod +x launcher
    git add Makefile launcher adapter.mjs
    git -c user.name=test -c user.email=test@example.invalid commit -qm "$1"
}

commit 'release' true 'exec node adapter.mjs'
git tag v1.0
for number in 1 2; do
    commit "does not start $number" true 'exit 3'
    commit "does not build $number" false 'exec node adapter.mjs'
done
commit 'sound' true 'exec node adapter.mjs'
commit 'the culprit' true 'exec node adapter.mjs --bug'
commit 'later' true 'exec node adapter.mjs --bug'

exits 0 make
printf '%s\n' '{"lockstep":1,"source":"<a>x</a>"}' '{"do":"type","offset":4,"text":"<b/>"}' >../s.jsonl
exits 1 lockstep run ../s.jsonl --target ./adapter --out ../found
mv ../found/*-s ../bundle

exits 0 sh -ec "$recipe"
printed "$(git log -1 --format=%H --grep='the culprit') is the first bad commit"
printed '^make.*Error 1'
printed '^lockstep: --target'
