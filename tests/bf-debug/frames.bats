# Frames, and the commands that end with a call.
# shellcheck disable=SC2016,SC2154 # the debugger's names start with $; Bats's run sets stderr
load ../support/helpers
load debug

setup() {
	cd "$BATS_TEST_TMPDIR" || return
	cat >f.sbf <<-'END'
		u8(calls; row(6))
		function(u16(sum); u8(n);
		    u16(own = n * 100)
		    calls += 1
		    if(n == 0;
		        return(300))
		    sum(n - 1) + own)
		twice(v) { u8(half = v)
		    print(half * 2; " ") }
		print(sum(3); " ")
		for(i; 0; 6;
		    row(i) = i + 1)
		twice(calls)
	END
	bf-build -g f.sbf >code
}

@test "up, down and frame show each call's own variables, and the globals as they are now" {
	debug 'break 6; run; up; info args; print own + calls; up 2; info locals; down; print n; frame 0; info frame; up 9; info args; frame; step; frame' code
	answers '#1 sum at f.sbf:7' 'n = 1' 'own + calls = 104' '#3 sum at f.sbf:7' 'calls = 4' 'n = 3' 'own = 300' \
		'#2 sum at f.sbf:7' 'n = 2' '#0 sum at f.sbf:6' 'n = 0' '#4 f.sbf:10' 'No arguments.' '#4 f.sbf:10' \
		'#0 sum at f.sbf:7'
	debug 'break 6; run; down; frame 5; up 4; up; print n' code
	refused 'innermost frame' 'no frame 5; the outermost is 4' 'outermost frame' "'n' is not in scope"
}

@test "a caller's variables can be read from inside a statement, and after going back" {
	debug 'break 6; run; stepi 3; up 2; print own; continue; reverse-continue; up 3; print own' code
	answers 'own = 200 (before this statement)' 'own = 300'
}

@test "set changes the selected frame alone, even one that recursion has put away" {
	debug 'break 6; run; up 2; set own = 7; print own; set calls = 9; down; print own; continue; reverse-continue; up 2; print own; reverse-step; up 2; print own; delete; continue' code
	answers 'own = 7' 'own = 100' '| 707 18 ' 'own = 7' 'own = 200'
}

@test "finish leaves the selected frame, and shows the result" {
	debug 'break 6; run; f; up; finish; print n; info locals' code
	answers 'Value returned is 300' 'Value returned is 600' 'n = 3'
	[[ $output != *'return value'* ]]
}

@test "a macro has a frame, and a BFPP function has arguments" {
	debug 'break 9; run; print half; up; print calls; print half' code
	refused "'half' is not in scope"
	[[ $output == *'half = 4'*'#1 f.sbf:13'*'calls = 4'* ]]
	printf 'def up(q) at q {\n+4\n+ }\ndeclare (p, r) at p + to r\nrun up(r)\n' | bf-from-bfpp -g >code
	debug 'break 2; run; info args; up; info args; info locals; set p = 5; print 0' code
	answers 'q = 0' 'No arguments.' 'p = 1' 'r = 0' 'cell 0 = 5'
}

@test "reverse-step retraces the stops that step makes after returns" {
	debug "$(repeat 30 'step; print $steps; ')$(repeat 29 'reverse-step; print $steps; ')info program" code
	sed -n 's/^.steps = //p' <<<"$output" >steps
	same "$(head -n 29 steps | sort -rn | xargs)" "$(tail -n 29 steps | xargs)"
}

@test "until passes over calls and loops, and advance goes into calls" {
	debug 'advance 5; print n; until 6; backtrace; advance 12; next; until; print row' code
	answers 'sum at f.sbf:5' 'n = 3' '#0 f.sbf:10' f.sbf:12 f.sbf:13 'row = {1, 2, 3, 4, 5, 6}'
	debug 'advance 5; advance 6; print n; advance' code
	refused 'say where'
	[[ $output == *'n = 0'* ]]
}

@test "setting the counter of a for loop moves its end too" {
	debug 'tbreak 12; run; set i = 4; continue; print row' code
	answers 'row = {0, 0, 0, 0, 5, 6}'
}

@test "a line stops once, however its branches are laid out" {
	printf 'u8(n = 2)\nif(n == 1; put(49);\n  n == 2; put(50);\n  n == 3; put(51);\n  put(52))\n' >g.sbf
	bf-build -g g.sbf >code
	debug 'break 3; run; continue; info breakpoints; delete; break 3:13; run' code
	answers 'Breakpoint 1: g.sbf:3, hit 1 time' 'Breakpoint 2: g.sbf:3:11' 'Breakpoint 2, g.sbf:3'
}

@test "a call of the library is one statement, also to watchpoints, and takes a breakpoint" {
	printf '%s\n' 'import(std) u8(row(3) = list(3; 1; 2)) text(t = "12")' 'sort(row; 3)' 'u8(n)' 'n = to_number(t)' 'put(n)' >l.sbf
	bf-build -g l.sbf >code
	debug 'break sort; break to_number; run; step; continue; step; reverse-step; reverse-continue; watch row; stepi 2000; backtrace; info locals; continue' code
	answers 'Breakpoint 1, l.sbf:2' l.sbf:3 'Breakpoint 2, l.sbf:4' l.sbf:5 'Breakpoint 2, l.sbf:4' \
		'Breakpoint 1, l.sbf:2' 'row = {3, 1, 2}' 'Old value = {3, 1, 2}' 'New value = {1, 2, 3}'
	[[ $output == *"#0 l.sbf:2, in the library's "* && $output != *'<std>'* ]]
}

@test "finish shows a record, and conditions know the constants of an enum" {
	printf '%s\n' 'enum(north; south) record(pair; u8(a; b))' 'function(pair(make); u8(way);' \
		'pair(p = list(way; 7)) p)' 'pair(q) for(i; 0; 3; q = make(i))' >e.sbf
	bf-build -g e.sbf >code
	debug 'break make if way == south; run; finish; info locals' code
	answers 'Value returned is {a = 1, b = 7}' 'i = 1'
	[[ $output != *'north ='* ]]
}

@test "in a chain of many functions, which share their cells, each frame has its own variables" {
	awk 'BEGIN {
		print "u8(k) read_byte(k) function(fill; ref(r); r(k) = 9  debug())"
		print "function(u8(f0); u8(n); u8(own(2)) fill(own) own(0))"
		for (i = 1; i <= 70; i++)
			printf "function(u8(f%d); u8(n); u8(mine = n + 1)\nmine += f%d(mine) + n\nmine)\n", i, i - 1
		print "print(f70(k))"
	}' >chain.sbf
	bf-build -g chain.sbf >code
	debug 'run; up; print own; set own(0) = 1; up 2; print n; print mine; up 68; print mine; frame 2; watch mine; set n = 0; continue' code
	answers 'own = {9, 0}' 'n = 68' 'mine = 69' 'mine = 1' 'Old value = 70' 'New value = 71'
}
