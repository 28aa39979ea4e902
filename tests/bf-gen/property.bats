load ../support/helpers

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
	sequences 251 divide remainder hot-divide hot-remainder
}

@test "comparisons and branches" {
	sequences 251 equal unequal less at-least if if-else
	sequences 1 flag if-flag
}

@test "indexing" {
	sequences 31 short-array
	sequences 10007 long-array
	sequences 2503 table
	sequences 2003 item-unequal item-less
}

@test "cells that are in use at once never overlap" {
	codegen-placement
}

@test "random bfcolang programs print what a direct evaluation prints" {
	bfcl-random 1 150
}

# operations PAIRS LEFT RIGHT...: every operation on those types, against C.
operations() {
	local right form
	for right in "${@:3}"; do
		for form in bytes bits; do
			# Bits do not care about their values, so fewer pairs will do.
			codegen-arithmetic "$2" "$right" "$([ $form = bytes ] && echo "$1" || echo 150)" $form
			bf-run -i case.in case.b | cmp - case.out || fail "wrong for $2 and $right in $form"
		done
	done
}

@test "every operation on every pair of bytes, signed and unsigned" {
	operations 0 u8 u8 i8 constants
	operations 0 i8 u8 i8 constants
}

@test "every operation on numbers of two bytes" {
	operations 1000 u16 u8 i8 u16 i16 u32 i32 constants
	operations 1000 i16 u8 i8 u16 i16 u32 i32 constants
	operations 1000 u8 u16 i16
	operations 1000 i8 u16 i16
}

@test "every operation on numbers of three and four bytes" {
	operations 300 u32 u8 i16 u32 i32 constants
	operations 300 i32 i8 u16 u32 i32 constants
	operations 300 i24 u24
	operations 300 i8 u32 i32
}

@test "intermediate results are exact up to 64 bits and a sign" {
	cat >wide.sbf <<-'END'
		p(v) { print(v; " ") }
		u32(a; b) i32(c)
		read_number(a) read_number(b) read_number(c)
		p(a * b) p(0 - a * b) p(a * b / c) p((0 - a * b) % 1000000000000000000)
		p(a * b >> 33) p(a * b > c * c) p(a * b * a & 0xFFFF)
	END
	feed '4294967295 4294967294 -2147483648' 'bf-build -r wide.sbf'
	prints '18446744060824649730 -18446744060824649730 -8589934587 553255939175350270 2147483646 1 65534 '
}
