# Each slip in a structured program draws one message, at the user's words and with the mend.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers
load slips

PRELUDE='u8(x; row(4)) u16(total) text(s(9)) size() { 4 } function(u8(f); u8(a; b); a + b)'

@test "names that are unknown, misspelt, out of scope or declared twice" {
	each error <<-'END'
		print(limit; limit) @ 7 @ 'limit' is not declared
		name = "Ada" @ 1 @ text(name(80))
		print(totl) @ 7 @ did you mean 'total'?
		whlie(x; put(x)) @ 1 @ did you mean 'while'?
		x = sise() @ 5 @ did you mean 'size'?
		m(count) { cuont + 1 } x = m(1) @ 12 @ did you mean 'count'?
		if(x; u8(t = 1)) put(t) @ 22 @ declare it further out
		m() { t } if(1; u8(t) put(m())) @ 7 @ pass its name as an argument
		m(b) { u8(t) b } m(put(t)) @ 24 @ pass its name as an argument
		u16(x) @ 5 @ already declared
		m() { u8(t; t) } m() @ 13 @ 't' is already declared
		u8(f) @ 4 @ name of a function
		u8(if) @ 4 @ choose another name
		u8(5) @ 4 @ a name belongs here
	END
}

@test "words that lack spaces, semicolons or parentheses" {
	each error <<-'END'
		x = x+1 @ 5 @ x + 1
		x = total-1 @ 5 @ total - 1
		x=-5 @ 1 @ x = -5
		u8(a=1) a = 2 @ 4 @ a = 1
		x = -x @ 5 @ - x
		x = x -1 @ 7 @ write '- 1'
		print(x -1) @ 9 @ write '- 1'
		function(u8(g); u8(n); f(n; 1) -1) @ 32 @ write '- 1'
		print(x total) @ 7 @ ';' or an operator
		u8(a b) a = b @ 6 @ ';' and another name
		while(x put(x)) @ 1 @ while(condition; body)
		while(x; put(x); x -= 1) @ 16 @ no ';' between the statements
		if(x; put(1); put(2); put(3)) @ 15 @ a condition belongs here
		if(x; put(1); x = 2; put(3)) @ 15 @ '==' compares
		if (x) put(1) @ 1 @ the body inside the parentheses
		x = size @ 5 @ size()
		x = f @ 5 @ f(...)
		while(x; break) @ 10 @ break()
		x = f(1) @ 5 @ takes 2 arguments
		x = x – 1 @ 7 @ en dash
		x += @ 3 @ needs a value
	END
}

@test "statements, values, texts and arrays in each other's places" {
	each error <<-'END'
		x + 1 @ 1 @ nothing uses this value
		x == 1 @ 1 @ write '='
		m(v) { v + 1 } m(5) @ 16 @ nothing uses this value
		if(x = 5; put(x)) @ 6 @ write '=='
		if(x == 1 and x = 2; put(x)) @ 4 @ write '=='
		x = total = 0 @ 11 @ cannot be chained
		x = put(x) @ 5 @ 'put' is a statement
		m(v) { v - 1 } x = m() @ 22 @ a value is missing
		function(g; ; put(1)) print(g() - 1) @ 29 @ 'g' gives no value
		m(v) { v = 1 } m(5) @ 18 @ only a variable or an item
		for(i; 0; 9; i = 3) @ 14 @ read-only
		if(x; break()) @ 7 @ in no loop
		if(1 < x < 9; put(x)) @ 10 @ do not chain
		if(x == not x; put(1)) @ 9 @ (not ...)
		if(x == "y"; put(x)) @ 9 @ single quotes: 'y'
		if(s == 'y'; put(x)) @ 9 @ use double quotes
		x = s * "a" @ 7 @ only be compared
		s -= 1 @ 3 @ only '=' and '+='
		s = 5 @ 5 @ a text is needed
		x = s @ 5 @ s(i)
		print(row) @ 7 @ row(i)
		x = x(2) @ 5 @ takes no index
		u8(g(2; 2)) x = g(1) @ 17 @ two indexes
		print('A') @ 7 @ put('A')
		read_number(s) @ 13 @ use read_line
		read_line(x) @ 11 @ use read_number
		x = length(x) @ 12 @ only an array or a text
	END
}

@test "constants that do not fit, and wrong sizes" {
	each error <<-'END'
		x = 300 @ 5 @ 300 does not fit 'x'
		x = 1 - 2 @ 5 @ declare it as i8
		x = 1 << 200 @ 5 @ far too large
		x = size() * 64 @ 5 @ 256 does not fit
		u8(a(2) = list(1; 256)) @ 19 @ 256 does not fit
		u8(a(2) = list(1; 2; 3)) @ 22 @ one too many
		u8(a = list(1; 2)) @ 4 @ write a() = list
		u8(a(2) = 0) @ 11 @ list(1; 2; 3)
		row(size()) = x @ 5 @ the index 4 is out of range
		x = row(-1) @ 9 @ from 0 to 3
		u8(more(x)) more(9) = 1 @ 9 @ must be a constant
		u8(a(0)) @ 6 @ from 1 to 65535
		u8(a(300; 300)) @ 11 @ from 1 to 65535
		u8(a(2; 2; 2)) @ 10 @ two dimensions
		text(t) @ 6 @ t(80)
		text(t(65536)) @ 8 @ 65535 bytes
		text(t = "") t += "a" @ 14 @ nothing fits
		x = 99999999999999999999 @ 5 @ 64 bits
		u32(a) read_number(a) print(a * a * a * a * a) @ 29 @ 128 bits
	END
}

@test "mistakes in functions" {
	each error <<-'END'
		function(u8(g); n; n) @ 17 @ with their types
		function(g; print(1)) g() @ 1 @ too few operands
		function(g; text(t); print(t)) @ 18 @ write ref(t)
		function(g; u8(n); n + 1) @ 20 @ has a type
		function(g; u8(n); return(n)) @ 20 @ has no result
		function(u8(g); ; return()) @ 19 @ return(value)
		function(u8(g); u8(n); print(n)) @ 13 @ gives no result
		g() u8(late) function(g; ; h()) function(h; ; put(late)) @ 1 @ before it is declared
		if(x; function(g; ; put(1))) @ 7 @ top level
		while(x; g()) function(g; ; break()) @ 29 @ of its function
		return(1) @ 1 @ in no function
	END
}

@test "habits from C" {
	each error <<-'END'
		int y = 5; print(y) @ 1 @ u8(x = 5)
		x = 5; print(x); @ 6 @ remove it
		x++ @ 1 @ x += 1
		--x @ 1 @ x -= 1
		row[1] = 2 @ 4 @ row(i)
		u8(a[10]) a(1) = 2 @ 5 @ a(i)
		print(x, total) @ 8 @ separated by ';'
		x = f(1, 2) @ 8 @ separated by ';'
		u8(a = 1, b = 2) a = b @ 9 @ separated by ';'
		if(x && total; put(x)) @ 6 @ 'and'
		if(x || total; put(x)) @ 6 @ 'or'
		if(!x; put(x)) @ 4 @ 'not'
		if(x; put(1)) else put(2) @ 15 @ if(condition; body; otherwise)
		x = x ? 1 : 2 @ 7 @ if(c; a; b)
		for(i = 0; i < 10; i += 1; put(i)) @ 5 @ for(i; first; limit; body)
		while(x; continue) @ 10 @ write continue()
		printf("%d", x) @ 1 @ print(
		read_number(&x) @ 13 @ write just x
		x = u8(total) @ 5 @ no casts
		x = 1.5 @ 5 @ not a whole number
		x = 0b102 @ 5 @ 0b101
	END
}

@test "habits from Python" {
	each error <<-'END'
		if x > 1: print(x) @ 1 @ if(condition; body; otherwise)
		elif(x; put(1)) @ 1 @ takes a chain
		else: @ 1 @ there is no 'else'
		for i in range(10): print(i) @ 1 @ for(i; first; limit; body)
		def g(n): return n @ 1 @ function(
		function(u8(g); u8(n); return n) @ 24 @ return(value)
		while(True; put(1)) @ 7 @ write 1
		x = len(s) @ 5 @ length(x)
		x = input() @ 5 @ read_number(n)
		x = x ** 2 @ 7 @ multiply
		x = 1 if x else 2 @ 7 @ if(condition; body; otherwise)
		s = s + "a" @ 7 @ t += b
		s.append("a") @ 2 @ t += s
		u8(a = [1, 2]) a(1) = 2 @ 8 @ list(1; 2; 3)
		print('hello') @ 7 @ double quotes
	END
}

@test "habits from .bfm programs, and raw code that strays" {
	each error <<-'END'
		put(get(x)) @ 5 @ write just x
		x = 5(+) @ 5 @ write just 5
		put(x) [-] @ 8 @ raw(variable; code)
		"hello" @ 1 @ print(...)
		raw(x; > + <) @ 10 @ outside the cells
		raw(x; >) @ 1 @ end on its first
		raw(x; [ +) @ 8 @ never closed
		raw(x; ! +) @ 8 @ no '~'
		u8(y) raw(x; y; [>] ?) @ 21 @ would miss its cell
		raw(total; +) @ 5 @ a u8 variable
		raw(x; x; +) @ 8 @ already a cell
		raw(x; x +) @ 8 @ not Brainfuck
	END
}

@test "valid code that was hardly meant draws a warning" {
	each warning <<-'END'
		for(i; 10; 0; put(i)) @ 12 @ only counts up
		while(x >= 0; x -= 1) @ 9 @ always true
		if(x == 1 or 2; put(1)) @ 14 @ x == 1 or x == 2
		print("%d\n"; x) @ 7 @ no formats
		x = 010 @ 5 @ this is 10
		text(t = "a") t += "b" @ 17 @ nothing more fits
		x = f(300; 1) @ 7 @ 300 does not fit 'a'
		print(f(1; 2) f(3; 4)) @ 7 @ nothing uses the result
		function(u8(g); u8(n); if(n; return(1))) @ 13 @ without a result
		while(read_byte(x) != '\n'; put(x)) @ 7 @ what it reads is in 'x'
		if(read_number(row(1)) == -1; put(1)) @ 4 @ what it reads is in 'row'
		total = read_number(total) @ 9 @ gives only 1, or 0
		put(read_byte(x)) @ 5 @ gives only 1, or 0
		print("{a}: {total}") @ 7 @ print("total is "; total)
		function(main; ; put(1)) @ 10 @ nothing calls 'main'
		for(i; 1; length(row) + 1; put(row(i))) @ 36 @ when 'i' is 4: 'row' is numbered from 0 to 3
		for(i; 0; size(); row(i - 1) = 1) @ 23 @ when 'i' is 0
		u8(g(2; 3)) for(y; 0; 2; for(i; 0; 3; g(y + 1; i) = 1)) @ 41 @ when 'y' is 1
	END
}

@test "code that only looks like those slips draws none" {
	local line
	while IFS= read -r line; do
		printf '%s\n%s\n' "$PRELUDE" "$line" >p.sbf
		run --separate-stderr sh -c "<p.sbf $ROUTE"
		exits 0
		same "$line$stderr" "$line"
	done <<-'END'
		while(read_byte(x) == 1; total = read_byte(x))
		print("{x {f} {} {y}")
		function(main; ; put(1)) main()
		for(i; 0; 3; row(i + 1) = row(i))
		for(i; 0; 5; if(i < 4; put(row(i))) put(i > 0 and row(i - 1)))
		for(i; 0; 5; if(i == 4; break()) put(row(i)))
		function(g; ; for(i; 0; 5; if(i == 4; return()) put(row(i))))
		for(i; 0; 5; for(j; i; 4; put(row(i))) while(i < x; put(row(i))))
		for(i; 9; 9; put(row(i)))
	END
}

@test "several errors come in one run, in order, with the user's own lines and the calls" {
	cat >p.sbf <<-'END'
		bump(v) { v += stpe }
		twice(v) { bump(v) bump(v) }
		u8(x; step) print("#1"; y)
		x = 256
		twice(x)
	END
	feed '' 'bf-build p.sbf'
	exits 1
	same "$(grep -o '^p.sbf[^ ]* [a-z]*' <<<"$stderr" | xargs)" \
		'p.sbf:3:25: error p.sbf:4:5: error p.sbf:1:16: error p.sbf:2:12: note p.sbf:5:1: note'
	says 'print("#1"; y)' "in 'bump', called here"
}

@test "each kind of macro program is told the other's route" {
	feed '' "bf-build -x structured '$ROOT/examples/macro/fizzbuzz.bfm'"
	exits 1
	says 'bf-build -x macro'
	feed '' "bf-build -x macro '$ROOT/examples/structured/collatz.sbf'"
	says 'bf-build -x structured'
	feed 'f() { 1 }' bf-lower
	fails_at 1:5 'bf-expand -s'
}
