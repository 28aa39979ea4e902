# The full-screen view, on a terminal that tmux emulates.
load ../support/helpers

setup() {
	cd "$BATS_TEST_TMPDIR" || return
	command -v tmux >/dev/null || skip "no tmux"
	cat >a.bfpp <<-'END'
		def show(c) at c {
		    .
		}
		declare (n, letter) at letter +27
		run show(letter)
		+38 to n +2 [
		    run show(letter)
		    to n -
		]
		, [ ]
	END
	bf-from-bfpp -g a.bfpp >code
	terminal -f /dev/null new-session -d -x 80 -y 24 'PS1=ready: ENV= sh -i'
	shows ready:
}

teardown() {
	terminal kill-server 2>/dev/null || true
}

terminal() {
	tmux -S socket "$@"
}

# shows TEXT...: waits until the screen holds each of these.
shows() {
	local text tries
	for text; do
		for ((tries = 0; tries < 300; tries++)); do
			output=$(terminal capture-pane -p)
			[[ $output != *"$text"* ]] || continue 2
			sleep 0.1
		done
		fail "wanted on the screen: $text" || return
	done
}

keys() {
	terminal send-keys "$@"
}

# The shell has its ordinary screen and terminal modes back.
is_restored() {
	keys "stty -a | tr ' ' '\\n' | grep -x -e echo -e icanon | sort | tr '\\n' +" Enter
	shows echo+icanon+
	same "$(terminal display -p '#{alternate_on} #{cursor_flag} #{wrap_flag}')" '0 1 1'
}

@test "keys step both ways, and the panes follow" {
	keys 'bf-debug code' Enter
	shows '=>    4 declare' 'letter = 0' '-- tape' '? help'
	keys n s
	shows '=>    2 ' 'c = 27' '#0 show:2' '#1 a.bfpp:5' '[27]'
	keys f Down b c c
	shows '*=>    7 ' 'n = 1' '\x1bA' 'Breakpoint 1, a.bfpp:7'
	keys C
	shows 'n = 2'
	[[ $output != *'\x1bA'* ]]
	keys : 'print letterx' BSpace Enter
	shows 'letter = 65'
	keys q
	is_restored
}

@test "it asks for input, stops at Ctrl-C, and leaves for a prompt" {
	keys 'bf-debug code' Enter
	shows '? help'
	keys c
	shows 'input>'
	keys x Enter
	shows 'Ctrl-C stops the program'
	keys C-c
	shows 'was interrupted' '[120]'
	keys Tab
	shows '(bf-debug)'
	keys 'tui' Enter
	shows '-- output'
}

@test "it follows a resize, down to almost nothing" {
	keys 'bf-debug code' Enter
	shows '? help'
	terminal resize-window -x 3 -y 2
	keys n
	terminal resize-window -x 120 -y 40
	shows "-- tape $(repeat 112 -)" '=>    5 '
}

@test "NO_COLOR leaves out colour" {
	keys 'NO_COLOR= bf-debug code; NO_COLOR=1 bf-debug -s 1 code' Enter
	shows '? help'
	terminal capture-pane -e -p | grep -q '\[3[0-7]m'
	keys q
	shows '? help'
	keys n
	shows 'limit of 1 step'
	same "$(terminal capture-pane -e -p | grep -c '\[3[0-7]m')" 0
}

@test "the terminal is restored at Ctrl-Z and at a fatal signal" {
	# shellcheck disable=SC2016 # for the inner shell
	keys 'sh -c '\''echo $$ >pid; exec bf-debug code'\' Enter
	shows '? help'
	keys C-z
	shows Stopped
	is_restored
	keys 'clear; fg' Enter
	shows '? help'
	kill "$(cat pid)"
	shows ready:
	is_restored
}

@test "the function's variables come first, panes scroll, and a frame can be picked" {
	cat >deep.sbf <<-END
		u8($(printf 'global%s; ' a b c d e f g h i j k l m)last = 9)
		function(sink; u8(n);
		    if(n; sink(n - 1);
		        debug()))
		for(i; 0; 30; print("line "; i; "\\n"))
		sink(8)
	END
	keys 'bf-build -d deep.sbf' Enter
	shows '? help'
	keys c
	shows 'n = 0' 'globals:' '>#0 sink:4' 'calls (10)' 'line 29'
	[[ $output != *'last = 9'* ]]
	keys u u
	shows 'n = 2' '>#2 sink:3' '=>    3 '
	keys Right NPage
	shows '== variables' 'last = 9'
	keys Right Down NPage Up
	shows '>#8 sink:3' 'n = 8'
	keys Right PPage
	shows 'line 19'
	keys Escape : start Enter NPage a
	shows '== deep.sbf' '=>    6 ' 'line 29'
}

@test "emoji and marks leave the side pane whole" {
	printf 'u8(n = 7) # %s\nput(n) # %s\nput(n)\n' "$(repeat 40 ✅)" "$(repeat 70 $'a\xe2\x83\x97')" >e.sbf
	keys 'bf-build -d e.sbf' Enter
	shows '? help'
	keys n
	shows '✅...' ' n = 7'
}

@test "the view needs TERM" {
	keys '(unset TERM; bf-debug code)' Enter
	shows "Type 'help'"
}

@test "keys work after a start in the background, and after SIGSTOP" {
	# The modes are left as a line editor has them, until the job is brought to the foreground.
	# shellcheck disable=SC2016 # for the inner shell
	keys 'stty -echo; bf-debug code & echo $! >pid; sleep 1; stty echo; fg' Enter
	shows '? help'
	kill -s STOP "$(cat pid)"
	shows ready:
	keys 'stty icanon echo; clear; fg' Enter
	shows '? help'
	keys n
	shows '=>    5 '
	keys q
	is_restored
}
