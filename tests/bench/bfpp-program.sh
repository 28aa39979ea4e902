#!/bin/sh
# Prints a BFPP program of about LINES lines, in spellings that the original compiler takes too.
set -eu
[ $# -eq 1 ] || {
	echo "usage: $0 LINES" >&2
	exit 2
}

awk -v lines="$1" '
function pick(count) {
	seed = (seed * 75 + 74) % 65537
	return seed % count
}
function say(text) {
	print text
	written++
}
function variable() {
	return cells[1 + pick(cell_count)]
}
function statement(    kind, first, second) {
	kind = pick(7)
	first = variable()
	do second = variable(); while (second == first)
	if (kind == 0) say("run add" pick(256) "(" first ", t)")
	if (kind == 1) say("run set" pick(256) "(" first ", t)")
	if (kind == 2) say("run copy(" first ", " second ", t)")
	if (kind == 3) say("run move(" first ", " second ")")
	if (kind == 4) say("to " first " +++ // three more")
	if (kind == 5) say("to " first " .")
	if (kind == 6) say("run mix" pick(functions) "(" (pick(2) ? "p" : "q") ", t)")
}
function block(    i) {
	say("def mix" functions "(s: Pair, t) at s.x {")
	say("    [ to s.y ++ to s.x - ] run dec" pick(256) "(s.x, t)")
	say("}")
	functions++
	for (i = 0; i < 10; i++) statement()
	say("to iterations +++ [")
	for (i = 0; i < 5; i++) statement()
	say("to iterations - ]")
}
BEGIN {
	seed = 1
	functions = 0
	cell_count = split("a b c p.x p.y q.x q.y", cells, " ")
	say("#include <std.bfpp>")
	say("struct Pair { x: Byte, y: Byte }")
	say("declare (iterations, a, b, p: Pair, t, c, q: Pair) at iterations")
	say("to a , to b ,")
	while (written < lines) block()
}'
