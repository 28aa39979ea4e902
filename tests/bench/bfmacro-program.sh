#!/bin/sh
# Prints a large bfmacro program for timing, which the original script also takes.
[ $# -eq 1 ] || {
	echo "usage: $0 LINES" >&2
	exit 2
}
awk -v lines="$1" '
function cell(offset) { return substr("ABCDEFGH", (line + offset) % 8 + 1, 1) }
function cells(count, list, i) {
	list = cell(0)
	for (i = 1; i < count; i++) list = list "," cell(3 * i)
	return list
}
BEGIN {
	for (line = 0; line < lines; line++) {
		kind = line % 10
		if (line == 0) print "zero(A) zero(B) zero(C) zero(D) zero(E) zero(F) zero(G) zero(H)"
		else if (kind == 0) print "! part " line
		else if (kind == 1) print "m" line "(x,y,t) = copy(x,y,t) inc(y) not(x,t);"
		else if (kind == 2) print "m" (line - 1) "(" cells(3) ")"
		else if (kind == 3) print "set(" cell(0) "," line % 90 ") output(" cell(0) ")"
		else if (kind == 4) print "Equal(" cells(5) ")"
		else if (kind == 5) print "for(" cell(0) ") inc(" cell(1) ") next(" cell(0) ")"
		else if (kind == 6) print "times(" cells(4) ")"
		else if (kind == 7) print "to(" cell(0) ") +++[->+<] minus(0x5)"
		else if (kind == 8) print "and(" cells(3) ")"
		else print "move(" cells(2) ")"
	}
}'
