# Slips with records, tables, references and choices. Each draws one message, with the mend.
# shellcheck disable=SC2154,SC2034 # Bats's run sets stderr, and slips.bash reads PRELUDE
load ../support/helpers
load slips

PRELUDE='record(point; i16(x; y)) point(p; ps(3)) u8(n; row(4)) text(s(9); names = list("a"; "bc"))'
PRELUDE="$PRELUDE enum(red; green) function(bump; ref(v); v += 1)"

@test "records and their fields" {
	each error <<-'END'
		record(r; u8(count)) r(a) put(a.cuont) @ 32 @ did you mean 'count'?
		put(p.z) @ 6 @ it has x, y
		put(p) @ 5 @ write p.x
		put(ps.x) @ 7 @ write ps(i).x
		put(ps(n)) @ 5 @ write ps(n).x
		n.x = 1 @ 2 @ only a record has fields
		put(p .x) @ 7 @ without a space
		put(p . x) @ 7 @ without a space
		record(r; a; b) @ 11 @ with their types
		put(p->x) @ 6 @ written p.x
		put(p.x+1) @ 5 @ p.x + 1
		put(x) @ 5 @ a field of 'point'
		put(q.x) @ 5 @ as in point(q)
		put(point.x) @ 5 @ is a type
		p = point(1; 2) @ 5 @ list(...)
		if(p == p; put(1)) @ 4 @ a field at a time
		p.x = 70000 @ 7 @ does not fit 'p.x'
		point(q = list(1; 2; 3)) @ 22 @ has 2 fields
		point(q(2) = list(1; 2)) @ 19 @ a whole record
		record(r; u8(a)) r(b) p = b @ 27 @ r(b) cannot be copied to point(p)
		record(r; u8(a; a)) @ 17 @ already has a field
		record(r; u8(a = 1)) @ 14 @ without a first value
		record(r; a b) @ 11 @ with their types
		record(r; u8(a); u8(b)) @ 16 @ no ';' between the declarations
		record(r; r(next)) @ 13 @ cannot hold itself
		r(a) record(r; u8(b)) @ 1 @ move its declaration up
		if(n; record(r; u8(a))) @ 7 @ top level
		struct r { u8(a) } @ 10 @ record(point;
		m(quad) { qaud.x } put(m(p)) @ 11 @ did you mean 'quad'?
	END
}

@test "tables and arrays" {
	each error <<-'END'
		u8(wide(5)) row = wide @ 19 @ u8(wide(5)) cannot be copied to u8(row(4))
		text(t(3) = list("a"; "b")) @ 6 @ no size, or two
		text(t(300; 300)) @ 13 @ 65535 bytes
		print(names(2)) @ 13 @ has 2 texts
		print(names) @ 7 @ names(i)
		u8(a(2) = "abc") @ 11 @ has 3 bytes
		u8(a()) @ 4 @ a size or a list
		length(row) = 2 @ 1 @ only the length of a text
		n = list(1) @ 5 @ only fills an array or a record
		auto(a) @ 6 @ auto(a = value)
	END
}

@test "references" {
	each error <<-'END'
		bump(n + 1) @ 6 @ ref(v) needs a variable
		bump(ref(n)) @ 6 @ just names the variable
		bump(row) @ 1 @ this call gives it an array
		bump("a") @ 1 @ can only be read
		for(i; 0; 3; bump(i)) @ 14 @ can only read
		function(f; ref(a); a(0) = 1) f(n) @ 31 @ needs an array or a text
		function(f; ref(a); a(0) = a) f(row) @ 28 @ write a(i)
		function(f; ref(a); b = 1) @ 21 @ 'b' is not declared
		function(f; u8(a(4)); a(0) = 1) @ 16 @ write just ref(a)
		function(f; u8(&a); a = 1) @ 13 @ write just ref(a)
		function(f; ref(u8(a)); a = 1) @ 13 @ write just ref(a)
		function(text(f); ; "a") @ 10 @ ref(t)
		function(f; ref(a); u8(b(length(a) + 1)) f(b)) f(row) @ 42 @ limit of 256 copies
	END
}

@test "constants, choices and steps" {
	each error <<-'END'
		red = 1 @ 1 @ is a constant
		enum(a = n) @ 10 @ must be a constant
		red(c) @ 4 @ is no type
		put(red.green) @ 8 @ write just green
		switch(n; 1; 2; put(1)) @ 14 @ list(1; 2)
		for(q; ps; put(1)) @ 1 @ length(row)
		put(red()) @ 8 @ write just red
		put(colour.red) @ 5 @ write just red
		switch(n; list(red; 0); put(1)) @ 21 @ already has the case 0
		switch(n; n; put(1)) @ 11 @ must be a constant
		switch(n; 1; put(1); put(2); put(3)) @ 22 @ a case belongs here
		switch(n; 1 or 2; put(1)) @ 13 @ list(2; 3)
		switch(n; 1..3; put(1)) @ 11 @ no ranges
		switch(n; case 1; put(1)) @ 11 @ switch(value; 1; body;
		switch(n; 1; put(1) break()) @ 21 @ ends by itself
		n = if(n; 1) @ 11 @ 'otherwise'
		n = if(n; 1; put(1)) @ 11 @ each body ends with a number
		print(if(n; "a"; "b")) @ 13 @ only numbers
		for(i; 0; 9; 0; put(i)) @ 14 @ a step of 0
		for(i; 0; 9; n; put(i)) @ 14 @ must be a constant
		for(i; 0; 9; i += 2; put(i)) @ 14 @ just a constant
		for(i; 0; 9; put(i); put(i)) @ 14 @ a step belongs here
		continue() @ 1 @ in no loop
		while(read_raw(n); put(n)) @ 7 @ use read_byte
		n = ~n @ 5 @ ~ n
		n = min(n; 3) @ 5 @ import(std)
	END
}

@test "valid code with them that was hardly meant draws a warning" {
	each warning <<-'END'
		function(move; point(q); q.x += 1) move(p) @ 22 @ write ref(q)
		while(n; switch(n; 1; put(1) break(); 2; put(2) break())) @ 30 @ leaves the loop
		switch(n; 300; put(1)) @ 11 @ never holds
		n = if(n; 300; 1) @ 11 @ does not fit 'n'
		for(i; n - 1; -1; put(i)) @ 15 @ limit; -1; body)
		for(i; 0; 9; -1; put(i)) @ 11 @ counts down
		for(i; 4; 0; -1; put(row(i))) @ 26 @ when 'i' is 4
		print(if(n; read_byte(n); read_byte(n)) - 1) @ 41 @ put it in parentheses
		#include <stdio.h> @ 1 @ import(std)
	END
}

@test "a slip that shows only inside the library is headlined at the user's call" {
	local slip
	for slip in 'sort(n; 3)' 'swap(n; s)' 'slice("a"; s; 0; 1)' 'sort(ps; 3)' 'n = find(n; s)'; do
		feed "import(std) $PRELUDE\n$slip" 'bf-build -x structured'
		exits 1
		says 'cannot take these arguments'
		same "$(grep error: <<<"$stderr" | cut -d: -f1,2)" '<stdin>:2'
	done
}

@test "messages show an imported macro without its suffix" {
	echo 'step(v) { v } go() { step(1; 2) }' >a.sbf
	feed 'import("a.sbf") step() { 1 } go()' 'bf-build -x structured'
	exits 1
	says "'step' takes 1"
}
