#!/bin/sh
# usage: structured-program.sh LINES
# Prints a structured program of about that many lines, with a string in every tenth.
set -eu
awk -v lines="${1:?usage: structured-program.sh LINES}" 'BEGIN {
	print "larger(x; y) { u8(t = x) if(t < y; t = y) t }"
	print "u8(a; b; table(16)) u16(total) read_number(a) read_number(b)"
	for (i = 0; i < lines; i += 10) {
		printf "function(u8(step%d); u8(n);\n", i
		printf "    table(n %% 16) += %d\n", i % 200 + 1
		printf "    n / %d + table(b %% 16))\n", i % 7 + 2
		printf "u8(v%d = larger(a; b + %d))\n", i, i % 11
		printf "if(a < v%d; b = step%d(a) * %d;\n", i, i, i % 5 + 3
		printf "   b -= a + %d)\n", i % 13
		printf "for(k; 0; b %% %d; a += k)\n", i % 4 + 2
		printf "total += a ^ %d\n", i % 256
		printf "if(a == %d or total > %d;\n", i % 256, i % 60000
		printf "    print(\"Room %d holds \"; b) put(10))\n", i
	}
}'
