# Brainfuck files as people write them: "program!input", scripts with a "#!" line, and wrong names.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

COPY=',[.[-],]'
REWRITERS=(bf-strip bf-fmt 'bf-fmt -w 3' bf-opt 'bf-opt -O3')

@test "the separator is the first ! outside all loops" {
	feed "[Hi! [there!] you!]$COPY!a!b" 'bf-run -b'
	prints 'a!b'
	echo '[a comment' >first
	echo "that goes on!]$COPY!one" >second
	printf '[two' >third
	feed '' 'bf-run -b first second third'
	prints $'one\n[two'
}

@test "an unclosed loop is reported, and not hidden by the input" {
	feed '+[.!abc' 'bf-run -b'
	fails_at 1:2 'never closed'
}

@test "the tools that rewrite a program keep its input byte for byte" {
	printf '+]\r\n#@ failed\n\351\032\377\376a\0b\0c\0\n!' >input
	printf '#!/bin/bf-run -b\n[Hi!] %s!' "$COPY" | cat - input >program
	for tool in "${REWRITERS[@]}"; do
		$tool -b program | bf-strip -b | tail -c "$(($(wc -c <input)))" | cmp - input
		same "$($tool -b program | bf-run -b | head -n 2)" "$(head -n 2 input)"
	done
	same "$(bf-strip -b program | head -c 13)" "[]$COPY!+]"
}

@test "without a separator -b changes nothing, and an empty input stays" {
	for tool in "${REWRITERS[@]}"; do
		same "$(echo "$COPY" | $tool -b; echo .)" "$(echo "$COPY" | $tool; echo .)"
		same "$(printf '%s!' "$COPY" | $tool -b | tail -c 2)" ']!'
	done
}

@test "a lone debugging command and the separator do not become a #! line" {
	feed ' #!+' 'bf-strip -bd | bf-strip -b'
	prints '!+'
}

@test "a program and its input may be saved in UTF-16 or UTF-32" {
	for form in bom-utf16 utf16 utf16be bom-utf32be; do
		printf 'Сумма %s!é' "$COPY" | resave $form >program
		feed '' 'bf-run -b program'
		prints é
	done
}

@test "input in UTF-16 after an 8-bit program stays as it is" {
	echo 'some text' | resave utf16 >input
	printf '%s!' "$COPY" | cat - input | bf-strip -b | tail -c +10 | cmp - input
}

@test "options on a #! line work, also with CRLF" {
	[ -z "${EMULATED-}" ] || skip "the emulated tool is itself a script"
	ln -s "$BUILD/bin/bf-run" run
	for options in '-c 16 -e 0' '-c16	-e0' '-qc 16 -e 0 -b' $'-e0 -c16\r'; do
		# Prints A only if the end of input gives 0 and a cell holds 256.
		printf '#!./run %s\n+,%s[>%s.>]' "$options" "$(repeat 256 +)" "$(repeat 65 +)" >script
		chmod +x script
		feed '' ./script
		prints A
	done
}

@test "a value with a space in it stays one word" {
	echo "$COPY" >copy.b
	for name in 'my input' 'notes - old'; do
		printf text >"$name"
		feed '' "bf-run '-i$name' copy.b"
		prints text
	done
}

@test "source in another language is pointed to bf-build, first of all" {
	for name in prog.bfm PROG.SBF prog.bfpp; do
		echo 'x[' >$name
		feed '' "bf-run $name"
		[[ ${stderr%%$'\n'*} == "$name:1:1: warning: "*"'bf-build -r $name'"* ]] || fail "no hint"
	done
	echo + >prog.bfm
	feed '' 'bf-uncomment prog.bfm | bf-run'
	prints ''
}
