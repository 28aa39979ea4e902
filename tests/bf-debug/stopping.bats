# Breakpoints, and moving about in plain Brainfuck.
# shellcheck disable=SC2016,SC2154 # the debugger's names start with $; Bats's run sets stderr
load ../support/helpers
load debug

setup() {
	cd "$BATS_TEST_TMPDIR" || return
	printf '++ +[ é>++[>+<-]<-]\n>>.\n' >p
	printf '+++[\n>+\n<-\n]\n' >loop
}

@test "a column stops at that very command, or at the next, in both directions" {
	debug 'break p:1:13:; break 1:6; run; print $steps; continue; print $steps; continue 4; print 2; reverse-continue; print 2' p
	answers 'Breakpoint 1: p:1:13' 'Breakpoint 2: p:1:8' '$steps = 4' '$steps = 9' 'cell 2 = 3' 'cell 2 = 2'
	debug 'break 1:13 if 2 == 4; run; print 0; clear 1:13; clear 1:13; break 2:9' p
	refused 'no breakpoint at p:1' 'p:2 has no code at or after column 9'
	[[ $output == *'cell 0 = 1'*'Deleted breakpoint 1.'* ]]
}

@test "a column in a macro program may be that of a call" {
	printf 'up(){++}\n+ up() up()\n' >a.bfm
	bf-build -g a.bfm >code
	debug 'break a.bfm:2:8; run; print 0' code
	answers 'cell 0 = 3'
}

@test "nexti goes over a run or a loop, and back" {
	debug 'nexti; print $steps; nexti; print 2; reverse-nexti; print $steps; reverse-nexti; print $steps; nexti 2; ni; print $pointer; ni 5' p
	answers '$steps = 3' 'cell 2 = 6' '$steps = 3' '$steps = 0' '$pointer = 2' '| \x06'
}

@test "leave, and finish at the top level, run to the end of the loop" {
	debug 'advance 1:13; leave; print 2; finish; print 2; reverse-stepi; reverse-leave; print $steps; leave' p
	refused 'in no loop'
	[[ $output == *'cell 2 = 2'*'cell 2 = 6'*'$steps = 3'* ]]
}

@test "a condition on the steps fires, or is refused" {
	debug 'break if $steps == 20; break 1 if $steps > 30; run; print $steps; continue; print $steps; continue; reverse-continue; print $steps' p
	answers 'Breakpoint 1: step 20' '$steps = 20' '$steps = 31' '| \x06' '$steps = 20'
	debug 'break 1 if $steps == 20; watch 1 if $steps == 20 or 0 == 1; watch $steps' p
	refused 'that very step' "try 'break if"
	same "$output" ''
}

@test "tbreak stops once, and disable, enable and clear do as they say" {
	debug 'tbreak 2; break 3; watch 1; disable 2-3; run; info breakpoints; enable 2; continue; print 1; enable; clear; continue; dis; continue' loop
	answers 'Temporary breakpoint 1: loop:2' 'Temporary breakpoint 1, loop:2' \
		'Breakpoint 2: loop:3, hit 0 times, disabled' 'Breakpoint 2, loop:3' 'cell 1 = 1' \
		'Deleted breakpoint 2.' 'Old value = 1' 'New value = 2' 'The program finished after 19 steps.'
	same "$(grep -c Temporary <<<"$output")" 2
}

@test "list takes a range, of which either end may be missing" {
	repeat 30 $'+\n' >p
	debug 'list 3,4' p
	prints $'    3 | +\n    4 | +'
	debug 'list p:5,p:5; list ,20; list 22,; list 4,3' p
	refused 'before the first'
	same "$(awk '{ print $1 }' <<<"$output" | xargs)" "5 $(seq 11 20 | xargs) $(seq 22 30 | xargs)"
}

@test "reverse-stepi takes any count at once" {
	printf -- '-[\n>-[->+<]<-\n]' >p
	debug 'run; reverse-stepi 1000000000; print $steps; stepi 999999999; print $steps' -c 32 -s 100000000000 p
	answers '$steps = 99000000000' '$steps = 99999999999'
}

@test "a long line is cut by columns, and the caret allows for wide and zero-width characters" {
	printf '%s+\n✅é\xe2\x83\x97 +-\n' "$(repeat 90 é)" >p
	debug 'list; advance 2:6' p
	answers "=>  1 | $(repeat 90 é)+" "$(repeat 13 ' ')^"
}
