# The language of bf-structured(5), and the options of bf-lower.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# gives WANTED [INPUT]: the program on standard input builds in silence and prints that. In it,
# p(v) prints a value and a space.
gives() {
	{ echo 'p(v) { print(v; " ") }' && cat; } >p.sbf
	bf-build -W -o p.b p.sbf
	feed "${2-}" 'plain-run -z p.b'
	prints "$1"
}

@test "arithmetic is exact, and only storing wraps" {
	gives '300 -100 20000 44 -56 65436 ' '200 100' <<-'END'
		u8(a; b) read_number(a) read_number(b)
		p(a + b) p(b - a) p(a * b)
		i8(s = a) u16(w = b - a) a += b  p(a) p(s) p(w)
	END
	gives '18446744065119617025 1 ' 4294967295 <<-'END'
		u32(a) read_number(a) p(a * a) a = a * a * a * a p(a)
	END
}

@test "division rounds down, and is defined for 0" {
	gives '-4 1 -4 -1 0 -7 -4 -7 ' '-7 2 0' <<-'END'
		i8(a; b; z) read_number(a) read_number(b) read_number(z)
		p(a / b) p(a % b) p(- a / - b) p(- a % - b) p(a / z) p(a % z) p(a >> 1) p(a << z % 2 - 1)
	END
}

@test "operators bind as the manual lists them" {
	gives '14 1 0 7 1 32 1 1 5 255 65 ' <<-'END'
		p(2 + 3 * 4) p(1 or 0 and 0) p(not 1 == 1) p(4 | 1 ^ 2 & 3) p(6 & 1 == 0) p(2 << 1 + 3)
		p(8 - 4 - 3) p(- 3 % 4) p(2 - - 3) p(0xfF) p('A' + 0)
	END
}

@test "later work never changes an earlier operand" {
	gives '5 13 7 0 1 ' 4 <<-'END'
		u8(a; row(3)) read_number(a) text(s(3) = "ab")
		p(a + (a = 9 1))  a += (a = 0 4) p(a)
		a = 1 row(a) = (a = 2 7) p(row(1)) p(row(2))
		p(s == (s = "x" "ab"))
	END
}

@test "'and' and 'or' run their right side only if they must" {
	gives 'x1 1 0 y0 ' 3 <<-'END'
		u8(a) read_number(a)
		p(a and (print("x") 5)) p(a or (print("no") 0)) p(not a and (print("no") 1)) p(not a or (print("y") 0))
	END
}

@test "a variable starts afresh each time, and may hide another" {
	gives '6 6 3 2 ' 2 <<-'END'
		u8(n) read_number(n)
		repeat(n; u8(t; row(2)) text(s(4)) t += 2 row(1) += 3 s += 'x' p(t + row(1) + length(s)))
		(u8(n = n + 1) p(n)) p(n)
	END
}

@test "arrays have one or two dimensions, and lists fill them row by row" {
	gives '-3 300 0 2 c' 1 <<-'END'
		table() { list(1; 2; 3; -3; 300) }
		i16(grid(2; 3) = table()) u8(i) read_number(i)
		p(grid(i; 0)) p(grid (i; i)) p(grid(i; 2)) p(length(grid)) put("abc"(i + 1))
	END
}

@test "texts are copied, appended and compared, and drop what does not fit" {
	gives 'ab#ab# 1 1 #!#! 0 1 abcd#a 0 1 ' 'ab\r\n\nabcdef' <<-'END'
		text(s(4); t(6); none = "")
		while(read_line(s); t = s  t += "#"  if(s == none; t += '!')  t += t  p(t) p(s == "ab") p(s != t))
	END
}

@test "a macro can give a text of its own" {
	gives 'ABC 1 ' abc <<-'END'
		upper(s) { text(r(9)) for(i; 0; length(s); r += s(i) - 32) r }
		text(line(9)) read_line(line) p(upper(line)) p(upper("xy") == upper("xy"))
	END
}

@test "the reads say whether there was anything, under every end-of-input rule" {
	gives '1 -12 1 34 1 120 0 0 0 0 ' 'a-12,-34 x' <<-'END'
		i8(s) u8(u; row(2))
		p(read_number(s)) p(s) p(read_number(row(1))) p(row(1))
		p(read_byte(u)) p(u) p(read_byte(u)) p(u) p(read_number(s)) p(s)
	END
	for rule in 0 -1; do
		feed 'a-12,-34 x' "plain-run -e $rule p.b"
		prints '1 -12 1 34 1 120 0 0 0 0 '
	done
}

@test "loops take their bounds once, and break leaves the innermost" {
	gives '-1 0 1 0 0 1 0 1 2 9 ' 2 <<-'END'
		u8(n) read_number(n)
		for(i; -1; n; p(i) n = 1) repeat(n - 2; p(99))
		for(i; 0; 3; for(j; 0; 9; if(j > i; break()) p(j)))
		while(if(n; break()) 1; p(99)) p(9)
	END
}

@test "macros are hygienic" {
	gives '2 1 3 1 7 ' '1 2' <<-'END'
		swap(a; b) { u8(t = a) a = b b = t }
		gcd(x; y) { u16(a = x; b = y) while(b; u16(r = a % b) a = b b = r) a }
		u8(t; u) show() { p(u) } read_number(t) read_number(u)
		swap(t; u) p(t) p(u) p(gcd(6 * t; gcd(18; 27)))
		for(u; 7; 8; show() p(u))
	END
}

@test "a group can be stored to, indexed and declared" {
	gives '5 6 ' <<-'END'
		with(v; body) { u8(v) body }  first() { row(0) }  whole() { row }
		u8(row(2)) first() = 5 p(whole()(0))
		with(more(3); more(2) = 6 p(more(2)))
	END
}

@test "parentheses after a number or an expansion after a text start something new" {
	gives 'ab 1 8 ' <<-'END'
		text(s = "ab"; t(2)) t = s p(t)
		function(u8(f); u8(n); u8(k) k = n (k + 1) * 2)
		function(i8(g); i8(n); if(n >= 0; return(n)) - n)
		p(g(-1)) p(f(3))
	END
}

@test "a variable may be named like a built-in, and a macro may replace one" {
	gives '3 <2>' <<-'END'
		put(v) { print("<"; v; ">") }
		u8(list(3) = list(2); length = length(list); first = list(0)) p(length) put(first)
	END
}

@test "a branch that a constant rules out may hold a constant index out of range" {
	gives '0 ' <<-'END'
		u8(row(2)) show(i) { if(i < length(row); p(row(i))) } show(1) show(2)
	END
}

@test "functions take values, wrap their results and return early" {
	gives '52 7 2 0 1 ' 7 <<-'END'
		u8(calls; a) read_number(a)
		p(f(a; 300)) p(a) f(0; 0) p(calls) up_to(2)
		function(u8(f); u8(a) i16(b); a += 1 calls += 1 a + b)
		function(up_to; u8(n); for(i; 0; 9; while(1; if(i == n; return()) break()) p(i)) p(99))
	END
}

@test "functions recurse, mutually and past 255 levels" {
	gives '45150 1 ' 300 <<-'END'
		function(u32(sum); u16(n); if(not n; return(0)) n + sum(n - 1))
		function(u8(even); u16(n); not n or odd(n - 1))
		function(u8(odd); u16(n); n and even(n - 1))
		u16(n) read_number(n) p(sum(n)) p(even(n))
	END
}

@test "raw code gets its variables side by side, with macros and characters" {
	gives 'A0 42 ' 20 <<-'END'
		pour(from; to) { ? from [ - ? to ++ ? from ] ? }
		u8(a; gap(3); b = 2) read_number(a) raw(b; a; pour(>; ) > 'A' . [-] ?) p(a) p(b)
	END
}

@test "a checked build stops at an index out of range and at a false assertion" {
	printf 'u8(i; row(3)) read_number(i)\nassert(i != 1)\nrow(i) = 1 print("ok")' >p.sbf
	feed 2 'bf-build -C -r p.sbf'
	prints ok
	feed 1 'bf-build -C -r p.sbf'
	exits 3
	says p.sbf:2:1: assertion
	feed 3 'bf-build -C -r p.sbf'
	exits 3
	says p.sbf:3:1:
	feed 1 'bf-build -r p.sbf'
	prints ok
	echo 'u8(i) read_byte(i) assert(i)' >last.sbf
	feed '' 'bf-build -C -r last.sbf'
	exits 3
}

@test "-g names lines, macros and functions, and origins in the input alone change no code" {
	printf 'star() { put(42) }\nfunction(row; u8(n); repeat(n; star()))\nu8(n) read_number(n) row(n)' >p.sbf
	bf-build -g -o p.b p.sbf
	feed 3 'bf-run -p p.b'
	same "$output" '***'
	says 'p.sbf:1: star() { put(42) }' ' star' ' row'
	same "$(bf-text -sg p.sbf | bf-expand -sg | bf-lower)" "$(bf-text -s p.sbf | bf-expand -s | bf-lower)"
}

@test "-S lists instructions and no Brainfuck" {
	feed 'u8(n) read_byte(n) while(n; put(n) n -= 1)' 'bf-lower -S'
	exits 0
	[ "${#lines[@]}" -ge 4 ]
	[[ $output != *'[-]'* ]]
}

@test "bf-expand's output is a program of the same meaning" {
	bf-build -s expand "$ROOT/examples/structured/queens.sbf" >again.sbf
	same "$(bf-build again.sbf)" "$(bf-build "$ROOT/examples/structured/queens.sbf")"
}

@test "deep nesting and long chains neither overflow nor take long" {
	cap_memory
	feed "u8(x) read_byte(x) put($(repeat 20000 '(- ') x $(repeat 20000 ')'))" 'bf-lower >p.b && echo A | plain-run p.b'
	prints A
	feed "put(65 $(repeat 200000 '+ 0 '))" 'bf-lower >p.b && plain-run p.b'
	prints A
	feed "$(repeat 100001 '(')" bf-lower
	fails_at 1:100001 'limit of 100000 levels'
	feed "put($(repeat 100001 'not ') 1)" bf-lower
	exits 1
	says 'limit of 100000 levels'
}

@test "what version 1.0 of bf-expand wrote still compiles" {
	cat >saved <<-'END'
		u8(n = 2; t = 5; u)
		(u8(t@1 = t) t = u u = t@1) for(n@2; 0; 2; (u8(length@3 = 1; row@4(3)) print(n; length@3(row@4); length@3)))
		print(t; u; twice@?thrice(4))
		function(u8(twice); u8(v); v + v)
	END
	feed '' 'bf-lower saved | bf-run'
	prints 231231058
}

@test "-n checks types, sizes and constants, and writes nothing" {
	feed 'u8(row(2 * 2)) if(0; row(9) = 300) print(row(3))' 'bf-lower -n'
	prints ''
	feed 'u8(row(2 * 2))\nprint(row(length(row)))' 'bf-lower -n'
	fails_at 2:11 'the index 4 is out of range'
}
