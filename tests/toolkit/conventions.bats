# What bf-tools(7) promises of every filter: the command line, and faults in reading and writing.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers
load filters

@test "every tool is covered here or is no filter" {
	# shellcheck disable=SC2086 # a list of words
	same "$(printf '%s\n' $FILTERS bf-build bf-debug bf-lib bf-lsp | sort)" "$(cd "$ROOT/cmd" && printf '%s\n' * | sort)"
}

@test "every tool answers --help, -h and --version, and refuses an unknown option" {
	for tool in $FILTERS bf-build bf-debug bf-lib bf-lsp; do
		feed '' "$tool --version"
		prints "$tool $(sed -n 's/^VERSION = //p' "$ROOT/Makefile")"
		feed '' "$tool --help"
		exits 0
		[[ $output == "usage: $tool "* ]]
		same "$("$tool" -h)" "$output"
		feed '' "$tool --no-such-option"
		exits 2
		same "$output" '#@ failed'
		says "--no-such-option"
	done
}

@test "a file operand, - and standard input give the same code" {
	for tool in $FILTERS; do
		sample "$tool" >-source
		wanted=$("$tool" <-source)
		[ -n "$wanted" ]
		same "$("$tool" - <-source)" "$wanted"
		same "$("$tool" -q -W -- -source </dev/null | grep -v '^#@ ')" "$wanted"
	done
}

@test "text output ends with a newline" {
	for tool in ${FILTERS/bf-run/}; do
		same "$(printf %s "$(sample "$tool")" | "$tool" | tail -c 1 | od -An -to1 | xargs)" 012
	done
}

@test "empty input is good input" {
	for tool in $FILTERS; do
		feed '' "$tool"
		exits 0
		same "$stderr" ''
	done
}

@test "a missing file or a directory is named, and no output passes for whole" {
	mkdir folder
	for tool in $FILTERS; do
		sample "$tool" >good
		for bad in missing folder; do
			feed '' "$tool good $bad"
			exits 1
			same "$output" '#@ failed'
			says "$tool: error: cannot read $bad"
		done
	done
}

@test "an unreadable file is status 1" {
	touch secret
	chmod 0 secret
	[ ! -r secret ] || skip "this user can read anything"
	for tool in $FILTERS; do
		feed '' "$tool secret"
		exits 1
		says "cannot read secret"
	done
}

@test "a closed standard input or output is status 1" {
	[ -z "${EMULATED-}" ] || skip "an emulator takes the closed descriptor for its own files"
	for tool in $FILTERS; do
		sample "$tool" >good
		feed '' "$tool <&-"
		exits 1
		says "cannot read <stdin>"
		feed '' "$tool good >&-"
		exits 1
		says "cannot write"
	done
}

@test "a full disk is status 1" {
	[ -w /dev/full ] || skip "no /dev/full"
	for tool in $FILTERS 'bf-lib' 'bf-opt --help'; do
		feed "$(sample "$tool")" "$tool >/dev/full"
		exits 1
		says "cannot write the output"
	done
}

@test "a write that is cut short is status 1, and leaves no part of the result" {
	repeat 50000 '+.' >long
	feed '' 'ulimit -f 8; bf-opt long >out'
	exits 1
	says "cannot write the output"
	[ ! -s out ]
}

@test "a closed pipe ends a tool quietly, or with status 1 if the signal is ignored" {
	repeat 200000 '+.' >long
	feed '' '{ bf-opt long; echo $? >status; } | true'
	[ "$(cat status)" -ne 0 ]
	for tool in bf-opt bf-run; do
		feed '' "trap '' PIPE; { $tool long; echo \$? >status; } | true"
		same "$(cat status)" 1
		says "cannot write the output"
	done
}

@test "input that arrives a byte at a time, on a pipe that does not block, gives the same result" {
	for tool in $FILTERS; do
		sample "$tool" | resave bom-utf16-crlf >source
		same "$(trickle "$tool" <source)" "$("$tool" <source)"
	done
}

@test "partial writes lose nothing" {
	repeat 100000 '+.' >long
	for tool in bf-opt bf-run; do
		"$tool" long >wanted
		trickle "$tool" long </dev/null | cmp - wanted
	done
}

@test "a failure upstream fails every filter, with no second message" {
	for tool in $FILTERS; do
		feed "$(sample "$tool")\n#@ failed\n" "$tool"
		exits 1
		same "$output" '#@ failed'
		same "$stderr" ''
	done
}

@test "the failure marker goes to a pipe, not into a file" {
	feed '[' 'bf-opt >out'
	exits 1
	[ ! -s out ]
}

@test "binary junk is status 0 or 1, and puts no control character on standard error" {
	LC_ALL=C awk 'BEGIN { for (i = 0; i < 3000; i++) { n = (n * 75 + 74) % 65537; printf "\\0%03o", n % 256 } }' >escaped
	for tool in ${FILTERS/bf-run/} 'bf-run -S'; do
		feed "$(cat escaped)" "$tool >/dev/null"
		[ "$status" -le 1 ] || fail "$tool"
		same "$(printf %s "$stderr" | LC_ALL=C tr -cd '\001-\011\013-\037\177')" ''
	done
}

@test "more than 256 MiB of source is refused by name" {
	dd if=/dev/null of=huge bs=1048576 seek=257 2>/dev/null
	for tool in $FILTERS 'bf-text -r' 'bf-run -b'; do
		feed '' "$tool huge"
		exits 1
		says "limit of 256 MiB"
	done
}

@test "endless input is refused by name, under a cap on memory" {
	needs_memory_cap
	feed '' 'ulimit -v 600000; bf-uncomment </dev/zero'
	exits 1
	says "limit of 256 MiB"
}

@test "running out of memory is a message and status 1" {
	needs_memory_cap
	for tool in $FILTERS; do
		feed '' "ulimit -v 30000; $tool </dev/zero"
		exits 1
		same "$output" '#@ failed'
		says "$tool: error: out of memory"
	done
}
