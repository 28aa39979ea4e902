load helpers

# native [OPTION...]: translates standard input, and builds ./native with every warning an error.
native() {
	bf-to-c "$@" >native.c
	cc -std=c99 -O2 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -o native native.c
}

@test "bf-to-c agrees with the plain interpreter on random programs at every width" {
	for bits in 8 16 32; do
		random-case "$bits" 40 "$bits" case.b case.in
		native -c "$bits" <case.b
		plain-run -c "$bits" case.b <case.in >wanted
		./native <case.in | cmp - wanted
		[ "$(grep -c '^PART part' native.c)" -gt 1 ]
	done
}

@test "bf-to-c writes a warning-free file for an empty program" {
	native </dev/null
	feed '' ./native
	prints ''
}

@test "bf-to-c follows each end-of-input rule" {
	for rule in keep:003 0:000 -1:377; do
		echo '+++,.' | native -e "${rule%:*}"
		same "$(./native </dev/null | od -An -to1 | tr -d ' ')" "${rule#*:}"
	done
}

@test "a translated program reports leaving the tape, after its output" {
	for way in '>:right' '<:left'; do
		echo "$(repeat 65 +).[${way%:*}+]" | native -m 1000
		feed '' ./native
		exits 3
		same "$output" A
		says "limit of 1000 cells ${way#*:}"
	done
	echo "$(repeat 1000000 '>')+." | native -m 1000
	feed '' ./native
	exits 3
}

@test "a translated endless loop stays endless" {
	echo ',[--]+.' | native
	printf '\001' >odd
	./native <odd >out 3>&- &
	sleep 0.3
	kill $!
	[ ! -s out ]
}

@test "a translated program fails on a full disk" {
	[ -w /dev/full ] || skip "no /dev/full"
	echo '+[.]' | native
	feed '' './native >/dev/full'
	exits 1
	says "cannot write"
}

@test "bf-to-c keeps a deep nest within a compiler's limits" {
	echo ",$(repeat 1000 '[.')[-]$(repeat 1000 ']')" | native
	same "$(printf A | ./native | wc -c | tr -d ' ')" 1000
}

@test "bf-to-c copies no text of the source" {
	printf '*/ mischief /* +' >'*x mischief'
	bf-to-c '*x mischief' >native.c
	run ! grep mischief native.c
}

@test "bf-to-c refuses unbalanced brackets" {
	feed '+\n [' bf-to-c
	fails_at 2:2 "never closed"
}
