# The standard library of structured programs at its edges. Operands come from the input, so that
# the code works them out. The property test of bf-lower holds most entries against a model too.
load ../support/helpers

# gives PROGRAM INPUT OUTPUT: in a checked build without warnings. p(v) prints v and a space.
gives() {
	printf 'import(std) p(v) { print(v; " ") }\n%s\n' "$1" >program.sbf
	same "$(printf '%b' "$2" | bf-build -W -C -r program.sbf 2>&1 | sed 's/ $//')" "$3"
}

# at_edges BODY OUTPUT...: runs it with v at the least and the greatest of u8, i8, u64 and i64.
at_edges() {
	local type program=''
	for type in u8 i8 u64 i64; do program="$program repeat(2; $type(v) read_number(v) $1)"; done
	gives "$program" '0 255 -128 127 0 18446744073709551615 -9223372036854775808 9223372036854775807' "${*:2}"
}

@test "abs and isqrt take the ends of every type" {
	at_edges 'p(abs(v))' 0 255 128 127 0 18446744073709551615 9223372036854775808 9223372036854775807
	at_edges 'p(isqrt(v))' 0 15 0 11 0 4294967295 0 3037000499
}

@test "min, max and gcd mix types" {
	gives 'u64(a) i8(b) read_number(a) read_number(b) p(min(a; b)) p(max(b; a)) p(gcd(b; a)) p(gcd(b; 0))' \
		'18446744073709551600 -128' '-128 18446744073709551600 16 128'
}

@test "power is exact to 64 bits and a sign, and quick for a large exponent" {
	gives 'i8(b) i32(n) while(read_number(b) and read_number(n); p(power(b; n)))' \
		'0 0  5 -1  -2 63  10 19  -1 2000000001' '1 1 -9223372036854775808 10000000000000000000 -1'
}

@test "a wide number is no character, even if its low byte is" {
	gives 'i16(c) while(read_number(c); print(is_digit(c); is_letter(c); is_space(c)) p(to_upper(c) - to_lower(c)))' \
		'8 9 13 14 47 48 57 58 64 65 90 91 96 97 122 123 304 -159' \
		'0000 0010 0010 0000 0000 1000 1000 0000 0000 010-32 010-32 0000 0000 010-32 010-32 0000 0000 0000'
}

@test "numbers are spelt at the ends of every type" {
	at_edges 'print_hex(v; 17) put(32)' 00000000000000000 000000000000000ff fffffffffffffff80 0000000000000007f \
		00000000000000000 0ffffffffffffffff f8000000000000000 07fffffffffffffff
	at_edges "print_padded(v; 5; '0') put(32)" 00000 00255 -0128 00127 00000 18446744073709551615 \
		-9223372036854775808 9223372036854775807
	at_edges 'text(t(20) = "=") append_number(t; v) p(t)' =0 =255 =-128 =127 =0 =1844674407370955161 \
		=-922337203685477580 =9223372036854775807
	at_edges 'print_fixed(v; 9; 2) put(32)' 0.00 0.49 -0.25 0.24 0.00 36028797018963967.99 \
		-18014398509481984.00 18014398509481983.99
}

@test "to_number reads only the start of a text" {
	gives 'text(t(12)) while(read_line(t); p(to_number(t)))' '\n-\n 1\n--1\n7-1\n-2147483648x\n' \
		'0 0 0 0 7 -2147483648'
}

@test "find takes empty, overlapping and overlong parts" {
	gives 'text(t(5); u(9)) read_line(t) while(read_line(u); p(find(t; u))) p(find(t; "")) p(find("a"; "ab"))' \
		'aaab\n\naab\nb\naaabb\nba\n' '0 1 3 -1 -1 0 -1'
}

@test "slice keeps to both texts, which may be one" {
	gives 'i32(a; b) while(read_number(a) and read_number(b);
		text(t = "abcdef"; u(3) = "xy") slice(u; t; a; b) slice(t; t; a; b) print(u; "/") p(t))' \
		'1 3  -5 70000  4 2  65537 65540  5 9' 'bc/bc abc/abcdef / / f/f'
}

@test "sort keeps to the count and to the array" {
	gives 'i8(r(9); n) while(read_number(n);
		for(i; 0; 9; r(i) = i * 5 % 9 - 4) sort(r; n) for(i; 0; 9; print(r(i) + 4)) put(32))' \
		'-1 1 3 100' '051627384 051627384 015627384 012345678'
}

@test "fill and swap take texts, records and both dimensions" {
	gives 'record(pair; u8(n) text(t(2))) pair(a = list(1; "x"); row(2)) text(w(2; 3)) u16(grid(2; 3))
		read_number(a.n) fill(row; a) fill(w; "abcd") fill(grid; 300 + a.n) a.t = "y" swap(a; row(1))
		p(a.t) p(row(1).t) p(row(0).n) p(w(1)) p(grid(1; 2))' 7 'x y 7 abc 307'
}

@test "each operand is worked out once, from left to right" {
	gives 'u8(n) next() { n += 1 print(n % 10) n } text(w(40; 3))
		p(min(next(); next())) p(max(next(); next())) p(abs(next())) p(gcd(next(); next()))
		p(power(next(); next())) p(isqrt(next())) p(is_letter(next())) p(fixed_divide(next(); next(); next()))
		append_number(w(next()); next()) swap(w(next()); w(next() - 3)) p(w(17))
		print_padded(next(); next() - 17; next() + 25)' '' '121 344 55 671 89134217728 03 10 23415123 567816 901.19'
}

@test "an operand of the wrong kind is an error at the caller's line" {
	local call
	for call in 'print(abs(t))' 'print(min(t; t))' 'print(is_digit("1"))' 'append_number(n; 1)' 'sort(n; 1)'; do
		printf 'import(std) text(t(3)) u8(n)\n%s\n' "$call" >program.sbf
		run bf-build program.sbf
		exits 1
		[[ ${lines[0]} == program.sbf:2:*error* ]] || fail "$call"
	done
}

@test "random covers its range evenly, and follows its seed" {
	gives 'u16(seen(3)) u64(limit) read_number(limit) repeat(300; seen(random(3)) += 1)
		for(i; 0; 3; p(seen(i) > 70)) p(random(0)) p(random(-5)) p(random(1))
		u8(upper) repeat(20; u64(r = random(limit)) assert(r < limit) upper += r > limit / 2) p(upper > 3 and upper < 17)
		draw(seed) { seed_random(seed) random(60000) } p(draw(0) == draw(0)) p(draw(1) == draw(2))' \
		10000000000 '1 1 1 0 0 0 1 1 0'
}
