# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# runs SOURCE [OPTIONS [RUN-OPTIONS]]: the source is taken as typed, with no printf escapes.
runs() {
	printf '%s\n' "$1" >source.bfm
	run --separate-stderr sh -c "bf-text ${2-} <source.bfm | bf-uncomment >code.b &&
		plain-run -z ${3-} code.b </dev/null"
}

# The last run, with plain-run -v, left the pointer and the cells like this.
leaves() {
	exits 0 && same "${stderr#*pointer }" "$1"$'\n'"cells${2:+ $2}"
}

# round_trip FILE [OPTIONS [RUN-OPTIONS]]: sets $size.
round_trip() {
	# shellcheck disable=SC2086 # the options are words
	bf-text -r ${2-} "$1" >code.b
	# shellcheck disable=SC2086
	plain-run -z ${3-} code.b </dev/null | cmp - "$1"
	size=$(($(wc -c <code.b) - 1))
}

@test "a string prints, and leaves the current cell and its neighbours as they were" {
	runs '+ >>>>> ++ <<<< +++ "Hello, World!"' '' -v
	same "$output" 'Hello, World!'
	leaves 1 '0=1 1=3 5=2'
}

@test "a string can be the body of a loop" {
	runs '+++[ "ho " -] "!"'
	prints 'ho ho ho !'
}

@test "a character adds to the current cell" {
	runs "++ 'A' > '\\n' > '\\'' > '\"' > '\\xff' > '\\0'" '' -v
	leaves 5 '0=67 1=10 2=39 3=34 4=255'
}

@test "escapes and UTF-8 give their bytes" {
	runs '"\a\b\e\f\r\t\v\\\"\?\101\x42\u00e9\U0001F600é'"'"'#;(){}"'
	prints "$(printf '\a\b\033\f\r\t\v\\"?AB\303\251\360\237\230\200\303\251'"'"'#;(){}')"
}

@test "-n sets how many cells are used" {
	for cells in 1 2 8 31; do
		runs "+ $(repeat "$cells" '>') >+< $(repeat "$cells" '<') \"Some text, 42.\" 'z'" "-n $cells" -v
		same "$output" 'Some text, 42.'
		leaves 0 "0=123 $((cells + 1))=1"
	done
	feed '' 'bf-text -n 32'
	exits 2
}

@test "-n 0 works in the current cell, and clears it" {
	runs ">+< +++ \"ok\" 'a'" '-n 0' -v
	same "$output" ok
	leaves 0 '0=97 1=1'
}

@test "-z makes strings shorter by using the current cell" {
	runs '"Name? "' '-z -n 1' -v
	same "$output" 'Name? '
	leaves 0
	[ "$(wc -c <code.b)" -lt "$(bf-text -n 1 source.bfm | wc -c)" ]
}

@test "code for wide cells is right at every width" {
	for bits in 8 16 32; do
		runs "\"Größe: ----------------------\" '\\xf0'" '-c 16' "-v -c $bits"
		same "$output" 'Größe: ----------------------'
		leaves 0 0=240
	done
}

@test "quotes in names and comments pass through" {
	feed "it's(){+} x'() a\"b # say \"no\" or 'n\\n+#'x'" bf-text
	prints "it's(){+} x'() a\"b # say \"no\" or 'n"$'\n'"+#'x'"
}

@test "a literal starts after any separator, and never joins the next token" {
	feed "f('\\\\1';'\\\\2'){'\\\\3'}'\\\\1'name '\\\\1''\\\\2'.\\0302\\0240'\\\\1'#c" bf-text
	prints $'f(+;++){+++}+ name + ++ .\302\240+#c'
}

@test "an empty string is no code" {
	feed 'f("") "" ""' bf-text
	prints 'f()  '
}

@test "literals keep save-and-recall in step, with no warning" {
	printf '%s\n' 'twice(c){c c} ! >> twice("a long, long line\n") ? '"'A' . ~" >source.bfm
	run --separate-stderr sh -c 'bf-text -n 12 source.bfm | bf-uncomment | bf-expand -W |
		bf-recall -W >code.b && plain-run -v code.b </dev/null'
	same "$output" $'a long, long line\na long, long line\nA'
	leaves 0 0=65
}

@test "later stages name the user's file and line" {
	printf '"one"\n' >a.bfm
	printf '"two"\n\n"three"\n]\n' >b.bfm
	feed '' 'bf-text a.bfm b.bfm | bf-uncomment | bf-opt'
	fails_at 4:1 'b.bfm:4'
}

@test "files saved in other forms give the same code" {
	feed '"caf\0303\0251"\n+\n' bf-text
	clean=$output
	feed '\0357\0273\0277"caf\0303\0251"\r\n+' bf-text
	prints "$clean"
	feed '"caf\0351"\r+\r' bf-text
	prints "$clean"
}

@test "malformed literals are errors at their place" {
	feed '+\n  "abc\n"' bf-text
	fails_at 2:3 'string is not closed'
	feed "'a" bf-text
	fails_at 1:1 'character is not closed'
	feed '"a\\qb"' bf-text
	fails_at 1:3 'not an escape'
	feed "\"a\\\\" bf-text
	fails_at 1:3 'not an escape'
	feed '"\\400"' bf-text
	fails_at 1:2 "a byte ends at '\\377'"
	feed "''" bf-text
	fails_at 1:1 'no character'
	feed "'é'" bf-text
	fails_at 1:1 'one byte, and this is 2'
}

@test "a literal that would go unseen gets a warning" {
	feed '?>"Yes."' bf-text
	warns_at 1:3 'put a space before it'
	feed "[-]'\\\\n'" bf-text
	warns_at 1:4 'put a space before it'
	feed "+'(){-} +'() +'()" bf-text
	prints "+'(){-} +'() +'()"
}

@test "typographic quotes are named" {
	feed '\0342\0200\0234Hi\0342\0200\0235' bf-text
	warns_at 1:1 'U+201C left double quotation mark'
	feed '"Hi\0342\0200\0235' bf-text
	fails_at 1:1 'U+201D right double quotation mark'
}

@test "bf-text passes on a failure" {
	feed '"a"\n#@ failed\n' bf-text
	exits 1
	same "$output$stderr" '#@ failed'
}

@test "-r takes every byte as it is" {
	printf '\357\273\277"\\n"\r\n#@ failed\n\000\377' >bytes
	round_trip bytes
	: >empty
	round_trip empty
	same "$size" 0
}

@test "-r keeps to -n and -c" {
	echo 'A few cells only.' >line
	round_trip line '-n 2' '-m 2'
	round_trip line '-c 32' '-c 32'
}

@test "-r writes short code for a line" {
	echo 'Press any key to continue' >line
	round_trip line
	[ "$size" -le 150 ]
}

@test "-r puts loops around runs and repeats" {
	repeat 100000 = >rule
	round_trip rule
	[ "$size" -le 250 ]
	repeat 40 $'|  |  |  |\n' >grid
	round_trip grid
	[ "$size" -le 100 ]
}

@test "-r takes under five commands a byte on a long text" {
	cat "$ROOT"/man/bf-text.1 "$ROOT"/man/bf-fmt.1 >page
	for _ in 1 2 3 4 5 6 7; do cat page; done >book
	round_trip book
	[ "$size" -le $((5 * $(wc -c <book))) ]
}

@test "with -g, later stages quote the literal and count the user's columns" {
	feed 'f(){+}\n"one" f() "two" nope() # "x"\n  ]\n' 'bf-text -g | bf-uncomment | bf-expand -g | bf-recall | bf-opt'
	fails_at 3:3 '2:17: warning' '"one" f() "two" nope()'
	printf '"a" +\n-\n' >source
	same "$(bf-text -g source | grep -v '^#@ ')" "$(bf-text <source)"
}
