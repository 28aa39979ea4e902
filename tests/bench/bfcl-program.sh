#!/bin/sh
# usage: bfcl-program.sh LINES
# Prints a bfcolang program of about that many lines, for timing bf-from-bfcl.
set -eu
awk -v lines="${1:?usage: bfcl-program.sh LINES}" 'BEGIN {
	print "int @ a = ,int; int @ b = ,int; arr<16> @ table;"
	for (i = 0; i < lines; i += 5) {
		printf "func @ step = { table[b %% 16] = a + %d; a = a / %d + table[(a %% 16) };\n", i % 200, i % 7 + 2
		printf "a < b ? { ->step; b = b * %d } !? { b = b - a + %d };\n", i % 5 + 3, i % 11
		printf "{} : { ~0 < %d } : { ++~0 } : { a = a + ~0 };\n", i % 4 + 2
		printf "a == %d | b > %d ? { .\"hit \" };\n", i % 256, i % 250
		print ".a; .\"\\n\";"
	}
}'
