# What bf-text -s and bf-expand -s hand to bf-lower.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

FRONT='bf-text -s | bf-uncomment | bf-expand -s'

# expands SOURCE WANTED
expands() {
	feed "$1" "$FRONT"
	prints "$2"
}

# refuses SOURCE LINE:COLUMN [WORDS...]
refuses() {
	feed "$1" 'bf-text -s -g | bf-uncomment | bf-expand -s'
	fails_at "${@:2}"
}

@test "literals are data, whatever they hold" {
	expands "f(v) { v } print(f(\"a;b (c) {d} # e\"); f(')'); '#') # gone" \
		"print(\"a;b (c) {d} \\x23 e\"; ')'; '\\x23')"
}

@test "expansions and arguments are groups, unless they are one name, number or literal" {
	expands 'twice(v) { v + v } x = twice(3) * twice(a - 1)' 'x = (3 + 3) * ((a - 1) + (a - 1))'
	expands 'size() { 4 } first(a) { a(0) } first(row) = size()' '(row(0)) = 4'
	expands 'same(v) { v } same(same(same(a + b))) same(+) same()' '(a + b) (+) ()'
}

@test "a macro's variables are private to each expansion" {
	expands 'f(v) { u8(t = v) t } f(f(t))' '(u8(t@1 = (u8(t@2 = t) t@2)) t@1)'
	expands 'f() { u8(n = n) g() { n } g() } u8(n) f()' 'u8(n) (u8(n@1 = n) n@1)'
	expands 'f() { u8(t) } u8(t@1) f()' 'u8(t@1) (u8(t@2))'
}

@test "a caller's variable never captures a macro's name" {
	expands 'u8(n) f() { put(n) } for(n; 0; n; f() put(n))' 'u8(n) for(n@1; 0; n; (put(n)) put(n@1))'
	expands 'f() { put(n) } function(g; u8(n); f())' 'function(g; u8(n@1); (put(n)))'
	expands 'function(g; u8(n); f() { put(n) } f())' 'function(g; u8(n); (put(n)))'
}

@test "a name that is passed in is the caller's to use" {
	expands 'each(i; body) { for(i; 0; 3; body) } each(k; put(k))' '(for(k; 0; 3; (put(k))))'
	expands 'f(v) { u8(v; t) } f(t)' '(u8(t; t@1))'
}

@test "an expansion never becomes the index of the name before it" {
	expands 'f() { 1 + 1 } text(s(4)) u8(n) s f() n f() s (0)' 'text(s(4)) u8(n) (s) (1 + 1) n (1 + 1) s (0)'
}

@test "macros and built-ins can be passed by name, even round in a circle" {
	expands 'two(m) { m(1) m(2) } a(v) { two(put) } two(a)' '((put(1) put(2)) (put(1) put(2)))'
}

@test "lines and indentation stay, also inside a macro's arguments" {
	expands 'loop(body) {\n  while(1; body)\n}\nloop(\n    put(1)\n    put(2))\nput(3)' \
		"$(printf '\n\n\n(while(1;\n    (put(1)\n    put(2))))\nput(3)')"
}

@test "surplus arguments, bare macros and recursion are errors" {
	refuses 'f(a) { a }\nf(1; 2)' 2:6 "too many arguments: 'f' takes 1"
	refuses 'f() { 1 }\nf(2)' 2:3 "'f' takes 0"
	refuses 'f(a; b) { a }\nf(1, 2)' 2:4 "separated by ';'"
	refuses 'size() { 4 }\nprint("#"; size)' 2:12 'write size()' 'print("#"; size)'
	refuses 'f(n) { g(n) }\ng(n) { f(n) }\nf(1)' 2:8 "'f' calls itself" function
	refuses 'f(m) { m(m) } f(f)' 1:8 "'f' calls itself"
}

@test "a variable may share its name with a macro" {
	expands 'max(a; b) { a } u8(max) max = max(max; 2)' 'u8(max) max = max'
}

@test "braces that were meant as a block never pass for a definition" {
	refuses 'if (x) { put(1) } else { put(2) }' 1:1 'if(condition; body)' ':1:24: error'
	refuses 'while (x > 1) { x -= 1 }' 1:1 'while(condition; body)'
	refuses 'for(i; 0; n) { put(i) }' 1:1 'for(i; first; limit; body)'
	refuses 'repeat(3) { put(1) }' 1:1 'repeat(count; body)'
	refuses 'main() { put(1) }' 1:1 'call main()'
	refuses 'u8(a(2) = {1; 2})' 1:11 'list(1; 2; 3)'
	refuses 'int f(int a) { a }' 1:7 'function('
	refuses 'f(a,b) { a }' 1:4 "separated by ';'"
}

@test "bf-text -s refuses the comments of C and quotes inside words, once each" {
	refuses "put(1) // it's 'one')\nput(2)" 1:8 "starts with '#'"
	same "$(grep -c error: <<<"$stderr")" 1
	refuses '/* a "\n b */ put(2)' 1:1 "there is no '/*'"
	same "$(grep -c error: <<<"$stderr")" 1
	refuses 'print(x,"a b")' 1:8 "separated by ';'"
	refuses 'a = ["x"]' 1:5 'square brackets'
	refuses 'print(f"{x}")' 1:7 'format strings'
	refuses "x=' '" 1:3 'put a space'
	refuses 'print(“hi”)' 1:7 'type " instead'
}

@test "a missing ')' is found by the indentation" {
	refuses 'while(a;\n  if(b; put(1)\n  put(2))\nput(3)' 2:5 'never closed' ':3:3: note'
	same "$(grep -c error: <<<"$stderr")" 1
	refuses 'put(1)\nwhile(a; put(2)' 2:6 'never closed'
}

@test "doubling and deep nesting meet their limits" {
	cap_memory
	feed "d(x) { x x } $(repeat 40 'd(') put(1) $(repeat 40 ')')" 'bf-expand -s'
	exits 1
	says 'passes the limit of'
	feed "$(repeat 100001 '(')" 'bf-expand -s'
	fails_at 1:100001 'limit of 100000 levels'
}

@test "without -s, a structured program is told its route, once" {
	feed 'u8(x) if(x; x = 5; print(x))\nu16(y)' bf-expand
	warns_at 1:1 'bf-build -x structured'
	same "$(grep -c 'looks like' <<<"$stderr")" 1
	feed 'u8(x) print(x)' bf-from-brainfunct
	exits 1
	says 'bf-build -x structured'
}

@test "fields follow parameters, private names and items" {
	expands 'record(r; u8(x)) f(q) { r(t = q) t.x = q.x } r(t; a(2)) f(t) f(a(1)) a(0).x = t.x' \
		'record(r; u8(x)) r(t; a(2)) (r(t@1 = t) t@1.x = (t).x) (r(t@2 = (a(1))) t@2.x = (a(1)).x) a(0).x = t.x'
}

@test "a name that is spelt nearly like a macro or a parameter is refused here" {
	refuses 'swap(a; b) { a }\nswpa(1; 2)' 2:1 "did you mean 'swap'?"
	expands 'tree() { 1 } u8(swab) true swpa' 'u8(swab) true swpa'
}
