load helpers

# The stride thins out the pairs of operands; SEQUENCE_STRIDE=1 tries every one, and takes an hour.
sequences() {
	local stride=$1 name
	for name in "${@:2}"; do
		codegen-sequences "$name" "${SEQUENCE_STRIDE:-$stride}"
	done
}

@test "sums and products" {
	sequences 251 add subtract multiply multiply-small
}

@test "division" {
	sequences 251 divide remainder
}

@test "comparisons and branches" {
	sequences 251 equal unequal less at-least if if-else
	sequences 1 flag if-flag
}

@test "indexing" {
	sequences 31 short-array
	sequences 10007 long-array
	sequences 2003 item-unequal item-less
}

@test "cells that are in use at once never overlap" {
	codegen-placement
}

@test "random bfcolang programs print what a direct evaluation prints" {
	bfcl-random 1 150
}
