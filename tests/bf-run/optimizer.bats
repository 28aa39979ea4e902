load ../support/helpers

# optimized PROGRAM [OPTION...]: its IR on one line.
optimized() {
	printf %s "$1" | bf-run -S "${@:2}" | sed 's/^ *//' | paste -sd ';' -
}

has_no_loop() {
	[[ $1 != *while* ]] || fail "a loop is left in: $1"
}

@test "both engines agree with the plain interpreter without any pass" {
	run-property -p none -n 300
}

@test "constant propagation keeps every result" {
	run-property -p propagate -n 400 -s 1000
}

@test "simplifying arithmetic keeps every result" {
	run-property -p simplify -n 400 -s 2000
}

@test "folding ladders keeps every result" {
	run-property -p ladders -n 400 -s 3000
}

@test "dropping dead stores keeps every result" {
	run-property -p dead -n 400 -s 4000
}

@test "closed forms keep every result" {
	run-property -p closed -n 400 -s 5000
}

@test "if-conversion keeps every result" {
	run-property -p ifs -n 400 -s 6000
}

@test "loop acceleration keeps every result" {
	run-property -p accelerate -n 400 -s 7000
}

@test "all passes together keep every result" {
	run-property -n 1500 -s 10000
}

@test "-S shows a copy through a scratch cell as one assignment" {
	same "$(optimized ',[->+>+<<]>>[-<<+>>]<+.')" 'read p[0];p[1] = p[0] + 1;write p[1]'
}

@test "an odd step has a closed form that depends on the width" {
	[[ $(optimized ',[--->+<]>.') == *'p[1] = -85 * p[0]'* ]]
	[[ $(optimized ',[--->+<]>.' -c 16) == *'p[1] = -21845 * p[0]'* ]]
}

@test "a product and the sum of a series need no loop" {
	has_no_loop "$(optimized ',>,<[->[->+>+<<]>>[-<<+>>]<<<]>>.')"
	has_no_loop "$(optimized ',[[->+>+<<]>>[-<<+>>]<<-]>.')"
}

@test "a store before a read is kept, and one that is overwritten is not" {
	same "$(optimized '+++,.')" 'p[0] = 3;read p[0];write p[0]'
	same "$(optimized ',>+++<.>[-]<.')" 'read p[0];write p[0];p[1] = 0;write p[0]'
}

@test "a division that branches by moving the pointer is done by dividing" {
	# The count at cell 1 runs down and is refilled with 7; cell 5 counts the refills.
	divide=',>+++++++<[->->+<[>-]>[<+++++++>>>>+<<<->]<<<]>>>>>.'
	[[ $(optimized "$divide") == *quotient* ]]
	# At 32 bits, -1 is too many iterations for a test to wait for. 4294967295 / 7 ends in the byte 36.
	for engine in jit interp; do
		feed "$divide" "bf-run -x $engine -c 32 -e -1"
		prints '$'
	done
}

@test "an even step folds from a known start, unless it misses zero" {
	same "$(optimized '++++++[-->+++++<]>+.')" 'p[1] = 16;write 16'
	[[ $(optimized '++[++>+<]>.') == *'write 127' ]]
	[[ $(optimized '+++[-->+<]>.') == *while* ]]
}

@test "a loop folds even where it straddles the furthest offset" {
	for distance in 65535 65536 65537; do
		for way in '><' '<>'; do
			far=$(printf "%${distance}s" '' | tr ' ' "${way:0:1}")
			has_no_loop "$(optimized "$far,-[-${way:0:1}+${way:1}]${way:0:1}." -c 32)"
		done
	done
}

@test "a loop that ends by a flag leaps in machine code, as it does in the interpreter" {
	# Moves cell 1 to cell 0 unit by unit, and clears the flag in cell 2 when nothing is left.
	program=',>,>,[<[->>+>+<<<]>>>[-<<<+>>>]<[[-]>+<]+>[-<-<<-<+>>>>]<[-<[-]>]<]<<.'
	for engine in jit interp; do
		[[ $(optimized "$program" -x $engine) == *'p[0] += p[1];p[1] = 0'* ]]
	done
}

@test "a transfer folds however far it reaches, and however short the tape" {
	for way in '><' '<>'; do
		there=$(repeat 70000 "${way:0:1}") back=$(repeat 70000 "${way:1}")
		printf %s ",[-$there+++$back]$there." >far.b
		for limit in '' '-m 70000'; do
			# shellcheck disable=SC2086 # no option, or one with its value
			has_no_loop "$(bf-run -S $limit far.b)"
			for engine in jit interp; do
				feed '' "bf-run -x $engine -c 32 -e -1 $limit far.b | od -An -tu1 | tr -d ' '"
				prints 253
			done
		done
	done
}

@test "a far transfer leaves the tape only if it runs" {
	printf %s ",[-$(repeat 70000 '<')+$(repeat 70001 '>')+<]>$(repeat 65 +)." >far.b
	for engine in jit interp; do
		feed '' "bf-run -x $engine -m 1000 far.b"
		prints A
		feed x "bf-run -x $engine -m 1000 far.b"
		exits 3
		says 'far.b:1:70004: error: the program left the tape, past the limit of 1000 cells left'
	done
}
