# How messages and markers look, whichever tool writes them.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

@test "a message shows its place, the line and a caret" {
	feed '+\n\té ]+' bf-opt
	same "$stderr" "<stdin>:2:4: error: this ']' has no '[' before it
    2 |  é ]+
      |    ^"
}

@test "control characters in the source and in file names are shown escaped" {
	name=$'bad\033[2Jname'
	printf '\033c\302\233\342\200\256 ]' >"$name"
	run --separate-stderr bf-opt "$name"
	says 'bad\x1b[2Jname:1:' '\x1bc\u009b\u202e ]'
	[[ $stderr != *$'\033'* ]]
}

@test "of a very long line, only the part around the caret is shown" {
	feed "$(repeat 5000 +)]$(repeat 5000 -)" bf-opt
	fails_at 1:5001 '| ...+++' '+]-' '---...'
	[ "${#stderr}" -lt 400 ]
}

@test "after 20 messages the rest are counted" {
	feed "$(repeat 27 ']')" bf-opt
	same "$(grep -c error: <<<"$stderr")" 20
	says "7 more messages"
}

@test "-q silences warnings and -W makes them errors" {
	feed '[' 'bf-strip -q'
	prints '['
	feed '[' 'bf-strip -W'
	fails_at 1:1
}

@test "colour appears only on a terminal, and not with NO_COLOR" {
	[[ $(NO_COLOR='' TERM=xterm on-terminal '' '' 'echo ] | bf-opt' || true) == *$'\033[1;31merror:'* ]]
	plain=$(NO_COLOR=1 TERM=xterm on-terminal '' '' 'echo ] | bf-opt' || true)
	[[ $plain == *error:* && $plain != *$'\033'* ]]
}

@test "a file name cannot become code, and comes back whole in a later stage's message" {
	name='a+b-[c] <d>,e.f!?~#%é'
	echo ']' >"$name"
	same "$(bf-uncomment "$name" | bf-expand -g | grep '^#@ ' | tr -cd '][<>+.,!?~-')" ''
	for g in '' -g; do
		feed '' "bf-uncomment '$name' | bf-expand $g | bf-recall | bf-opt"
		fails_at 1:1 "$name:1:1"
	done
}

@test "origin markers lead a late stage to the source line and the chain of calls" {
	feed 'inner(){ [ }\nouter(){ inner() }\n outer()' 'bf-expand -g | bf-recall | bf-opt'
	fails_at 1:10 'inner(){ [ }' "2:10: note: in 'inner'" "3:2: note: in 'outer'"
}

@test "marked streams can be joined with cat" {
	echo 'f(){+} f()' >first
	printf '\ng(){]} g()' >second
	feed '' '{ bf-expand -g first; bf-expand -g second; } | bf-opt'
	fails_at 2:5 second:2:5 "in 'g'"
}

@test "markers that refer to nothing are passed over" {
	feed '#@ from 0 7 900 3\n#@ call 5 1 0 0 f\n#@ from 999 0 0 0\n]' bf-opt
	fails_at 1:1
}

@test "the example in bf-markers(5) is read as it says" {
	sed -n '/^\.Sh EXAMPLES/,/^\.Ed/s/^#@/&/p' "$ROOT/man/bf-markers.5" >marked
	feed '' '{ cat marked; echo ]; } | bf-opt'
	fails_at 1:6 'a.bfm:1:6' 'up(){+}' "a.bfm:2:1: note: in 'up'"
}

@test "a line break that only an editor sees draws a warning in a comment" {
	for break in '\v' '\f' '\0302\0205' '\0342\0200\0250' '\0342\0200\0251'; do
		feed "# note$break+\n# fine$break \n" bf-uncomment
		warns_at 1:7 'does not end a line'
		[[ $stderr != *:2:* ]]
	done
	for line in '# a:bf-lower' '# a:bf-gen' '# a:bf-from-brainfunct' '! a:bf-from-bfmacro' '//a:bf-from-bfpp'; do
		feed "${line%:*}\v+\n" "${line#*:}"
		warns_at 1:4 U+000B
	done
	feed '# a\v+\n' 'bf-build -x structured'
	same "$(grep -c warning: <<<"$stderr")" 1
}

@test "a sign that looks like an operator or a bracket is named, and may still be part of a name" {
	feed 'u8(a = 6) print(a ÷ 2)' 'bf-build -x structured'
	fails_at 1:19 'U+00F7 division sign' 'type / instead'
	feed 'print（1）' 'bf-build -x structured'
	fails_at 1:6 'U+FF08 fullwidth left parenthesis'
	feed 'u8(count) co\0302\0255unt = 1' 'bf-build -x structured'
	fails_at 1:13 'U+00AD soft hyphen; remove it'
	feed 'u8(a·b = 7) print(a·b)' 'bf-build -r -i /dev/null -x structured'
	prints 7
}

@test "brief messages take a line each, count bytes, and give the mend" {
	feed 'print("é"; 2 × 3)' 'BF_BRIEF=1 bf-build -x structured'
	same "$stderr" "<stdin>:1:15-16: error: stray '×' (U+00D7 multiplication sign); type * instead
<stdin>:1:15-16: mend: *"
}

@test "unsaved text stands in for a file, under any of its names" {
	echo + >saved
	echo - >edited
	feed '' "BF_UNSAVED='7 absent
5 $PWD/saved' bf-strip saved absent ./saved 5<edited 7<saved"
	emits -+-
}
