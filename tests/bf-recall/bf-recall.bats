# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# recalls SOURCE OUTPUT: exactly, and in silence.
recalls() {
	feed "$1" bf-recall
	prints "$2"
}

@test "? moves back to the start, from either side" {
	recalls '>>+?<<<-??' '>>+<<<<<->>>'
	recalls "$(repeat 40 '>')?" "$(repeat 40 '>')$(repeat 40 '<')"
}

@test "! makes the current cell the one that ? returns to, until ~" {
	recalls '>!>>?~?' '>>><<<'
	recalls '>!>!>?~?~?' '>>><<<'
}

@test "~ forgets the movement since its push" {
	recalls '>>!>~?' '>>><<'
}

@test "all other text, the lines and the file names stay" {
	recalls '#@ file 4 a\n! go > # there\n\n? back ~' $'#@ file 4 a\n go > # there\n\n< back '
}

@test "origins follow the code that they describe" {
	feed '#@ line 1 1 a xyz\n#@ from 0 1 0 0\n#@ from 4 1 2 0\n>>>?+' bf-recall
	prints $'#@ line 1 1 a xyz\n#@ from 0 1 0 0\n#@ from 6 1 2 0\n>>><<<+'
}

@test "~ with nothing pushed is an error" {
	feed '!~\n +~' bf-recall
	fails_at 2:3 "has no '!'" 'bf-expand -g'
}

@test "a push needs no pop, and a fragment may have unmatched brackets" {
	recalls '!]>[?' ']>[<'
}

@test "? after a loop that moves the pointer draws one warning" {
	feed '!\n+[>] ? > ?~' bf-recall
	warns_at 2:6 "may miss its cell" ":2:2: note: this loop"
	same "$(grep -c warning <<<"$stderr")" 1
	emits '+[>]<><'
	feed '[>] !~ ?' bf-recall
	warns_at 1:8
	feed '[!>~]?' bf-recall
	warns_at 1:6
	feed '[?>]?' 'bf-recall -W'
	fails_at 1:5
}

@test "a loop that ? brings back, or that lies between ! and ~, draws none" {
	recalls '>[?>>+?>]?' '>[<>>+<<>]<'
	recalls '>![>]<[<]~?' '>[>]<[<]<'
	recalls '[!>[>]<[<]<<~]?' '[>[>]<[<]<<]'
	recalls '[>]!>?~' '[>]><'
}

@test "a #! line is no push" {
	feed '#!/usr/bin/env bf-run\n>?' bf-recall
	emits '><'
}

@test "removing commands never makes a marker" {
	recalls '+\n!#~@ failed' $'+\n# @ failed'
}

@test "moves that pass the limit on code are refused" {
	needs_memory_cap
	cap_memory
	feed '135000000x(>)' '{ bf-from-brainfunct; echo "?"; } | bf-recall'
	fails_at 2:1 'limit of 256 MiB'
}
