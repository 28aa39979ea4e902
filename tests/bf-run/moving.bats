# Loops that move the pointer: walks, ferries, counters of several cells, and branches.
load ../support/helpers

# repeated COUNT TEXT
repeated() {
	awk -v count="$1" -v text="$2" 'BEGIN { while (count--) printf "%s", text }'
}

# agrees PROGRAM [OPTION...]: both engines print what the exact one does, which has no optimizer.
agrees() {
	printf %s "$1" >program.b
	bf-run -s 1000000000 "${@:2}" program.b >wanted </dev/null
	[ -s wanted ]
	for engine in jit interp; do
		bf-run -x $engine "${@:2}" program.b </dev/null | cmp - wanted
	done
}

@test "shortcuts keep every result" {
	run-property -m -p shortcuts -n 800
}

@test "unrolling counters keeps every result" {
	run-property -m -p unroll -n 400 -s 1000
}

@test "rejoining branches keeps every result" {
	run-property -m -p rejoin -n 800 -s 2000
}

@test "all passes together keep every result of loops that move" {
	run-property -m -n 1000 -s 10000
}

@test "walks of many thousand cells end where they should" {
	count=$(repeated 60 +)"[-<$(repeated 70 +)>]<"
	show="<<<<$(repeated 12 '.>')"
	for bits in 16 32; do
		agrees "->>>${count}[-[->>+<<]>>]+++$show+[-<+]-$show" -c $bits
		agrees ">>>${count}[-[->>>+<<<]+>>>]<<<[+<<<]>>>[>[-]+++>>]<<[[->>>+<<<]<<<]$show" -c $bits
	done
}

@test "a search for a value that is not there leaves the tape" {
	for engine in jit interp; do
		for program in '+[->+]' '+[-<<+]' '-[-[->>+<<]>>]'; do
			feed "$program" "bf-run -x $engine -c 32 -m 100000"
			exits 3
			says 'left the tape'
		done
	done
}

@test "a ferry scans its trail only a few times" {
	# Four billion iterations along 3,000 cells would take hours.
	ferry=">>$(repeated 3000 '+>')<[<]<,[->>[>]>+++<<[<]<]>>[>]>."
	for engine in jit interp; do
		feed "$ferry" "bf-run -x $engine -c 32 -e -1 | od -An -tu1 | tr -d ' '"
		prints 253
	done
}

@test "a binary counter takes many steps at once" {
	printf %s ',[>>>>[>>]++[-<<]<<-]' >counter.b
	bf-run -S counter.b | grep -qx ' *p\[0\] -= 127'
}

@test "a branch that moves the pointer becomes an if, with no guard where its flags are known" {
	printf %s ',[>]>[-]+>[-]<<,[>-]>[-<+++.>>]<<.' >branch.b
	bf-run -S branch.b >known
	grep -q 'unless p\[0\]' known
	[ "$(grep -c 'while.*{\|else' known)" = 0 ]
}

@test "a dirty scratch cell takes the branch's original code" {
	for dirt in '' + ++ -; do
		for value in '' +; do
			agrees "+[>]>>>$value>>$dirt>>>,[>]<<<<+<[>-]>[-<+++.>>]<<.>.>.>."
		done
	done
	has-jit || skip 'only machine code has its branches rejoined'
	printf %s ',[>],>+<[>-]>[-<+++.>>]<<.' >guarded.b
	bf-run -S guarded.b | grep -q else
}

@test "the carries of a walk over decimal digits need no branch" {
	has-jit || skip 'only machine code has its branches converted'
	# Each record is a mark, a digit and a carry flag, which is set if the digit is more than 4.
	printf %s ',[>]>[>[-[-[-[-[>+>>++<<<[-]]]]]]>>]<.' >digits.b
	[ "$(bf-run -S digits.b | grep -c 'if \|unless ')" = 0 ]
}
