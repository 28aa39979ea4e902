load ../support/helpers

# gives OPTIONS CODE RESULT
gives() {
	feed "$2" "bf-opt $1"
	prints "$3"
}

# shrinks OPTIONS CODE MOST INPUT: at most MOST commands, which print the same and stay right.
shrinks() {
	printf %s "$2" >before.b
	printf %b "$4" >input
	# shellcheck disable=SC2086 # several options
	bf-opt $1 before.b >after.b
	[ "$(wc -c <after.b)" -le $(($3 + 1)) ] || fail "too long: $(cat after.b)"
	plain-run -c "${BITS:-8}" before.b <input >wanted
	plain-run -c "${BITS:-8}" -z -s 1000000 after.b <input | cmp - wanted
}

@test "the default level cancels pairs until none are left, and nothing else" {
	gives "" '[-] a >+<>-< b +-+ [-][-] <<' '[-]+[-][-]<<'
	gives -O1 "$(repeat 300 +)[]" "$(repeat 300 +)[]"
}

@test "no code gives an empty line at every level" {
	for level in 1 2 3; do
		same "$(bf-opt -O$level </dev/null | od -An -c | tr -d ' ')" '\n'
	done
}

@test "an unmatched bracket is an error at its place, at every level" {
	for level in 1 2 3; do
		feed '+\n +]' "bf-opt -v -O$level"
		fails_at 2:3 "has no '['"
		feed '[[]' "bf-opt -O$level"
		fails_at 1:1 "never closed"
	done
}

@test "markers name the user's line, and a failed stage fails bf-opt" {
	feed '#@ file 7 prog%2Ebfm\n+\n]' bf-opt
	fails_at 8:1 prog.bfm
	feed '+.\n#@ failed\n' 'bf-opt -O2'
	exits 1
	same "$output${stderr-}" '#@ failed'
}

@test "a #! line is skipped" {
	gives -O2 '#!/usr/bin/env bf-run\n+.' '+.'
}

@test "a level or width that does not exist is bad usage" {
	feed '' 'bf-opt -O4'
	exits 2
	says "1|2|3"
	feed '' 'bf-opt -c 12'
	exits 2
}

@test "-v reports the sizes" {
	feed 'a ,+-. >' 'bf-opt -O2 -v'
	emits ',.'
	same "$stderr" 'bf-opt: 5 commands before, 2 after'
}

@test "-d keeps # and the tape that it shows" {
	gives -d '+#-+-' '+#-'
	gives '' '+#-' ''
	gives '-d -O2' '+>++#<[-]' '+>++#'
	gives '-d -O3' '>>>,>+<#[-]>>' '>>>,>+<#'
}

@test "-O2 removes loops that cannot run" {
	gives -O2 '[ a note, with [commands]. ],.' ',.'
	gives -O2 ',[.-][.>]>,.' ',[.-]>,.'
	gives -O2 '+-[>>]>+.' '>+.'
}

@test "-O2 removes the clear of a temporary that every iteration leaves empty" {
	gives -O2 ',[>[-]>[-]<,[>+<-]>[.-]<<-]' ',[>,[>+<-]>[.-]<<-]'
}

@test "-O2 keeps the clear of a temporary that the last iteration left full" {
	gives -O2 ',[>[-],.<-]' ',[>[-],.<-]'
}

@test "-O2 clears a flag by counting it down" {
	gives -O2 ',[>+<[-]]>[.[-]]' ',[>+<[-]]>[.-]'
}

@test "-O2 removes brackets that do nothing" {
	gives -O2 '+[>,.<-]' '>,.'
	gives -O2 ',[[.-]]' ',[.-]'
}

@test "-O2 removes dead stores, but not a store before a read" {
	gives -O2 ',+++[-],.' ',[-],.'
	gives -O2 ',[>+>+<<-]>.' ',[>+<-]>.'
	gives -O2 '+++,.' '+++,.'
}

@test "-O2 keeps an addition that saves a clear from wrapping around" {
	gives -O2 ',---.+++[-],.' ',---.+++[-],.'
	gives -O2 ',[>]<+++[-],.' ',[>]<+++[-],.'
	gives -O2 ',+.+++[-],.' ',+.[-],.'
	gives -O2 ',---.--[-],.' ',---.[-],.'
}

@test "-O2 removes trailing code, but not reads or loops that may not end" {
	gives -O2 ',.[>+<-]>>+++[<]' ',.'
	gives -O2 '+.>,' '+.>,'
	gives -O2 ',.[--]' ',.[--]'
	gives -O2 ',.[>+]' ',.[>+]'
	gives -O2 '+.[]>,.' '+.[]'
}

@test "-O2 reorders work" {
	gives -O2 ',>+<+>+<+>+.<.' ',++>+++.<.'
}

@test "-O2 does not step left ahead of a loop that may never end" {
	gives -O2 '>,[--]<+>,[<.>-]' '+>,[--],[<.>-]'
	gives -O2 ',[--]<+>,[<.>-]' ',[--]<+>,[<.>-]'
}

@test "-c sets where sums wrap" {
	gives -O2 "$(repeat 256 +)[.[-]]" ''
	gives -O2 ",$(repeat 254 +)." ',--.'
	gives '-O2 -c 16' "$(repeat 256 +)[>+.<[-]]" '>+.'
}

@test "-c 32 keeps an addition that saves a clear billions of iterations" {
	gives '-O2 -c 32' ',+[-],.' ',+[-],.'
}

@test "-O3 builds constants with a free cell, at each width" {
	for BITS in 8 16 32; do
		shrinks "-O3 -c $BITS" ",$(repeat 100 +)." 30 a
	done
}

@test "-O3 shares one loop between constants" {
	shrinks -O3 ",$(repeat 60 +)>,$(repeat 70 +)>,$(repeat 80 +)<<[.>]" 62 abc
}

@test "-O3 does not spend thousands of steps in a loop to save a command" {
	for amount in 35 37 43 59 77; do
		printf %s ",[>$(repeat $amount +).<-]" | bf-opt -O3 >after.b
		printf '\012' | plain-run -s 2000 after.b >/dev/null
	done
}

@test "-O3 builds a small constant with a loop only outside deep loops" {
	local sum
	sum=$(repeat 22 +)
	shrinks -O3 ",$sum." 21 a
	gives -O3 ",[[[$sum.,].,].,]" ",[[[$sum.,].,].,]"
}

@test "-O3 reuses a known value" {
	shrinks -O3 ",.[-]$(repeat 49 +).[-]$(repeat 50 +)." 26 a
}

@test "-O3 renumbers cells, and only when every access is at a known place" {
	gives -O3 ',>>>>,[<<<<+>>>>-]<<<<.' ',>,[<+>-]<.'
	gives -O3 ',>>>>,[<]>.' ',>>>>,[<]>.'
}

@test "-O3 leaves a value where it is instead of moving it" {
	gives -O3 ',[>+<-]>.[>+<-]>.' ',..'
}

@test "-O3 sends a value past a temporary" {
	shrinks -O3 ',[>>>+<<<-]>[-]>>[<<++>>-]<<[.>]' 14 a
}

@test "-O3 writes a loop's condition once" {
	local condition='>[-]<[>+>+<<-]>>[<<+>>-]<<.>'
	shrinks -O3 ",${condition}[<-$condition]" 38 '\003'
	shrinks -O3 ",${condition}[<,$condition]" 48 'ab\0'
}

@test "-O3 does not take a loop in a shared condition to iterate once, if it did in only one copy" {
	# The condition counts down a flag at first, and then any byte. A dead loop hides that the
	# copies match until that is known.
	local condition='.[-]<[.->+<]>>,-------------'
	shrinks -O3 ",[>+<[-]]>>,$condition>>>[.]<<<[[-]<[.[-]]<,>,$condition]" 66 '\001ya\003ya\000y\r'
}

@test "-O3 replaces the work before the first read by its result" {
	local work='++[>++[>++[>+<-]<-]<-]>>>'
	gives -O3 "$work." '++++++++.'
	shrinks -O3 "$work,." 10 ''
	shrinks -O3 "$work.[>+<-]<<<++[>+.,<-]" 30 ab
}

@test "-O3 gives up on work that passes its budget" {
	gives -O3 '+[>+.<]' '+[>+.<]'
	gives -O3 '+[>+]' '+[>+]'
	gives -O3 '+[++].' '+[++].'
}

@test "more known cells than the optimizer can remember are forgotten safely" {
	shrinks -O3 "$(repeat 150 '+>++>,>>')$(repeat 150 '<[-]+.<.<[.-]<[-].'),[>.<-]" 4000 abc
}

@test "a compile-time run that sweeps the tape again and again needs little memory" {
	needs_memory_cap
	{ repeat 30000 '>+'; repeat 500 '[<]>[>]<'; printf '.,.'; } >sweeps.b
	(ulimit -v 100000 && bf-opt -O3 sweeps.b >after.b)
	same "$(printf a | plain-run after.b | od -An -c | tr -d ' ')" 001a
}

@test "deep nests need no deep stack" {
	{ printf ,; repeat 50000 '[>+'; printf .; repeat 50000 '<-]'; } >deep.b
	(ulimit -s 256 && bf-opt -O3 deep.b >after.b)
	same "$(tr -cd '[' <after.b | wc -c | tr -d ' ')" 50000
}

@test "the examples in the manual work as shown" {
	gives '' '[-] ,+>+-<. >>[-]' '[-],+.>>[-]'
	gives -O2 '[-] ,+>+-<. >>[-]' ',+.'
}

@test "-O3 prints a few lines that are all of a program as briefly as bf-text does" {
	echo 'It was a bright cold day, and every one of the 12 clocks in the house, large or small, had stopped at 4.' >line
	od -An -v -tu1 line | awk '{ for (i = 1; i <= NF; i++) { printf "[-]"; while ($i--) printf "+"; print "." } }' >long.b
	bf-opt -O3 long.b >short.b
	plain-run short.b </dev/null | cmp - line
	[ "$(bf-strip short.b | wc -c)" -le "$(bf-text -r line | bf-strip | wc -c)" ]
}
