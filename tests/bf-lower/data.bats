# Records, tables of texts, references, and the control that goes with them.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# gives INPUT OUTPUT: the program on standard input prints that, in a plain and a debugging build.
gives() {
	{ echo 'p(v) { print(v; " ") }' && cat; } >p.sbf
	for options in '' '-g -C'; do
		feed "$1" "bf-build -W $options -r p.sbf"
		prints "$2 "
	done
}

# copies NAME: how many times p.sbf has that function compiled.
copies() {
	bf-build -s expand p.sbf | bf-lower -L | grep -c "= declare \"$1\""
}

@test "fields nest, and whole records and arrays are copied" {
	gives 2 '-2 zbcd 9 4464 0 3 9 7 0' <<-'END'
		record(point; i16(x; y))
		record(line; point(from; to) text(text(4)) u8(marks(3)))
		line(l; many(5); more(5)) u8(i) read_number(i)
		l.to.x = - i  l.text = "abcdef"  l.marks(i) = 9
		many(i) = l  l.to.x = 1
		many(i).text(0) = 'z'  many(i).from.y += 70000
		more = many  many(i - 1).marks = more(i).marks
		p(more(i).to.x) p(more(i).text) p(more(i).marks(2)) p(more(i).from.y) p(more(1).to.x)
		p(length(l.marks)) p(many(1).marks(2))
		l.from = list(7)  p(l.from.x) p(l.from.y)
	END
}

@test "lists nest, need not be constant, and give sizes" {
	gives 1 'key 1 0 4 2 3 6 2 105 b 3 lamp' <<-'END'
		record(item; text(name(5)) u8(room; pair(2)))
		u8(n) read_number(n) text(s = "key")
		item(things() = list(list("lamp"; 2); list(s; n; list(0; n + 3))); grid(2; 2) = list(list(things(1)); list(things(1); things(0))))
		u8(flat(; 3) = list(1; 2; 3; 4; 5; 6); rows(2; 3) = list(list(1); list(2; 3)); code() = "hi")
		text(names = list("a"; "b"; s))
		p(things(n).name) p(things(n).room) p(things(0).pair(n)) p(things(n).pair(n)) p(length(things))
		p(rows(n; n)) p(flat(n; 2)) p(length(flat)) p(code(n)) p(names(n)) p(length(names(2)))
		p(grid(n; n).name)
	END
}

@test "a macro's parameter has fields, unless the whole name is declared" {
	gives 3 '25 0 3 8 9' <<-'END'
		record(point; i16(x; y)) u8(r.x = 8; t.y = 9)
		norm(q) { q.x * q.x + q.y * q.y }
		flip(q) { point(a = q) q.x = a.y  q.y = a.x }
		whole(r) { r.x }
		point(a; row(2); t) read_number(a.x)
		row(1) = list(a.x; 4)  flip(a)
		p(norm(row(1))) p(a.x) p(a.y) p(whole(a)) p(t.y)
	END
}

@test "values are copies, made in the order of the arguments" {
	gives 300 '302 4 300 ab x 3 0 ok' <<-'END'
		function(early; ; p(none(1).y) say("ok"))
		enum(room = 4) record(point; i16(x; y))
		function(point(sum); point(a; b); a.x += b.x  a.y += b.y  a)
		function(point(none); u8(n); if(n > 1; put(n) return(list(1; 1))) list())
		function(say; text(t(room)); p(t))
		point(u; v = list(1; 2)) read_number(u.x)
		v = sum(u; sum(v; v))  p(v.x) p(v.y) p(u.x)
		text(s(4) = "ab")
		function(two; text(a(4); b(4)); p(a) p(b))
		two(s; s = "x" s)
		p(sum(list(1); list(2)).x) (early() none(0))
	END
}

@test "two references may name the same thing, wherever that is declared" {
	gives '2 2' '4 4 4 4 4 4' <<-'END'
		record(pair; u8(a; b))
		function(f; ref(a; b); a += 1  b *= 2  a += b)
		function(g; ref(whole; part); f(whole.a; part))
		u8(x; row(4); i; j) text(t(2; 3) = list("\0\0\0")) read_number(i) read_number(j)
		f(x; x) p(x)  f(row(i); row(j)) p(row(2))  f(t(0; i); t(0; j)) p(t(0; 2))
		function(own; ; u8(y; z(3)) pair(q) f(y; y) p(y) f(z(i); z(j)) p(z(2)) g(q; q.a) p(q.a))
		own()
	END
}

@test "a function sees a change to a variable through its name and through a reference" {
	gives 1 '3 3 4 4' <<-'END'
		u8(a; b; c; a0) read_number(a)
		function(f; ref(v); v += 1  c += 1  v += 1  repeat(0; weight() weight() weight()) p(v))
		weight() { put(a0 + a0 * a0 - a0 / a0 + a0 * a0) }
		b = a  f(a) f(b) c = 1 f(c) p(c)
	END
}

@test "a recursion passes its own numbers, arrays and texts by reference" {
	gives 4 '10 4 aaaa 3 5' <<-'END'
		function(total; ref(out) u8(n); if(n; u8(inner) total(inner; n - 1) out = inner + n))
		function(depth; ref(out; word) u8(n);
			if(not n; return())
			u8(own(2)) text(t(8)) depth(own; t; n - 1)
			out(1) = own(1) + 1  word = t  word += 'a')
		function(fib; ref(a; b) u8(n); if(n; u8(c; d = 1) fib(c; d; n - 1) a = d  b = c + d))
		u8(n; sum; row(2); x; y) text(s(8)) read_number(n)
		total(sum; n) depth(row; s; n) fib(x; y; n)
		p(sum) p(row(1)) p(s) p(x) p(y)
	END
}

@test "a counter and a number of 'auto' can be read through a reference" {
	gives 200 '-1 0 40000' <<-'END'
		function(show; ref(v); p(v))
		u8(n) read_number(n) for(i; -1; 1; show(i)) auto(square = n * n) show(square)
	END
}

@test "a copy of a literal behind a reference has room for the longest" {
	gives '' 'a longer' <<-'END'
		function(show; ref(t); auto(copy = t) p(copy))
		show("a")
		show("longer")
	END
}

@test "an inner array that is passed by reference starts empty each time" {
	gives 2 '1 a 1 a' <<-'END'
		function(mark; ref(row; t); row(1) += 1  t += 'a')
		u8(n) read_number(n)
		repeat(n; u8(row(2)) text(t(4)) mark(row; t) p(row(1)) p(t))
	END
}

@test "calls that are alike share a copy, and too many copies are refused" {
	cat >p.sbf <<-'END'
		function(bump; ref(v); v += 1)
		function(u8(vowels); ref(t); u8(n) for(i; 0; length(t); u8(c = t(i) | 32)
			n += c == 'a' or c == 'e' or c == 'i' or c == 'o' or c == 'u' or c == 'y') n)
		function(own; ; u8(a; b; c) bump(a) bump(b) bump(c) print(a + b + c))
		u8(row(9); i) read_number(i) bump(row(i)) bump(row(i + 1)) bump(row(0)) own()
		print(vowels("one"); vowels("three"); vowels(""); vowels("aeiou"))
	END
	same "$(copies bump) $(copies vowels)" '2 2'
	feed 1 'bf-build -r p.sbf'
	prints 32205
	awk 'BEGIN { print "function(f; ref(a); a(0) = 1)"; for (i = 0; i < 257; i++) print "u8(a" i "(2)) f(a" i ")" }' >p.sbf
	feed '' 'bf-lower <p.sbf'
	fails_at 258:13 'limit of 256 copies'
}

@test "if and switch are values, and a switch works its subject out once" {
	gives '0 2 9' '301 a 1 !0 b 1 10 c 2 3 7' <<-'END'
		enum(zero; two = 2; three) u8(n; calls; sized(if(two > 1; three; 9))) text(s(2))
		function(u8(counted); ; calls += 1  n)
		while(read_number(n);
			p(1 + if(n < two; 300; n == two; print("!") -1; n))
			s = ""  s += switch(counted(); zero; 'a'; list(1; 2; 3; 4; 5; 6; 8); 'b'; 'c')
			p(s) p(switch(s; list("a"; "b"); 1; "d"; exit(); 2)))
		p(calls) p(length(sized) + 4)
	END
}

@test "steps, continue and exit" {
	gives 4 '4 2 0 250 253 0 2 3' <<-'END'
		function(u8(deep); u8(n); while(1; if(not n; p(3) exit()) p(deep(n - 1))) 1)
		u8(n) read_number(n)
		for(i; n; -1; -2; p(i)) for(i; 250; 256; 3; p(i)) for(i; 0; n; -1; p(99))
		for(i; 0; n; if(i % 2; continue()) p(i))
		p(deep(n))
	END
}

@test "texts are ordered, cut and padded; 'auto' copies, and 'items' flattens" {
	gives 'abcd\n' '1 0 1 ab 0 6 ab 510 7 -6 10' <<-'END'
		text(t(6)) u8(grid(2; 3)) read_line(t)
		p(t < "b") p(t <= "abc") p(t > "abc")
		length(t) -= 2  p(t)  auto(kept = t; wide = t(0) + 413)
		length(t) += 1  p(t(2))  length(t) += 50  p(length(t))  p(kept) p(wide)
		items(grid)(4) = 7  p(grid(1; 1))  p(~ 5) p(~ (grid(1; 1) - 2) & 0b1111)
	END
}

@test "the new words can be hidden, and an 'if' of calls stays a statement before a '-'" {
	gives '' '2 3 1 5 7 -1' <<-'END'
		u8(a; a.x = 2; exit = 3; record(2); ref; u64 = 1; enum(1); items; auto)
		function(switch; ; p(a.x) p(exit) p(0 + u64))
		function(u8(continue); ; p(7) 9)
		function(i8(old); ; if(a; continue(); continue())
			- 1)
		switch() record(1) = 5  p(record(1)) p(old())
	END
}

@test "a checked build stops at each new kind of index" {
	local use
	for use in 'heap(i).n @ has 3 items' 'heap(0).pair(i - 1) @ has 2 items' 'one.pair(i - 1) @ has 2 items' \
		'heap(1).name(i) @ length of' 'words(i) @ has 3 texts' 'words(0; i - 2) @ length of' 'at(one.pair) @ has 2 items'; do
		cat >p.sbf <<-END
			record(cell; u8(n; pair(2)) text(name(9))) cell(one; heap(3)) text(words = list("a"; "b"; "cd"))
			u8(i) read_number(i) function(u8(at); ref(row); row(i)) print(${use% @ *})
		END
		feed 3 'bf-build -C -r p.sbf'
		exits 3
		says p.sbf:2: "${use#* @ }"
	done
}
