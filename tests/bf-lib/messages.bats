# shellcheck disable=SC2016,SC2154 # '$' belongs to the messages; Bats's run sets stderr
load ../support/helpers

VARIABLES='x() { var() } y() { var(>) } a() { var(4(>)) }'

# expand TEXT: the text is line 2 of a program that has the standard library.
expand() {
	[ -f std.bfm ] || bf-lib std >std.bfm
	feed "$VARIABLES\n$1\n" 'bf-text | cat std.bfm - | bf-expand'
}

# headline SEVERITY LINE:COLUMN WORDS
headline() {
	[[ ${stderr%%$'\n'*} == "<stdin>:$2: $1: "*"$3"* ]] || fail "wanted a first $1 at $2: $3" || return
	[[ $stderr != *'<core>'* ]] || fail "the message shows the library's insides" || return
	if [ "$1" = error ]; then exits 1; else exits 0; fi
}

# Each line of the table is COLUMN @ TEXT @ WORDS.
all_are() {
	local column text words
	while IFS=@ read -r column text words; do
		expand "$text"
		headline "$1" "2:${column% }" "${words# }" || fail "for $text" || return
	done
}

@test "an operand of the wrong kind is an error at the user's words" {
	all_are error <<-'EOF'
		10 @set(x(); y())@ write get(y())
		12 @add16(x(); y())@ write get16(y())
		7 @if(+; x())@ where a statement is wanted
		1 @pop(a())@ write ignore(pop(a()))
		10 @while(+; pop(a()))@ nothing uses
		14 @print_number(get16(x()))@ wide value
		5 @set(count; +)@ no variable is named 'count'
		7 @clear(3(+))@ not a constant
		7 @clear()@ a variable is wanted
		7 @clear(get(x()))@ without get
		7 @clear(newline())@ is a statement
		11 @clear(x() y())@ only one variable
		11 @clear(x() >)@ nothing can follow
		16 @switch(+; case(get(x()); ))@ not a constant
		19 @set16(x(); word(; x()))@ not a constant
		9 @at(x(); get(y()))@ write add(x; value)
		11 @switch(+; x())@ not a case
	EOF
}

@test "an operand that means something else than it seems to is a warning" {
	all_are warning <<-'EOF'
		14 @print_number(limit)@ nothing is named 'limit'
		14 @print_number(300)@ at most 255
		13 @if(get(x()) == 9(+); )@ equal(x; value)
		12 @if(get(x())==9(+); )@ equal(x; value)
		13 @if(get(x()) < get(y()); )@ less(x; value)
		17 @ignore(get(x()) - get(y()))@ difference(x; value)
		17 @ignore(get(x()) - '0')@ difference(x; value)
		13 @ignore(9(+) + get(y()))@ sum(x; value)
		17 @ignore(get(x()) ^ get(y()))@ not an operator
		15 @ignore(not(+) not(+))@ cannot follow another value
		17 @ignore(get(x()) newline())@ ';' missing
		7 @while(read_char(x()); )@ next_
		12 @print_char("A")@ single quotes
		7 @if(+; 'A')@ print_char
		1 @case(+; )@ inside a switch
		21 @switch(+; default() case(+; ))@ never run
		11 @switch(+; newline())@ holds only case
		11 @clear(var(n))@ offset of 0
		13 @clear(var(3(+)))@ var(3(>))
		9 @at(x(); amount)@ 'amount'
	EOF
}

@test "every macro checks each of its operands" {
	bf-lib std | sed -n 's/^\([a-z][a-z0-9_]*\)(\([a-z][a-z_; ]*\)) *{.*/\1 \2/p' | tr -d ';' >macros
	# One line for each operand, which holds an unknown name, or a variable if a body belongs there.
	awk '{ for (wrong = 2; wrong <= NF; wrong++) {
		call = $1 "("
		for (i = 2; i <= NF; i++) {
			right = $i ~ /^(x|y|rest|array)$/ ? "a()" : ""
			call = call (i != wrong ? right : $i ~ /^(body|otherwise|cases)$/ ? "x()" : "slip") (i < NF ? ";" : ")")
		}
		print ($1 ~ /^(var|length|high)$/ ? "clear(" call ")" : $1 ~ /^(case|default)$/ ? "switch(;" call ")" : call)
	} }' macros >calls
	[ "$(wc -l <calls)" -gt 120 ]
	bf-lib std >std.bfm
	while read -r call; do
		printf '%s\n' "$VARIABLES" "$call" | cat std.bfm - | bf-expand >/dev/null 2>said || true
		grep -q -e "^<stdin>:2:.*'slip'" -e "^<stdin>:2:.*'x()' is" said || fail "$call: $(cat said)"
	done <calls
}

@test "what the manual allows draws no message" {
	expand "ignore(get(x()) -) ignore(get(x()) - -) ignore(get(x()) get(y()) 2(-))
		ignore(remainder(x(); 10(+)) '0') while(\"More? \" next_number(x()); \"so\") set(x(); ,)
		ignore(> 8(+) [ - < 8(+) > ] < get(x())) if(+; prose is fine here debug()) at(x(); 5(+) - 2(+))
		twice(code) { code code } twice(twice(increment(x()))) 5(+) [-]"
	exits 0
	same "$stderr" ''
}

@test "a message is at the parameter or the call as the user wrote it, with the calls around it" {
	expand 'show(n) {\n print_number(n)\n}\nshow(var(>>))'
	headline error 3:15 'write get(n)'
	says "<stdin>:5:1: note: in 'show'"
	expand 'main(n) { if(+;\n newline()\n pop(n)\n) }\nmain(a())'
	headline error 4:2 'ignore(pop(n))'
	expand 'odd(n) { remainder(n; ++) }\nclear(odd(x()))'
	headline error 3:7 "'odd(x())' is a value"
}

@test "an argument is checked again in each place where it is used" {
	expand 'both(n) { clear(n) ignore(n) } both(x())'
	headline error 2:27 'write get(n)'
}

@test "a misspelt macro is blamed, and its operands are not" {
	expand 'incremnet(x())'
	says "did you mean 'increment'" "2:1: error: 'incremnet' is given operands"
	[[ $stderr != *'is a variable'* ]]
}

@test "counts get the hint that helps" {
	expand 'ignore(300(+))'
	headline warning 2:8 "'300'"
	says 'stop at 255' 'word(1(+); 44(+))'
	expand 'ignore(5)'
	says '5(+)'
}

@test "a definition that breaks the library is blamed" {
	expand 'clear(first; second) { } copy(x(); y())'
	headline error 2:1 'another name'
}

@test "a later stage puts the user's line first too" {
	bf-lib std >std.bfm
	feed 'x() { var() }\nat(x(); [>])\n' 'cat std.bfm - | bf-expand -g | bf-recall'
	[[ $stderr == '<stdin>:2:1: warning: '* ]] || fail "wanted the user's line first"
	says 'comes from the library'
}

@test "recursion through a library macro is told in a few lines" {
	expand 'again() {\n if(get(x()); again())\n}\nagain()'
	headline error 3:15 "'again' calls itself"
	same "$(wc -l <<<"$stderr" | tr -d ' ')" 7
}

@test "a missing library is said first and once, for every standard macro" {
	bf-lib std | sed -n 's/^\([a-z0-9][a-z0-9_]*\)(.*/\1()/p' >calls.bfm
	run --separate-stderr bf-expand calls.bfm
	[[ $stderr == "calls.bfm:1:1: warning: "*"'-l std'"* ]] || fail "wanted the option"
	same "$(grep -c warning <<<"$stderr")" 1
}

@test "any macro can raise a message, which goes to its call" {
	feed 'old(n) { @warning(`$` is gone;  use new) n }\n old(+ +)' bf-expand
	emits ++
	warns_at 2:2 "'old(+ +)' is gone; use new"
	feed 'f() { @error(no) } unused() { f() }\n@error(stop)' bf-expand
	fails_at 2:1 stop
}

@test "a malformed directive is an error that shows the form" {
	for text in '@error()' '@gives()' '@gives(a b)' '@gives(a; b)' '@wants(+; +)' '@wants(f)' '@found(a)' '@after(a; b; c)'; do
		feed "$text f(){}" bf-expand
		fails_at 1:1 "is written '${text%%(*}("
	done
}

@test "rules that want themselves meet the limit" {
	cap_memory
	feed 'r() { @wants(r; +) } r()' bf-expand
	exits 1
	says limit
}
