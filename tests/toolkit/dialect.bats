#!/usr/bin/env bats
# The note that names the right tool for a .bfm file in another language.
# shellcheck disable=SC2154 # Bats's run sets stderr

load ../support/helpers

MACRO='# add, twice\nadd(x;y){ ! ?x [- ?y + ?x ] ?~ }\nadd(;>) add(;>>)\n'
BFMACRO='! a comment with f(x){ and &g= in it\nA=1;\ntwice(X) = inc(X) inc(X);\ntwice(A)\n'
BRAINFUNCT='# f(X) = to(X);\n&both(a|b) = a b;\nboth(+|-)\n'

names_no_tool() {
	[[ $stderr != *"looks like"* ]] || fail "wanted no word of another language"
}

@test "bf-from-bfmacro names the tools of the other two languages" {
	feed "$MACRO" bf-from-bfmacro
	exits 1
	says "note: this looks like the macro language" bf-expand bf-build
	feed "$BRAINFUNCT" bf-from-bfmacro
	exits 1
	says "note: this looks like Brainfunct" bf-from-brainfunct
}

@test "bf-from-brainfunct names the tools of the other two languages" {
	feed "$MACRO" bf-from-brainfunct
	exits 1
	says "note: this looks like the macro language"
	feed "$BFMACRO" bf-from-brainfunct
	exits 1
	says "note: this looks like bfmacro" bf-from-bfmacro
}

@test "bf-expand names the tools of the other two languages, once" {
	feed "$BFMACRO" 'bf-uncomment | bf-expand -W'
	exits 1
	says bf-from-bfmacro
	feed "$BRAINFUNCT" 'bf-uncomment | bf-expand -W'
	exits 1
	same "$(grep -c bf-from-brainfunct <<<"$stderr")" 1
}

@test "a file that bf-expand gets through still draws the note" {
	feed '&up = +; up\n' bf-expand
	warns_at 1:1 bf-from-brainfunct
}

@test "a program without definitions is known by its calls" {
	feed "set(A,'#') output(A)" bf-from-brainfunct
	exits 1
	says bf-from-bfmacro
	feed '65x(+) .' bf-from-bfmacro
	exits 1
	says bf-from-brainfunct
	feed '!\n>> + ?~ up()' bf-from-brainfunct
	exits 1
	says bf-expand
}

@test "the note comes when the failure is found late" {
	feed 'up(){+}\nup()' bf-from-bfmacro
	fails_at 1:1 bf-expand
}

@test "ordinary mistakes in bfmacro draw no note" {
	local text
	for text in 'zeor(A)' 'zero' 'move(A;B;C)' 'move(A|B|C)' 'f = +;' 'A=1; f(X){ to(X) }' \
		'A=1; 3x(+)' 'plus(+)' '! &f=+; g(){}\nnone()' 'this & that' \
		'if(A) { inc(B'; do
		feed "$text" bf-from-bfmacro
		exits 1 && names_no_tool || return
	done
}

@test "ordinary mistakes in Brainfunct draw no note" {
	local text
	for text in 'f(a) = a a; f(+)' 'f = +; f' '&f(a,b) = a b;' '&f=+; g(a,b)' 'twice(zero)' \
		'&f=+; to(f)' '3x(+) left(zero)' '+ ! comment' '# f(X)=+;\nzeor' '&f=+; g(){-}'; do
		feed "$text" bf-from-brainfunct
		exits 1 && names_no_tool || return
	done
}

@test "ordinary mistakes in the macro language draw no note" {
	local text
	for text in 'f(a;b){a b} f(x,y)' 'up(){+} to(x) x=1;' 'missing(>;>>)' 'f(){+' \
		'say(x) {x}\n3x(+)' 'now let x = 5; go and add it to y(1)'; do
		feed "$text" 'bf-expand -W'
		exits 1 && names_no_tool || return
	done
}
