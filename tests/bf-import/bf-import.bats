# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# file NAME TEXT
file() {
	mkdir -p "$(dirname "$1")"
	printf '%b\n' "$2" >"$1"
}

# program TEXT: builds and runs it as p.sbf.
program() {
	file p.sbf "$1"
	feed '' 'bf-build -r p.sbf'
}

@test "a file comes in once, in the place of its first import, by any path" {
	file lib/a.sbf 'import("b.sbf") print("a")'
	file lib/b.sbf 'print("b") two() { 2 }'
	ln -s lib/b.sbf link.sbf
	program 'print(1) import("lib/a.sbf") print(two())\nimport(\n"link.sbf") import("lib/../lib/a.sbf")'
	prints 1ba2
	feed '' 'bf-build -r lib/b.sbf p.sbf lib/a.sbf'
	prints b1a2
	feed 'import("lib/b.sbf")' 'bf-build -x structured | bf-run'
	prints b
}

@test "private names stay in their file, and a program's own names win only in it" {
	file a.sbf 'u8(_n = 1) size() { 3 } function(u8(f); ; size() + _n)'
	file b.sbf 'import("a.sbf") u8(_n = 20) g() { f() + _n }'
	program 'import("b.sbf") u8(_n) size() { 2 } function(u8(f); ; 9) print(g(); size(); _n; f())'
	prints 24209
	program 'import("a.sbf")\nprint(_n)'
	exits 1
	says "p.sbf:2:7: error: '_n' starts with '_', so it is private" a.sbf:1:4
}

@test "a file does not see the names of its importer" {
	file a.sbf 'f() { g() }'
	program 'import("a.sbf") g() { put(1) } f()'
	exits 1
	says "a.sbf:1:7: error: 'g' belongs to a file that this one does not import"
}

@test "messages leave the suffixes out" {
	file a.sbf '_twice(x) { x + oops } f() { _twice(1) } g() { _twice() }'
	for text in 'put(f())' 'put(g())' 'put(_twise(1))'; do
		program "import(\"a.sbf\") $text"
		says "'_twice'"
		[[ $stderr != *@* ]]
	done
}

@test "a file's variables and built-ins are safe from the program's macros and functions" {
	file a.sbf 'show(v) { u8(row(2)) row(1) = v  print(row(1); length(row)) }'
	program 'row(i) { 5 } length(x) { 8 } function(print; ; put(33)) import("a.sbf") show(row(0)) print()'
	prints '52!'
}

@test "a variable may be named like an imported macro" {
	file a.sbf 'max(a; b) { 7 }'
	program 'import("a.sbf") (u8(max(3)) max(1) = 4 print(max(1))) u8(max = 2) print(max; max(0; 0))'
	prints 427
}

@test "a program may hide 'import' itself" {
	program 'import(x) { print(x) } import("a")'
	prints a
	program 'import(4) function(import; u8(x); print(x)) # import("absent")'
	prints 4
}

@test "two files that define a name clash, unless one overrides the other" {
	file a.sbf 'f() { 1 }'
	file b.sbf '\nu8(f)'
	program 'import("a.sbf")\nimport("b.sbf")'
	exits 1
	says "p.sbf:2:8: error: 'f' is defined in both 'a.sbf' and 'b.sbf'" a.sbf:1:1 b.sbf:2:4
	file c.sbf 'import("a.sbf") f() { 3 }'
	file d.sbf 'import("a.sbf") g() { f() }'
	program 'import("d.sbf") import("c.sbf") print(f(); g())'
	prints 31
}

@test "what cannot be imported is an error at the import" {
	file a.sbf '\nimport("p.sbf")'
	while IFS=@ read -r text place words; do
		program "$text"
		exits 1
		says "$place: error: " "$words"
	done <<-'END'
		import("a.sbf")@a.sbf:2:8@makes a circle
		import("p.sbf")@p.sbf:1:8@is this file
		import("absent.sbf")@p.sbf:1:8@cannot find 'absent.sbf'
		import("std")@p.sbf:1:8@import(std)
		import(a.sbf)@p.sbf:1:8@import("a.sbf")
		import(".")@p.sbf:1:8@not a regular file
		import("a\\0")@p.sbf:1:8@NUL
		import("a"; "b")@p.sbf:1:1@takes one name
	END
}

@test "messages name the right file, line and column, and quote it as written" {
	file a.sbf 'u8(_n)\n_n = _n + oops'
	program 'u8(x) import("a.sbf") x = nope'
	says 'a.sbf:2:11: error' '| _n = _n + oops' 'p.sbf:1:27: error' '| u8(x) import("a.sbf") x = nope'
}

@test "bf-build -o spares an imported file" {
	file a.txt 'print(1)'
	file p.sbf 'import("a.txt")'
	feed '' 'bf-build -o a.txt p.sbf'
	exits 2
	says 'would overwrite a.txt'
	same "$(cat a.txt)" 'print(1)'
}

@test "the output can be saved and built, and a program without imports is unchanged" {
	file a.sbf 'u8(_n = 7) f() { _n }'
	file p.sbf 'import("a.sbf") u8(_n) print(f())'
	bf-build -s import -o whole.sbf p.sbf
	rm a.sbf
	feed '' 'bf-build -r whole.sbf'
	prints 7
	feed 'put(1) ) # import' bf-import
	prints 'put(1) ) # import'
}

@test "import(std) is what bf-lib prints, and costs nothing unused" {
	same "$(echo 'import(std)' | bf-import | sed 's/@1//g' | grep '^[^# ]')" "$(bf-lib std.sbf | grep '^[^# ]')"
	file p.sbf 'u8(c) while(read_byte(c); put(c + 1))'
	same "$(echo 'import(std)' | bf-build - p.sbf)" "$(bf-build p.sbf)"
}
