#!/bin/sh
# Prints a large Brainfunct program for timing.
[ $# -eq 1 ] || {
	echo "usage: $0 LINES" >&2
	exit 2
}
awk -v lines="$1" 'BEGIN {
	print "&away(n|code) = n(>) code n(<);"
	for (line = 1; line < lines; line++) {
		kind = line % 4
		if (kind == 1) print "&send" line "(n) = &there(c) = away(n|c); there(zero) [- there(+)];"
		else if (kind == 2) print line % 50 "x(+) send" (line - 1) "(" line % 9 + 1 "x) # part " line
		else if (kind == 3) print "&far" line "(c) = 2x(3x(c));"
		else print "send" (line - 3) "(far" (line - 1) ") away(6x|.)"
	}
}'
