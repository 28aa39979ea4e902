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
