#!/usr/bin/env bash
# No command lets a file's name drive the terminal or forge a line, and printed commands still work.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../tools/testing.sh"

name=$'n\e[2J\nFORGED\xe2\x80\xae'
mkdir "$name" "$name/"{scripts,seeds,model}
cd "$name"
folder=../$name

# shows_name ARGUMENT...: the command prints the name, and only ever escaped.
shows_name() {
    output=$("$lockstep" "$@" 2>&1) || true
    if LC_ALL=C grep -qE $'\e|^FORGED|\xe2\x80\xae' <<<"$output"; then
        output=$(cat -v <<<"$output")
        fail "$1 printed the name as it is"
    fi
    printed 'n\\u001b\[2J\\nFORGED\\u202e|n\\033\[2J\\012FORGED'
}

header='{"lockstep":1,"canvas":[8,8],"source":"<svg><rect fill=\"red\"/></svg>"'
removal='{"do":"replace","find":" fill=\"red\"","text":""}'
echo "$header}" >"scripts/$name.ok.jsonl"
echo "$header"',"known":"a/b/c"}' >"scripts/$name.fixed.jsonl"
printf '%s\n' "$header"',"known":"expect/*/*"}' '{"expect":"source","is":""}' >"scripts/$name.known.jsonl"
printf '%s\n' "$header}" '{"do":"select","ids":["none"]}' >"scripts/$name.wrong.jsonl"
printf '%s\n' "$header"',"fault":"silent-removal"}' "$removal" >"$name.jsonl"
echo 'x/y/z' >"$name.txt"
echo '<svg><rect width="?"/></svg>' >"$name.svg"
echo '<svg>' >"$name.bad.svg"
echo '[{}]' >"$name.json"
echo '{% form %}' >"$name.form.md"
echo 'A = }' >"model/$name.sruja"

shows_name run scripts --known "$name.txt" --jobs 1
shows_name run "$name.jsonl" --out "$folder/found"
bundle=$folder/found/mutations-$name
replay=$(sed -n 's/^  replay  *//p' <<<"$output")
exits 1 bash -c "$replay"

shows_name replay "scripts/$name.wrong.jsonl"
shows_name shrink "$bundle"
shows_name shrink "$bundle" --fault none
shows_name corpus add "$bundle" --seeds "$folder/seeds"
shows_name corpus add "$bundle" --seeds "$folder/seeds"
cp "scripts/$name.ok.jsonl" seeds/a.jsonl
cp "scripts/$name.ok.jsonl" seeds/b.jsonl
shows_name corpus minimize "$folder/seeds" --dry-run --jobs 1
cp "scripts/$name.wrong.jsonl" "$bundle/script.jsonl"
shows_name replay "$bundle"
shows_name export "$bundle"

shows_name stress "$name.bad.svg" "$name.missing.svg" --extend "$name.jsonl" --runs 1 --steps 2 --jobs 1 \
    --out "$folder/lane"
shows_name merge "$folder/lane" --out "$folder/all"
shows_name accept "$folder/lane" --known "$folder/known/"

for file in "$name".{svg,bad.svg,json,form.md,missing} "$folder/model"; do
    shows_name check "$file"
done
shows_name render "$name.bad.svg" -o picture.png
shows_name describe "$name.bad.svg"
shows_name apply "$name.svg" "$name.json"
shows_name doctor "$name.missing" --target true
shows_name record "$name.missing" -o script.jsonl
shows_name bench "$name.svg" --only load --operations 1
