load ../support/helpers
load ../support/signals

ENGINES="jit interp"

# octal PROGRAM [OPTION...]: what the program prints for standard input, which both engines agree on.
octal() {
	printf %s "$1" >program.b
	cat >input
	bf-run -x jit "${@:2}" program.b <input >jit.out
	bf-run -x interp "${@:2}" program.b <input | cmp - jit.out || return
	od -An -v -to1 jit.out | xargs
}

@test "bf-run takes a program from an operand and its input from standard input" {
	same "$(printf 'a\377\r\000' | octal ',.,.,.,.')" '141 377 015 000'
}

@test "bf-run joins its operands into one program" {
	printf ',[.' >first
	printf '[-],]' >second
	feed 'joined' 'bf-run first second'
	prints joined
}

@test "bf-run -i gives the input of a piped program, which is otherwise empty" {
	printf 'file' >input
	feed ',[.[-],]' 'bf-run -i input'
	prints file
	feed ',[.[-],]' bf-run
	prints ''
}

@test "bf-run -b takes the bytes after the first ! exactly as they are" {
	printf '#!/bin/bf-run -b\n,[.[-],]!a!\r\n\351' | bf-run -b >out
	printf 'a!\r\n\351' | cmp - out
}

@test "bf-run -i wins over -b" {
	printf 'file' >input
	feed ',[.[-],]!bang.' 'bf-run -b -i input'
	prints file
}

@test "bf-run names an input file that it cannot read, and runs nothing" {
	mkdir folder
	for input in missing folder; do
		feed "$(repeat 65 +)." "bf-run -i $input"
		exits 1
		same "$output" '#@ failed'
		says "cannot read $input"
	done
}

@test "a program with a #! line is a script" {
	printf '#!/usr/bin/env bf-run\n%s.' "$(repeat 65 +)" >script
	chmod +x script
	feed '' ./script
	prints A
}

@test "bf-run follows each end-of-input rule, at every width" {
	same "$(octal '+++,.' </dev/null)" 003
	same "$(octal '+++,.' -e 0 </dev/null)" 000
	for bits in 8 16 32; do
		same "$(octal '+++,.+[.[-]]' -e -1 -c "$bits" </dev/null)" 377
	done
}

@test "cells wrap at their width" {
	times_256="[->$(repeat 256 +)<]>"
	program=",${times_256}[>>+.<<${times_256}[.[-]]<]"
	same "$(printf '\001' | octal "$program" -c 8)" ''
	same "$(printf '\001' | octal "$program" -c 16)" 001
	same "$(printf '\001' | octal "$program" -c 32)" '001 000'
}

@test "bf-run refuses unbalanced brackets before it runs anything" {
	feed '+.\n ]' bf-run
	fails_at 2:2 "has no '['"
	feed '+.\n[[]' bf-run
	fails_at 2:1 "never closed"
}

@test "bf-run refuses bad values for its options" {
	for bad in '-c 12' '-e 1' '-m 0' '-m 1k' '-s -1' '-x fast' -i; do
		feed '' "bf-run $bad"
		exits 2
		says "${bad% *}"
	done
}

@test "leaving the tape is status 3 at the move, after the output so far" {
	for engine in $ENGINES; do
		for bits in 8 16 32; do
			for way in '>:right' '<:left'; do
				feed "$(repeat 65 +).\n [${way%:*}+]" "bf-run -x $engine -c $bits -m 5000"
				exits 3
				same "$output" A
				says '<stdin>:2:' "limit of 5000 cells ${way#*:}"
			done
		done
	done
}

@test "a scan or a walk over cells set in advance never writes or reads astray" {
	for engine in $ENGINES; do
		feed '+[\n[>]+\n]' "bf-run -x $engine -m 3000"
		exits 3
		says '<stdin>:2:'
	done
}

@test "one long leap off the tape is caught, even when its store could be folded away" {
	for engine in $ENGINES; do
		for way in '>' '<'; do
			feed "$(repeat 300000 "$way")+." "bf-run -x $engine -m 1000"
			exits 3
			same "$output" ''
		done
	done
}

@test "a skipped loop touches nothing, however far it reaches" {
	far=",[-$(repeat 300000 '>')+$(repeat 300000 '<')]+."
	same "$(octal "$far" -m 1000 </dev/null)" 001
}

@test "the whole of the tape that -m gives can be used" {
	for bits in 8 32; do
		same "$(printf AB | octal "$(repeat 4096 '>'),.$(repeat 8192 '<'),." -m 4096 -c $bits)" '101 102'
	done
}

@test "bf-run runs under a 256 MB cap on address space" {
	needs_memory_cap
	for engine in $ENGINES; do
		feed "$(repeat 65 +)." "ulimit -v 262144; bf-run -x $engine -c 32"
		prints A
	done
	feed "+[$(repeat 5000 '>')+]" "ulimit -v 262144; bf-run"
	exits 3
	says "no memory for a longer tape"
}

@test "endless loops stay endless, and what they printed survives a signal" {
	for engine in $ENGINES; do
		for loop in '[--]' '[]' '[>+<]' '[>[-]<[-]+]'; do
			# The first byte is flushed by the read after it, and so shows that the run is on.
			printf %s "$(repeat 65 +).,.$loop." >program.b
			output_survives TERM bf-run -x "$engine" program.b
		done
	done
}

@test "a prompt is written before the read that waits for its answer" {
	mkfifo question answer
	printf %s "$(repeat 63 +).[-]$(repeat 10 +).,." >program.b
	for engine in $ENGINES; do
		bf-run -x "$engine" program.b <answer >question 3>&- &
		{
			read -r prompt
			printf Y >&5
			same "$prompt$(cat)" '?Y'
		} 5>answer <question
	done
}

@test "a full disk is status 1" {
	[ -w /dev/full ] || skip "no /dev/full"
	for engine in $ENGINES; do
		for program in '+[.]' '+.'; do
			feed "$program" "bf-run -x $engine >/dev/full"
			exits 1
			says "cannot write the output"
		done
	done
}

@test "output larger than the buffer arrives whole" {
	repeat 10000 0123456789 >input
	echo ',[.[-],]' >program.b
	for engine in $ENGINES; do
		bf-run -x "$engine" -i input program.b | cmp - input
	done
}

@test "loops nest as deep as memory allows" {
	same "$(printf A | octal ",$(repeat 300000 '[').[-]$(repeat 300000 ']')")" 101
}

@test "on a terminal, a piped program reads the keyboard" {
	printf %s "$(repeat 63 +).,+." >program.b
	[[ $(on-terminal '?' $'a\n' 'bf-run <program.b') == '?a'*b ]]
}

@test "on a terminal, output appears while the program still runs" {
	printf %s "$(repeat 63 +).[]" >program.b
	for engine in $ENGINES; do
		run on-terminal '?' $'\003' "exec bf-run -x $engine program.b"
		exits 130
	done
}

@test "the interpreter takes over where executable memory is refused" {
	[ -z "${EMULATED-}" ] || skip "an emulator needs executable memory itself"
	deny-code true || skip "this system cannot refuse it"
	feed ',[.[-],]!still' 'deny-code bf-run -b -x jit'
	prints still
}
