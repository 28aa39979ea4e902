# Every command in every language, on one program that is spelt in each.
#
# Line 2 adds 1 to total, and is the body of `bump`. Lines 5 to 8 are a loop of three iterations, which
# calls bump on line 6 and adds 2 on line 7. Line 9 prints the result, 9, as a tab.
load ../support/helpers
load debug

write_program() {
	case $1 in
	structured) printf '%s\n' 'bump(v) {' '  v += 1' '}' 'u8(total)' 'repeat(3;' '  bump(total)' '  total += 2' ')' 'put(total)' ;;
	bfcl) printf '%s\n' 'int @ total; func @ bump = {' '  ++total;' '};' 'int @ n = 3;' '{ n } ?* {' '  ->bump;' '  total = total + 2;' '--n; };' '.(total @> char);' ;;
	bfpp) printf '%s\n' 'def bump(v) at v {' '  to v +' '}' 'declare (n, total) at n +3' '[' '  run bump(total)' '  to total +2' 'to n - ]' 'to total .' ;;
	bfmacro) printf '%s\n' 'bump(V) =' '  inc(V)' ';' 'to(total) set(n, 3)' 'for(n)' '  bump(total)' '  to(total) plus(2)' 'next(n)' 'output(total)' ;;
	macro) printf '%s\n' 'bump() {' '  +' '}' '+++' '[ >' '  bump()' '  ++' '< - ]' '> .' ;;
	brainfunct) printf '%s\n' '&bump =' '  +' ';' '+++' '[ >' '  bump' '  ++' '< - ]' '> .' ;;
	brainfuck) printf '%s\n' '' '' '' '+++' '[ >' '  +' '  ++' '< - ]' '> .' ;;
	esac >p
	if [ "$1" = brainfuck ]; then cp p code; else bf-build -g -x "$1" p >code; fi
}

# moves VALUE SHOWN: the commands that every program has. `print VALUE` answers "SHOWN = ...".
moves() {
	local v=$1 shown=$2
	debug 'run' "$CODE"
	answers '|  '
	debug "break p:7; run; print $v; continue; print $v; info breakpoints; delete 1; continue; reverse-step; print $v" "$CODE"
	answers 'Breakpoint 1: p:7' 'Breakpoint 1, p:7' "$shown = 1" "$shown = 4" \
		'Breakpoint 1: p:7, hit 2 times' '|  ' "$shown = 9"
	debug "break 7 if $v > 4; run; print $v; delete; break 6; reverse-continue 2; print $v" "$CODE"
	answers "$shown = 7" 'Breakpoint 2, p:6' "$shown = 3"
	debug "break 6; run; next; print $v; reverse-next; print $v" "$CODE"
	answers 'Breakpoint 1, p:6' 'p:7' "$shown = 1" 'Breakpoint 1, p:6' "$shown = 0"
	debug "break 7; run; delete; watch $v; continue; continue; reverse-continue; print $v" "$CODE"
	answers 'Old value = 1' 'New value = 3' 'Old value = 3' 'New value = 4' \
		"Watchpoint 2: $shown changes here" "$shown = 3"
	debug "break 9; run; set $v = 'A'; continue; reverse-continue; reverse-step; step; start; run" "$CODE"
	answers '| A' 'Breakpoint 1, p:9' 'Breakpoint 1, p:9' 'Breakpoint 1, p:9'
	# shellcheck disable=SC2016 # the debugger's own names
	debug 'break 7; run; print $steps; stepi 2; print $steps; reverse-stepi 2; print $steps; list; tape; info program; help; quit; bad' "$CODE"
	exits 0
	# shellcheck disable=SC2046 # three numbers
	set -- $(sed -n 's/^.steps = //p' <<<"$output")
	same "$2 $3" "$(($1 + 2)) $1"
	[[ $output == *"=>  7 | $(sed -n 7p p)"*'  value'*"Step $1, "*'reverse-step'* ]]
}

# calls NAME: the commands for a language with macros or functions.
calls() {
	debug 'break 6; run; step; backtrace; finish; reverse-step; reverse-finish' code
	answers 'Breakpoint 1, p:6' "$1 at p:2" "#0 $1 at p:2" '#1 p:6' 'p:7' "$1 at p:2" 'Breakpoint 1, p:6'
	debug "break $1; run; continue; continue; continue" code
	answers "Breakpoint 1: $1 at p:2" "Breakpoint 1, $1 at p:2" "Breakpoint 1, $1 at p:2" "Breakpoint 1, $1 at p:2" '|  '
}

# names [FINAL]: a language with variables, in which bf-run shows them too.
names() {
	debug 'break 7; run; info locals; watch total; continue' code
	answers 'total = 1' 'Watchpoint 2: total changed at p:7'
	run --separate-stderr bf-run -t code
	says $'\n'"  total = ${1:-9}"$'\n'
}

CODE=code

@test "structured macro programs" {
	write_program structured
	moves total total
	calls bump
	names
}

@test "bfcolang" {
	write_program bfcl
	moves total total
	calls bump
	names '<not held here>' # its last use has taken it
}

@test "BFPP" {
	write_program bfpp
	moves total total
	calls bump
	names
}

@test "bfmacro" {
	write_program bfmacro
	moves total total
	calls bump
	names
}

@test "the macro language" {
	write_program macro
	moves 1 'cell 1'
	calls bump
}

@test "Brainfunct" {
	write_program brainfunct
	moves 1 'cell 1'
	calls bump
}

@test "plain Brainfuck" {
	write_program brainfuck
	CODE=p
	moves 1 'cell 1'
	debug 'break 6; run; step; backtrace; info locals' p
	answers 'p:7' '#0 p:7' 'No variables here.'
	debug 'finish; print total; break bump' p
	refused 'top level' "no variable 'total'" "macro or function 'bump'"
}
