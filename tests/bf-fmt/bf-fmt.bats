# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# random_code SEED: commands and comment bytes, with brackets that need not match.
random_code() {
	awk -v state="$1" 'BEGIN {
		for (i = 0; i < 3000; i++) {
			state = (state * 75 + 74) % 65537
			command = substr("++--<<>>.,[[[]] x", state % 17 + 1, 1)
			for (times = state % 211 ? 1 : 100; times > 0; times--) printf "%s", command
		}
	}'
}

@test "bf-fmt indents loops, and keeps short inner ones in line" {
	feed '++++[>++++[>++++>++<<-]<-]>>+.>+.' bf-fmt
	prints $'++++\n[\n  >++++ [>++++>++<<-] <-\n]\n>>+. >+.'
	feed '[[[-]]]' bf-fmt
	prints $'[\n  [\n    [-]\n  ]\n]'
}

@test "bf-fmt opens an inner loop of more than 32 commands" {
	feed "[$(repeat 30 +)]" bf-fmt
	prints "[$(repeat 30 +)]"
	feed "[$(repeat 31 +)]" bf-fmt
	prints $'[\n  '"$(repeat 31 +)"$'\n]'
}

@test "bf-fmt breaks lines between words, and inside one only if it must" {
	feed "$(repeat 21 '>++')" bf-fmt
	prints "$(repeat 19 '>++ ')>++"$'\n>++'
	feed "$(repeat 85 +)" bf-fmt
	prints "$(repeat 80 +)"$'\n+++++'
}

@test "bf-fmt -w writes a block" {
	feed '+++ [>\n++<-] .' 'bf-fmt -w 4'
	prints $'+++[\n>++<\n-].'
	feed '++++' 'bf-fmt -w 2 | wc -l | tr -d " "'
	prints 2
}

@test "bf-fmt refuses a width that is not a positive number" {
	for width in 0 -3 wide; do
		feed + "bf-fmt -w $width"
		exits 2
	done
}

@test "bf-fmt drops comments and a #! line, and keeps # with -d" {
	feed '#!/usr/bin/env bf-run\nadd + then # print .' bf-fmt
	prints '+.'
	feed '+#.' 'bf-fmt -d'
	prints '+ # .'
	feed 'nothing' bf-fmt
	prints ''
}

@test "bf-fmt warns of a bracket without a partner, and lays out the rest" {
	feed '+\n]-[[-]' bf-fmt
	warns_at 2:1 "has no '['"
	same "$output" $'+\n]\n-\n[\n  [-]'
	feed '[' 'bf-fmt -W'
	fails_at 1:1
}

@test "bf-fmt passes on a failure" {
	feed '+\n#@ failed\n' bf-fmt
	exits 1
	same "$output$stderr" '#@ failed'
}

@test "bf-fmt keeps random commands, within 80 columns, and is settled after one pass" {
	for seed in 1 2 3 4 5 6 7 8 9 10; do
		random_code "$seed" >code
		bf-strip -q code >commands
		bf-fmt -q code >once
		bf-strip -q once | cmp - commands
		bf-fmt -q once | cmp - once
		same "$(awk 'length > 80 || / $/ || !NF' once)" ''
		bf-fmt -q -w "$seed" code | bf-strip -q | cmp - commands
	done
}

@test "bf-fmt's output stays in proportion on a very deep nest" {
	{ repeat 200000 '[' && repeat 200000 ']' && echo; } >deep
	bf-fmt deep >laid
	[ "$(wc -c <laid)" -lt 2400000 ]
	bf-strip laid | cmp - deep
}
