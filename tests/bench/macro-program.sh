#!/bin/sh
# usage: macro-program.sh LINES
# Prints a macro program of about LINES lines: a small library, then many macros that each use it.
cat <<'LIBRARY'
zero(cell){ ! cell [-] ?~ }
drain(cell;code){ ! cell [ - ? code ? cell ] ?~ }
add(from;to;spare){ bump(){ to + ? spare + } drain(from; bump()) drain(spare; from +) }
unless(cell;flag;code){ ! flag + ? drain(cell; zero(flag)) drain(flag; code) ?~ }
LIBRARY
awk -v lines="${1:?usage: macro-program.sh LINES}" 'BEGIN {
	for (n = 0; n < lines / 2; n++) {
		cell = substr(">>>>>>", 1, n % 6 + 1)
		printf "part%d(at){ unless(at; >>>>>>>>>; add(at >; %s >>; >>>>>>>>>>) .) } # Part %d.\n", n, cell, n
		printf "part%d(%s)\n", n, cell
	}
}'
