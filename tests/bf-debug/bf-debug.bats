# What is the same in every language: scripts, input and output, faults, and going far back.
# shellcheck disable=SC2016,SC2154 # the debugger's names start with $; Bats's run sets stderr
load ../support/helpers
load debug

@test "an empty line repeats a motion or a listing, and nothing else" {
	repeat 25 $'+\n' >p
	feed 'step 2\n\nprint 0\n\nlist\n\n' 'bf-debug p'
	answers p:3 p:5 'cell 0 = 4' '=>  5 | +' '   20 | +'
	same "$(grep -c 'cell 0' <<<"$output")" 1
}

@test "commands may be cut short, and a bad one is explained and fails the script" {
	printf '+\n+\n' >p
	debug 'b 2; r; i b; cont; reverse-c; where' p
	answers 'Breakpoint 1, p:2' 'The program finished after 2 steps.' 'Breakpoint 1, p:2' '#0 p:2'
	debug 'rev; contniue; info; step 0; delete 4; break 9; break q:1; break 1 if 0 = 1; set 0 = 256; print 99999999999; tui; step' p
	refused 'reverse-continue, reverse-step' "did you mean 'continue'" 'locals, breakpoints' '1 or more' \
		'no breakpoint 4' 'no code at or after line 9' "from 'q'" 'one of ==' '0 to 255' 'off the tape' 'needs a terminal'
	same "${output%%$'\n'*}" p:2
}

@test "scripts may have comments, CRLF and a byte-order mark, or be UTF-16" {
	echo '+++' >p
	feed '\xef\xbb\xbf# a note\r\nrun\r\nprint\t0' 'bf-debug p'
	answers 'cell 0 = 3'
	feed '\xff\xfer\x00\r\x00\n\x00p\x00 \x000\x00\n\x00' 'bf-debug p'
	answers 'cell 0 = 3'
}

@test "-x gives the commands when the program is on standard input" {
	printf 'run\n\nprint $cell\n' >script
	feed '++' 'bf-debug -x script'
	prints $'The program finished after 2 steps.\n$cell = 2'
	feed '++' 'bf-debug'
	exits 2
	says 'need -x or a terminal'
}

@test "the program reads neither the commands nor its input twice, and prints nothing twice" {
	printf ',.\n,.\n,.\n' >p
	printf 'ab\033' >input
	debug 'run; print 0' -e -1 p
	answers '| \xff\xff\xff' 'cell 0 = 255'
	debug 'step 2; reverse-continue; continue; info program' -i input p
	answers '| ab' 'This is the start of the run.' '| \x1b' 'Step 6, at cell 0, with 3 bytes read and 3 written.'
	debug 'step 2; reverse-step; continue' -i input -o out p
	cmp input out
	[[ $output != *'| ab'* ]]
	printf ',+.!x' >p
	debug 'run; run' -b p
	answers '| y' '| y'
}

@test "set holds from its moment on, and what follows is run afresh" {
	printf '+\n+\n.\n' >p
	debug 'run; reverse-step 2; set 0 = 64; continue; reverse-continue; step; print 0; reverse-stepi; print 0; continue; print 0; run; print 0' p
	answers '| \x02' '| A' 'cell 0 = 64' 'cell 0 = 0' 'cell 0 = 65' '| \x02' 'cell 0 = 2'
}

@test "# stops the program in both directions, until it is deleted" {
	echo '+++[-#]+' >p
	debug 'run; print 0; continue 2; reverse-continue; print 0; delete #; run; break #; reverse-continue; print 0' p
	answers 'Debug point, p:1' 'cell 0 = 2' 'cell 0 = 1' 'The program finished after 11 steps.' 'cell 0 = 0'
}

@test "a breakpoint on the first line stops a new run, and one in a loop stops in each iteration" {
	printf '++[ >+<\n-] >\n' >p
	debug 'break 1; continue; print $steps; continue; continue; print 1' p
	answers 'Breakpoint 1, p:1' '$steps = 0' 'cell 1 = 1'
}

@test "a condition on a cell stops only in its iterations, both ways, and hides no other stop" {
	printf '+++++++++[\n>++<-\n]\n' >p
	debug 'break 2 if 1 == 6; run; print 0; continue; reverse-continue; print 1' p
	answers 'Breakpoint 1, p:2' 'cell 0 = 6' 'Breakpoint 1, p:2' 'cell 1 = 6'
	debug 'break 2 if $cell < 3; run; print 1; continue; print 1' -c 16 p
	answers 'cell 1 = 14' 'cell 1 = 16'
	debug 'break 2 if 0 == 7; break 2 if 0 == 4; run; print 0; continue; print 0; step 2; print 0' p
	answers 'Breakpoint 1, p:2' 'cell 0 = 7' 'Breakpoint 2, p:2' 'cell 0 = 4' 'cell 0 = 3'
	printf '++[\n#-\n]\n' >p
	debug 'break 2 if 0 > 9; run; print 0; continue; print 0' p
	answers 'cell 0 = 2' 'cell 0 = 1'
}

@test "a watched cell stops inside a loop that would be done at once" {
	echo '++++[->+++<]' >p
	debug 'watch 1 if 1 >= 9; run; print 0; delete; watch 1; reverse-continue; print 1' p
	answers 'Old value = 6' 'New value = 9' 'cell 0 = 1' 'Watchpoint 2: cell 1 changes here' 'cell 1 = 6'
}

@test "a fault stops before the command, stays there, and can be left backwards" {
	printf '+[\n>+\n]' >p
	debug 'run; continue; step; print $pointer; reverse-step 3; print $pointer' -m 5 p
	answers 'Stopped: the program left the tape, past the limit of 5 cells right of the start.' p:2 '$pointer = 5' '$pointer = 4'
	echo '+--' >p
	debug 'run; print $steps' -w p
	answers 'Stopped: cell 0 would wrap from 0 to 255.' '$steps = 2'
	debug 'run; stepi; print $steps' -s 1 p
	answers 'Stopped: the program reached the limit of 1 step.' '$steps = 1'
}

@test "going back after a hundred million million steps takes no replay from the start" {
	printf -- '-[\n>-[->+<]<-\n]' >p
	cap_memory
	debug 'run; reverse-stepi 3; print $steps; reverse-step; reverse-step' -c 32 -s 100000000000000 p
	answers '$steps = 99999999999997' p:2 p:3
}

@test "tape shows the cells nearby, a range, or all that were visited" {
	echo "+$(repeat 30 '>')++" >p
	debug 'run; tape; tape -1 1; tape all' p
	answers '  cell    23   24   25   26   27   28   29   30' '  cell     0    1' '  value    1    0' \
		'  cells 20 to 29 repeat the row above' '  value   [2]'
}

@test "list reads the source again, unless it has changed" {
	printf '# note\nup(){+} # why\n\nup()\n' >a.bfm
	bf-build -g a.bfm >code
	debug 'list up' code
	answers '    1 | # note' '    2 | up(){+} # why' '=>  4 | up()'
	echo 'other()' >a.bfm
	debug 'list' code
	answers 'a.bfm has changed since it was compiled; these are the lines that made code.' '=>  4 | up()'
}

@test "a library is stepped over, and its macros take breakpoints" {
	printf 'x() { var() }\nset(x(); 2(+))\nif(get(x()); print_number(get(x())))\nnewline()\n' >a.bfm
	bf-build -g -l std a.bfm >code
	debug 'step; step; break print_number; run; stepi 9; backtrace; next' code
	answers a.bfm:3 '| 2' a.bfm:4 'Breakpoint 1, a.bfm:3' '| 2' a.bfm:4
	[[ $output == *"#0 a.bfm:3, in the library's "* && $output != *'<core>'* ]]
}

@test "a program without commands, or with bad brackets, is no trouble" {
	: >p
	debug 'step; reverse-step; backtrace; tape; run' p
	answers 'The program finished after 0 steps.' 'This is the start of the run.'
	echo '+]' >p
	debug run p
	exits 1
	says 'p:1:2: error'
}

@test "Ctrl-C stops the program, and the debugger goes on" {
	echo "$(repeat 65 +).>++++++++++.[]" >p
	run on-terminal '| A' $'\003print 0\nquit\n' "echo run >script; exec bf-debug -l -x script p"
	exits 0
	[[ $output == *'the program was interrupted after'*'cell 0 = 65'* ]]
}

@test "a terminal is asked for the program's input" {
	echo ',+.' >p
	run on-terminal 'input> ' $'a\nquit\n' "echo run >script; exec bf-debug -l -x script p"
	[[ $output == *'| b'* ]]
}

@test "-o never overwrites the program or its input" {
	echo '+.' | tee input >p
	debug run -o ./p p
	exits 2
	debug run -i input -o input p
	exits 2
	says 'would overwrite input'
	same "$(cat p input)" $'+.\n+.'
}
