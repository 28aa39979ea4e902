# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

COMPILE='bf-uncomment | bf-expand | bf-recall | bf-opt'
TRACED='bf-uncomment | bf-expand -g | bf-recall | bf-opt'

write_program() {
	cat >lib.bfm <<-'END'
		# Runs code, count times; count ends at zero.
		times(count; code) { ! count [ - ? code ? count ] ?~ }
	END
	cat >prog.bfm <<-'END'
		größe() { > }   # The cell that is printed.
		++++++++ times(; größe() ++++++++)
		? größe() + . + .
	END
}

commands_by_line() {
	sed '/^#@ /d' | LC_ALL=C tr -cd '][<>+.,!?~\n-'
}

@test "a library and a program compile to code that runs" {
	write_program
	feed '' "cat lib.bfm prog.bfm | $COMPILE | tee out.bf"
	prints '++++++++[->++++++++<]>+.+.'
	feed '' 'plain-run out.bf'
	same "$output" AB
}

@test "files as people save them give the same code" {
	write_program
	{
		printf '\357\273\277'
		awk '{ printf "%s\r\n", $0 }' lib.bfm
		LC_ALL=C sed "s/größe/$(printf 'gr\366\337e')/" prog.bfm | tr '\n ' '\r\240'
	} >saved
	feed '' "<saved $COMPILE"
	prints '++++++++[->++++++++<]>+.+.'
}

@test "an error in any stage fails the last one, with one message and no code" {
	for mistake in 'f(){' '~' '['; do
		feed "+ # fine\nf(){\n}\n$mistake" "$COMPILE >out.bf"
		exits 1
		says '<stdin>:4:'
		same "$(grep -c error: <<<"$stderr")" 1
		[ ! -s out.bf ]
	done
}

@test "a late stage names the user's file and line" {
	write_program
	echo 'times(; +) ]' >>prog.bfm
	feed '' 'bf-uncomment lib.bfm prog.bfm | bf-expand | bf-recall | bf-opt'
	exits 1
	says 'prog.bfm:4:'
}

@test "with -g a late stage shows the source and the chain of calls" {
	feed 'leave(){ ? ~ }\nf(){ + leave() }\n> f()' "$TRACED"
	fails_at 1:12 'leave(){ ? ~ }' ":2:8: note: in 'leave'" ":3:3: note: in 'f'"
	feed 'open(){ >>? [ }\nopen()' "$TRACED"
	fails_at 1:13 ":2:1: note: in 'open'"
}

@test "debug() reaches the end of the pipeline only when asked for" {
	feed 'debug() ! > debug() ?~' 'bf-uncomment | bf-expand -g | bf-recall | bf-strip -d'
	prints '#>#<'
	feed 'debug() ! + debug() ?~' "$COMPILE"
	prints +
}

@test "random programs expand and recall as a simple model says" {
	macro-samples 1 3000 source expanded recalled
	bf-uncomment source | bf-expand -q >plain
	commands_by_line <plain | cmp - expanded
	bf-recall -q plain | commands_by_line | cmp - recalled
}

@test "-g changes nothing but markers" {
	macro-samples 2 1000 source expanded recalled
	bf-uncomment <source | bf-expand -q | bf-recall -q >plain
	bf-uncomment <source | bf-expand -gq | bf-recall -q | sed '/^#@ /d' | cmp - plain
}
