# The standard library. bfpp-library holds each function against arithmetic in C.
load ../support/helpers

@test "std.bfpp" {
	bfpp-library copy move add_nibble_carry divmod_2 multiply_nibble
}

@test "hexdigit.bfpp" {
	bfpp-library digit2hex hex2digit
}

@test "divmod.bfpp, by small divisors" {
	bfpp-library divmod
}

@test "divmod.bfpp, for every pair of bytes" {
	cat >all.bfpp <<-'END'
		#include <divmod.bfpp>
		#include <std.bfpp>
		declare (n, number, denom, div, mod, t1, t2) at n
		def row(n, number, denom, div, mod, t1, t2) at n {
		    ( run copy(n, number, t1) run divmod(number, denom, div, mod, t1, t2)
		      to div . to mod . to n + )256
		}
		run row(n, number, denom, div, mod, t1, t2)
		to denom + [ run row(n, number, denom, div, mod, t1, t2) to denom + ]
	END
	bf-from-bfpp all.bfpp >code
	bf-run code </dev/null | od -An -v -tu1 | awk '{ for (i = 1; i < NF; i += 2) print $i, $(i + 1) }' >got
	awk 'BEGIN { for (d = 0; d < 256; d++) for (n = 0; n < 256; n++) print d ? int(n / d) : 0, d ? n % d : n }' | cmp - got
}

@test "bigint.bfpp" {
	bfpp-library add_uN_carry copy_uN move_uN zero_uN invert_uN is_uN_zero read_uN_hex print_uN_hex
}

@test "arithmetic.bfpp" {
	bfpp-library sub_uN_borrow compare_uN multiply_uN print_uN_decimal
}

@test "each file of the library stands alone and emits nothing" {
	for file in "$ROOT"/cmd/bf-from-bfpp/lib/*; do
		feed "#include <${file##*/}>" bf-from-bfpp
		prints ''
	done
}

@test "a program may take the names that the original library leaves free" {
	local own='def compare_u8(a) at a { + } def _pour(a) at a { + } def divmod(a) at a { + } struct DecimalScratch { x }'
	local use='declare (a, b, d: DecimalScratch) at a run compare_u8(a) run _pour(a) run divmod(a) run move(a, b) to d.x'
	feed "#include <bigint.bfpp>\n$own $use" bf-from-bfpp
	prints '+++[->+<]>>'
	feed "$own #include <bigint.bfpp>\n$use" bf-from-bfpp
	prints '+++[->+<]>>'
}

@test "a program's own copy of a library struct is that struct" {
	feed 'struct u8 { n4: Byte, n0: Byte } declare (x: u8) at x.n4 , #include <bigint.bfpp> run zero_u8(x)' bf-from-bfpp
	prints ',[-]'
}
