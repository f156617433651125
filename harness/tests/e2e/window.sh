#!/usr/bin/env bash
# `record` and `replay --show` on a virtual X server, driven by its keyboard and mouse.
set -euo pipefail
# shellcheck source=tools/testing.sh
source "$(dirname "$0")/../../../tools/testing.sh"
need_command Xvfb xvfb
need_command xdotool xdotool
# Nothing here may reach the desktop of whoever runs the tests.
unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER
export DBUS_SESSION_BUS_ADDRESS=disabled:
output=

# It fills the window's stage at 4 pixels to 1.
drawing='<svg width="160" height="120">\r\n<rect id="a" width="40" height="40" fill="red"/>\r\n</svg>'
printf '%b' "$drawing" >d.svg

echo precious >s.jsonl
exits 2 "$lockstep" record d.svg -o s.jsonl
printed 'no display'
[[ $(<s.jsonl) == precious ]] || fail 'a recording that never began replaced the script'
exits 2 "$lockstep" record d.svg -o ./d.svg
printed 'would replace the input'

# eventually WHAT COMMAND...
eventually() {
    local what=$1 deadline=$((SECONDS + 60))
    shift
    until "$@"; do
        ((SECONDS < deadline)) || output=$(cat said s.jsonl) fail "gave up waiting for $what"
        sleep 0.03
    done
}

# Without auto-repeat, which a busy machine could set off.
Xvfb -displayfd 3 -nolisten tcp -noreset -r -screen 0 1400x700x24 -fbdir . 3>display 2>xvfb.log &
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$scratch"' EXIT
eventually 'the X server' test -s display
DISPLAY=:$(<display)
export DISPLAY

# Other commands leave a display alone: they start no message bus for it.
mkdir bin
printf '#!/bin/sh\ntouch launched\nexit 1\n' >bin/dbus-launch
chmod +x bin/dbus-launch
exits 0 env -u DBUS_SESSION_BUS_ADDRESS -u XDG_RUNTIME_DIR PATH="$scratch/bin:$PATH" \
    "$lockstep" stress d.svg --runs 1 --steps 1 --jobs 1
[[ ! -e launched ]] || fail 'a headless run launched a message bus'

has_title() {
    window=$(xdotool search --name "^lockstep: $1" 2>/dev/null)
}

await_title() {
    eventually "the title $1" has_title "$1"
}

# open ARGUMENT...: puts the window at the screen's corner, so that their coordinates are the same.
open() {
    "$lockstep" "$@" >said 2>&1 &
    program=$!
    await_title ''
    xdotool windowmove "$window" 0 0 windowfocus --sync "$window"
}

# ends STATUS: keeps what it printed in `output`.
ends() {
    local status=0
    wait "$program" || status=$?
    output=$(<said)
    ((status == $1)) || fail "status $status, not $1"
}

# point X Y, on the canvas.
point() {
    xdotool mousemove $((14 + 4 * $1)) $((14 + 4 * $2))
}

# has_color X Y RRGGBB, on the canvas. The screen is an XWD file, whose pixels come last.
has_color() {
    local start=$(($(stat -c %s Xvfb_screen0) - 1400 * 700 * 4))
    local offset=$((start + ((14 + 4 * $2) * 1400 + 14 + 4 * $1) * 4))
    [[ $(od -An -tx4 --endian=little -j "$offset" -N 4 Xvfb_screen0) == *"$3" ]]
}

# script_is LINE...: its actions.
script_is() {
    output=$(diff <(printf '%s\n' "$@") <(tail -n +2 s.jsonl)) || fail 'other actions were recorded'
}

# A drag is on screen, and on disk, while the button is still down.
open record d.svg -o s.jsonl
eventually 'the picture' has_color 20 20 ff0000
point 20 20
xdotool mousedown 1
point 100 50
eventually 'the dragged shape' has_color 110 60 ff0000
script_is '{"do":"press","at":[20,20]}' '{"do":"move","at":[100,50]}'
xdotool mouseup 1 key shift+Down ctrl+d Delete e
point 10 80
xdotool mousedown 1
point 40 100
xdotool mouseup 1 click 4 key ctrl+z

# The pane: the end of the first line, a new CRLF line, a completion, and the clipboard.
xdotool mousemove 1200 20 click 1 key Return type '<circ'
xdotool key ctrl+space Return type ' r="9"/>xy'
xdotool key BackSpace BackSpace shift+Home ctrl+x BackSpace ctrl+v F2 type '{"do":"select","ids":["b"]}'
xdotool key Return Escape F2 type '{"expect":"diagnostics","xml":0}'
xdotool key Return ctrl+q
ends 0
printed '^Recorded 18 actions in s.jsonl'
script_is '{"do":"press","at":[20,20]}' '{"do":"move","at":[100,50]}' '{"do":"release"}' \
    '{"do":"nudge","to":"down","shift":true}' '{"do":"duplicate"}' '{"do":"delete"}' \
    '{"do":"insert","shape":"ellipse","from":[10,80],"by":[30,20]}' \
    '{"do":"zoom","at":[40,100],"factor":1.25}' '{"do":"undo"}' \
    '{"do":"type","offset":30,"text":"\r\n"}' '{"do":"type","offset":32,"text":"<circ"}' \
    '{"do":"complete","offset":37,"label":"circle"}' '{"do":"type","offset":39,"text":" r=\"9\"/>xy"}' \
    '{"do":"backspace","offset":49,"count":2}' '{"do":"replace","range":[32,47],"text":""}' \
    '{"do":"backspace","offset":32,"count":2}' \
    '{"do":"replace","range":[30,30],"text":"<circle r=\"9\"/>"}' '{"expect":"diagnostics","xml":0}'
cmp d.svg <(printf '%b' "$drawing")
exits 0 "$lockstep" run s.jsonl --save saved.svg
output=$(<saved.svg)
printed '"120"><circle r="9"/>'
printed 'transform="translate\(80[ ,]40\)"'

# Keys step through it, both ways.
open replay s.jsonl --show --until 3
xdotool key Home
await_title 'step 0 of 3, paused'
eventually 'the first picture' has_color 20 20 ff0000
xdotool key End Left
await_title 'step 2 of 3, paused'
eventually 'the dragged shape' has_color 110 60 ff0000
! has_color 20 20 ff0000 || fail 'the shape is still where it was'
xdotool key space
await_title 'step 3 of 3, ended'
xdotool key Escape
ends 0

# A failure stops the recording, and becomes a bundle.
open record d.svg -o s.jsonl --fault sticky-toggle --out found
point 20 20
xdotool click 1 keydown shift click 1 keyup shift key Delete
await_title 'failed, 2 actions'
xdotool key ctrl+q
ends 1
printed 'FAILED selection'
script_is '{"do":"click","at":[20,20]}' '{"do":"click","at":[20,20],"shift":true}'
exits 1 "$lockstep" replay found/selection-s

# So does an editor that takes the window with it, and the window then stops short of that step.
printf '\xef\xbb\xbf%s' '<svg width="160" height="120"><rect width="40" height="40"/></svg>' >bom.svg
open record bom.svg -o s.jsonl --fault first-child --out found
point 20 20
xdotool click 1 key ctrl+d
ends 1
printed 'action 2 +duplicate <rect>'
cmp bom.svg s.jsonl-bom.svg
open replay found/crash-s --show
await_title 'step 1 of 2, failed'
xdotool key q
ends 1

# An outside editor without a picture has the pane alone, and is not asked for what it lacks.
open record d.svg -o s.jsonl --target "$(printf '%q' "$adapters/example/run")"
xdotool type '<!--x-->'
xdotool key ctrl+s ctrl+z
await_title 'recording, 2 actions'
kill -TERM "$program"
ends 0
script_is '{"do":"type","offset":0,"text":"<!--x-->"}' '{"do":"undo"}'
