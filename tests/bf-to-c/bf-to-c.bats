load ../support/helpers
load ../support/signals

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
		grep -q 'is_walk = true' native.c
	done
}

@test "a translated ferry scans its trail only a few times" {
	# Four billion iterations along 3,000 cells would take hours.
	echo ">>$(repeat 3000 '+>')<[<]<,[->>[>]>+++<<[<]<]>>[>]>." | native -c 32 -e -1
	feed '' "./native | od -An -tu1 | tr -d ' '"
	prints 253
}

@test "a translated walk stops at the end of the tape" {
	echo ',+[->+]' | native -m 100000
	feed '' ./native
	exits 3
	says "limit of 100000 cells right"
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

@test "text becomes a string literal, also where more of the program follows" {
	echo 'Hello, "world"??!' | bf-text -r >text.b
	native <text.b
	grep -qF 'PRINT("Hello, \"world\"\?\?!\n");' native.c
	echo '+.>.>.>.>.,.<.<.<.[<]+.' >>text.b
	native <text.b
	grep -qF 'PRINT("Hello, ' native.c
	plain-run text.b <<<a >wanted
	./native <<<a | cmp - wanted
}

@test "constant writes after a read are joined into one literal" {
	echo ",.>$(repeat 65 +).+.>$(repeat 10 +).<<." | native
	grep -qF 'PRINT("AB\n");' native.c
	feed x ./native
	prints $'xAB\nx'
}

@test "the C for a text is at most three times its size, whatever the bytes" {
	head -c 1500 "$ROOT/man/bf-to-c.1" >prose
	repeat 5000 $'\n' >newlines
	repeat 200 'Привет' >cyrillic
	printf %b "$(for byte in {0..255} {255..0}; do printf '\\0%03o7\\0000\\0377?\\0%03o' "$byte" "$byte"; done)" >binary
	for file in prose newlines cyrillic binary; do
		bf-text -r "$file" | native
		./native | cmp - "$file"
		[ "$(wc -c <native.c)" -le $((3 * $(wc -c <"$file"))) ]
	done
}

@test "a start that runs long or prints much is left to the executable" {
	echo '++++++[>++++++<-]>.>-[>-[>++++[>+.<-]<-]<-]' >much.b
	echo '++++++[>++++++<-]>.>-[>-[>-[>+>>+[>]<[-]<<<-]<-]<-]>>>.' >long.b
	for program in much.b long.b; do
		native <"$program"
		grep -qF 'PRINT("$");' native.c
		[ "$(sed '1,/^int main/d' native.c | wc -c)" -lt 10000 ]
		same "$(./native | cksum)" "$(bf-run "$program" | cksum)"
	done
}

@test "what a translated program printed survives a signal" {
	prints_and_spins | native
	output_survives 'TERM HUP USR1 ALRM' ./native
}

@test "a signal in a blocked write loses and repeats nothing of a translated program's output" {
	echo ',[.[-],]' | native
	awk 'BEGIN { for (i = 0; i < 100000; i++) print i }' >input
	mkfifo pipe
	{
		./native <&4 >pipe 3>&- &
		{
			dd bs=1 count=1 2>/dev/null
			sleep 0.2
			kill $!
			cat
		} <pipe >out
		wait $! || same $? 143
		cat <&4 >rest
	} 4<input
	[ -s rest ]
	cat out rest | cmp - input
}

@test "a translated program ends in silence when its reader does" {
	echo '+[.]' | native
	feed '' './native | head -c 1 | wc -c | tr -d " "'
	prints 1
}

@test "a translated program waits for descriptors that do not block" {
	echo ",[$(repeat 500 .)[-],]" | native
	same "$(repeat 400 a | trickle ./native | cksum)" "$(repeat 200000 a | cksum)"
}

@test "a translated program gives unread input back to a file" {
	echo ',.,.' | native
	feed abcdef './native; echo; cat'
	prints $'ab\ncdef'
}

@test "bf-to-c refuses unbalanced brackets" {
	feed '+\n [' bf-to-c
	fails_at 2:2 "never closed"
}

@test "bf-to-c -b builds in the input after the first ! outside loops" {
	printf '[Hi!],[.[-],]!a+"b\\\r\n\351' | native -b
	echo other | ./native | cmp - <(printf 'a+"b\\\r\n\351')
}
