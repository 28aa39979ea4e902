# The options that bf-build gives each stage, as -n shows them.
load ../support/helpers

FRONT='bf-import -g a.sbf | bf-text -s -g | bf-uncomment | bf-expand -s -g'

shows() {
	same "$(bf-build -n "${@:2}" </dev/null)" "$1"
}

refuses() {
	run --separate-stderr bf-build "${@:2}" </dev/null
	exits 2
	says "$1"
}

@test "a structured program needs no option, and carries origins as far as bf-lower" {
	shows "$FRONT | bf-lower -L | bf-gen | bf-recall | bf-opt" a.sbf
	shows "${FRONT/a.sbf/a b} | bf-lower -L | bf-gen | bf-recall | bf-opt -O3" -O3 -x structured a b
	shows "$FRONT | bf-lower -L -g | bf-gen | bf-recall" -g a.sbf
	shows "$FRONT | bf-lower" -s lower a.sbf
	shows "$FRONT | bf-lower -L" -s il a.sbf
	shows "${FRONT// -g/}" -s expand a.sbf
	refuses 'import(std)' -l std a.sbf
	refuses 'b.bfm is macro' a.sbf b.bfm
}

@test "-C keeps the markers that hold the checks, at any level" {
	shows "$FRONT | bf-lower -L -C | bf-gen | bf-recall" -C a.sbf
	shows "$FRONT | bf-lower -L -C | bf-gen | bf-recall" -C -O3 a.sbf
	refuses '-C is for structured programs' -C a.bfm
}

@test "endings may be in any letter case, and .bfs is a macro program" {
	shows 'bf-text A.BFM b.bfs c.Bfs | bf-uncomment | bf-expand | bf-recall | bf-opt' A.BFM b.bfs c.Bfs
	shows 'bf-opt A.B' A.B
	shows 'bf-from-bfcl -L -p a.BfCl | bf-gen | bf-opt' a.BfCl
}

@test "-l with a slash is a file of one's own, after the other libraries" {
	echo 'shout() { print_char(33(+)) }' >mine.txt
	echo 'shout() shout()' >a.bfm
	feed '' 'bf-build -l ./mine.txt -l io -r a.bfm'
	prints '!!'
	shows "${FRONT/a.sbf/lib/b.sbf a.sbf} | bf-lower" -s lower a.sbf -l lib/b.sbf
	refuses 'would overwrite' -l ./mine.txt -o mine.txt a.bfm
	feed '' 'bf-build -l ./absent a.bfm'
	exits 1
	says 'cannot read ./absent'
}

@test "-d builds with markers, at any level, and leaves standard input to the debugger" {
	shows "{ $FRONT | bf-lower -L -g | bf-gen | bf-recall | bf-debug /dev/fd/3 3<&0 <&4; } 4<&0" -d -O2 a.sbf
	shows '{ bf-from-bfcl -L -k a.bfcl | bf-gen | bf-debug /dev/fd/3 3<&0 <&4; } 4<&0' -d a.bfcl
	shows 'bf-debug -i input a.b' -dr -i input a.b
	refuses 'standard input is for commands' -d
}

@test "-i gives a running program its input" {
	printf A >input
	feed ',+.' 'bf-build -r -i input'
	prints B
	refuses 'needs -r or -d' -i input a.bfm
}

@test "-d starts the debugger on the code, with its variables" {
	printf 'int @ n = ,int;\n.(n + 1);\n' >a.bfcl
	echo 41 >input
	feed 'break a.bfcl:2\nrun\nprint n\ncontinue\n' 'bf-build -d -i input a.bfcl'
	exits 0
	[[ $output == *'Breakpoint 1, a.bfcl:2'*'n = 41'*42* ]] || fail "no stop, value or result"
}

@test "-e goes to the compiler and to what runs the code" {
	shows "$FRONT | bf-lower -L -e -1 | bf-gen" -e -1 -s gen a.sbf
	shows 'bf-debug -e 0 a.b' -d -e 0 a.b
	refuses 'keep|0|-1' -e 1 a.sbf
	echo 'u8(c) text(t(9)) read_line(t) print(length(t)) while(read_byte(c); print(" "; c))' >a.sbf
	for rule in '0:1 255' 'keep:1 255' '-1:1 1 0'; do
		[ "${rule%:*}" = -1 ] && input='\0\n\01\0\0377\02' || input='\0377\n\0377\0\02'
		feed "$input" "bf-build -e ${rule%:*} -r a.sbf"
		prints "${rule#*:}"
	done
}
