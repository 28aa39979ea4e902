# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# Prints A, by way of a library.
program() {
	echo 'print_char(65(+))' >"$1"
}

# A copy of the tools in ./bin, in which one is replaced by a script.
replace_tool() {
	mkdir bin
	cp "$BUILD/bin/bf-build" bin
	for tool in "$BUILD"/bin/*; do [ -e "bin/${tool##*/}" ] || ln -s "$tool" bin; done
	rm "bin/$1"
	printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
	chmod +x "bin/$1"
}

refuses() {
	run --separate-stderr bf-build "${@:2}"
	exits 2
	says "$1" "Try 'bf-build --help'"
}

@test "the ending or -x picks the pipeline" {
	same "$(bf-build -n a.bfm b.bfm)" 'bf-text a.bfm b.bfm | bf-uncomment | bf-expand | bf-recall | bf-opt'
	same "$(bf-build -n a.bfpp -O2)" 'bf-from-bfpp a.bfpp | bf-opt -O2'
	same "$(bf-build -nWO0 a.bfcl)" 'bf-from-bfcl -L -p -W a.bfcl | bf-gen -W | bf-strip -W'
	same "$(bf-build -n -O 3 -o c a.b b.bf)" 'bf-opt -O3 a.b b.bf > c'
	same "$(bf-build -ng -x brainfunct a.bfm)" 'bf-from-brainfunct -g a.bfm'
	same "$(bf-build -nq -xbfmacro </dev/null)" 'bf-from-bfmacro -q - | bf-opt -q'
}

@test "files are one program, and standard input is a macro program" {
	echo 'up() { ++- }' >a.bfm
	feed 'up() up() # .' 'bf-build a.bfm -'
	prints '++'
	feed '3(+)' 'bf-build -l count -l core'
	prints '+++'
}

@test "-s stops after a stage" {
	echo 'up() { > } up() ? # note' >a.bfm
	same "$(bf-build -s uncomment a.bfm | sed 1d)" 'up() { > } up() ? '
	same "$(bf-build -s bf-expand a.bfm | sed 1d | tr -d ' ')" '>?'
	same "$(bf-build -r -s recall a.bfm | sed 1d | tr -d ' ')" '><'
}

@test "bad usage names the mistake" {
	refuses "unknown option '-y'" -gy a.bfm
	refuses "unknown option '--run'" --run a.bfm
	refuses '-o needs a value' a.bfm -o
	refuses "not '-h'" -l -h a.bfm
	refuses "not '4'" -O4 a.bfm
	refuses "not 'c'" -x c a.bfm
	refuses 'choose one with -x' a.txt
	refuses 'b.bfcl is bfcl' a.bfm b.bfcl
	refuses 'for macro programs' -l std a.bfpp
	refuses 'no stage bf-expand' -s expand a.bfcl
}

@test "--help is laid out as in the other tools, and --version agrees with them" {
	same "$(bf-build -h | tail -n 6)" "$(bf-strip --help | tail -n 6 | sed s/strip/build/)"
	same "$(bf-build --help)" "$(bf-build -h)"
	same "$(bf-build --version)" "$(bf-strip --version | sed s/strip/build/)"
}

@test "a misspelt library gets the nearest name" {
	program a.bfm
	run --separate-stderr bf-build -l stak a.bfm
	exits 2
	says "did you mean 'stack'"
}

@test "a forgotten library is suggested, unless they are all there" {
	feed 'newline()' 'bf-build -l core'
	says "'-l std'"
	feed 'format()' 'bf-build -l std'
	says "'format'"
	[[ $stderr != *'-l std'* ]]
}

@test "messages name the user's line, inside a macro too" {
	printf 'main(x; y) {\n\t"text"\n\tset(x; y)\n}\nmain(var(); var(>))\n' >a.bfm
	run --separate-stderr bf-build -l std a.bfm
	exits 1
	says 'a.bfm:3:9' 'a.bfm:5:1'
	same "$output" '#@ failed'
}

@test "-W and -q reach the stages" {
	echo 'newline()' >a.bfm
	run --separate-stderr bf-build -W a.bfm
	fails_at 1:1 a.bfm
	run --separate-stderr bf-build -q a.bfm
	prints ''
}

@test "-g keeps origins, and still refuses unbalanced brackets" {
	printf 'open() {\n[ }\nopen()\n' >a.bfm
	run --separate-stderr bf-build -g a.bfm
	fails_at 2:1 "in 'open'"
	echo ']' >>a.bfm
	bf-build -g a.bfm | grep '^#@ call .* open$'
}

@test "-r gives the program our input, and us its status" {
	echo 'read_number(var()) print_number(get(var()) +)' >a.bfm
	feed 41 'bf-build -l io -r -o a.b a.bfm && echo 1 | plain-run a.b'
	prints 422
	replace_tool bf-run 'exit 3'
	run bin/bf-build -l io -r a.bfm
	exits 3
}

@test "-r names the user's line when the program fails" {
	printf '+\n[<+]\n' | tee a.b >a.bfm
	replace_tool bf-run "exec '$BUILD/bin/bf-run' -z \"\$@\""
	for file in a.b a.bfm; do
		run --separate-stderr bin/bf-build -r "$file"
		exits 3
		says "$file:2:2: error"
	done
}

@test "-g -r shows debug points" {
	feed '+++ debug()' 'bf-build -g -r'
	says '<stdin>:1:5' '[3]'
}

@test "-g with -O shortens the code and keeps its debug points" {
	echo '[-] +++ debug() >' >a.bfm
	same "$(bf-build -g -O2 a.bfm)" '+++#'
	same "$(bf-build -g -O0 a.bfm)" "$(bf-build -g a.bfm)"
	run --separate-stderr bf-build -g -O3 -r a.bfm
	says '[3]'
	feed '+ # -+' 'bf-build -g -x brainfuck'
	prints '+#'
}

@test "a failed stage leaves the output alone, and no file behind" {
	echo old >out.b
	echo '~' >a.bfm
	run bf-build -r -o out.b a.bfm
	exits 1
	echo + >a.bfm
	bf-build -r -o new.b a.bfm
	same "$(cat out.b)" old
	same "$(find . -name '*bf-build.*')" ''
}

@test "so does a stage that is killed after writing good code" {
	echo old >out.b
	program a.bfm
	replace_tool bf-expand 'echo +; kill -KILL $$'
	run --separate-stderr bin/bf-build -o out.b a.bfm
	exits 1
	says 'bf-expand failed'
	same "$(cat out.b)" old
}

@test "-o never overwrites a source" {
	echo + >a.b
	ln -s a.b link
	ln a.b twin
	for out in a.b ./a.b link twin; do refuses 'would overwrite' -o "$out" a.b; done
	run sh -c 'bf-build -o a.b - <a.b'
	exits 2
	same "$(cat a.b)" +
}

@test "-o writes through links and to devices, and keeps permissions" {
	echo + >a.bfm
	echo old >real
	chmod 751 real
	ln -s real link
	bf-build -o link a.bfm
	same "$(cat real) $(find real -perm 751) $(find link -type l)" '+ real link'
	bf-build -o /dev/null a.bfm
	[ -c /dev/null ]
	same "$(bf-build -o /dev/stdout a.bfm) $(bf-build -o - a.bfm)" '+ +'
	for out in . missing/out.b; do
		run --separate-stderr bf-build -o "$out" a.bfm
		exits 1
		says "cannot write $out"
	done
}

@test "any file name works, also in the line that -n prints" {
	# shellcheck disable=SC2016 # these are not to be expanded
	for name in -r 'two words' "it's" '"$(touch made)`touch made`\*' $'new\nline\n' $'\e[2J\001' é; do
		program "./$name"
		bf-build -l io -x macro -o "$name.b" -- "$name"
		same "$(plain-run "./$name.b" </dev/null)" A
		line=$(bf-build -n -l io -x macro -o "$name.c" -- "$name")
		[[ $line != *$'\e'* ]]
		sh -c "$line"
		cmp "./$name.b" "./$name.c"
	done
	[ ! -e made ]
	run --separate-stderr bf-build $'\e[2J'
	says '\x1b[2J'
}

@test "the line that -n -r prints passes standard input on" {
	echo ',+.' >a.bfm
	feed A "$(bf-build -n -r -o a.b a.bfm)"
	prints B
	same "$(cat a.b)" ',+.'
}

@test "it finds its siblings through links, wherever they are installed" {
	mkdir "it's: here" links
	cp "$BUILD"/bin/bf-{build,lib,text,uncomment,expand,recall,opt,run} "it's: here"
	ln -s "../it's: here/bf-build" links/first
	ln -s "$PWD/links/first" second
	program a.bfm
	bare=${PATH#"$BUILD/bin:"}
	same "$(PATH=$bare ./second -l io -r a.bfm </dev/null)" A
	same "$(PATH=$PWD:$bare second -l io -r a.bfm </dev/null)" A
	line=$(./second -n -l io -r a.bfm)
	same "$(PATH=$bare sh -c "$line" </dev/null)" A
}

@test "the stages run side by side" {
	echo + >a.bfm
	mkfifo meeting
	replace_tool bf-text 'cat meeting'
	rm bin/bf-uncomment
	printf '#!/bin/sh\necho ++ >meeting; exec cat\n' >bin/bf-uncomment
	chmod +x bin/bf-uncomment
	same "$(bin/bf-build a.bfm)" ++
}

@test "a stage that ends early is blamed, and not the one whose pipe it broke" {
	repeat 200000 '+.' >a.bfm
	replace_tool bf-uncomment 'exit 7'
	feed '' 'bin/bf-build a.bfm'
	exits 1
	same "$stderr" 'bf-build: error: bf-uncomment failed with status 7'
}

@test "the failure marker comes only where code was due" {
	feed '[' 'bf-build'
	same "$output" '#@ failed'
	for options in -r '-o a.b' '-r -x none'; do
		feed '[' "bf-build $options"
		[ "$status" -gt 0 ]
		same "$output" ''
	done
}

@test "the failure marker also goes down a pipeline of sockets" {
	command -v ksh >/dev/null || skip "no ksh"
	echo '[' >bad.bfm
	run --separate-stderr ksh -c 'bf-build bad.bfm | bf-run'
	exits 1
	echo ',+.' >a.bfm
	same "$(echo A | ksh -c "$(bf-build -n -r a.bfm)")" B
}

@test "a program piped to -r reads the terminal" {
	run on-terminal '?' $'A\n' "echo '63(+). ,+.' | bf-build -l count -r"
	exits 0
	[[ $output == *B ]]
}

@test "a closed pipe leaves no file behind" {
	repeat 200000 '+.' >a.b
	mkdir tmp
	TMPDIR=$PWD/tmp bf-build a.b | true || true
	same "$(find . -type f) $(ls -A tmp)" './a.b '
}

@test "-o gives the cause when it cannot write, and keeps the old file" {
	repeat 50000 '+.' >a.b
	echo old >out.b
	feed '' 'ulimit -f 8; bf-build -o out.b a.b'
	exits 1
	says 'cannot write out.b: File too large'
	same "$(cat out.b) $(find . -name '.bf-build*')" 'old '
	feed '' 'bf-build -o missing/out.b a.b'
	says 'No such file or directory'
}

@test "a signal that ends bf-build ends its stages" {
	mkfifo alive
	replace_tool bf-text 'exec 3>alive; echo started >&3; exec sleep 600'
	bin/bf-build </dev/null 3>&- &
	{
		read -r
		kill $!
		same "$(cat)" ''
	} <alive
	wait $! || same $? 143
}

@test "-i may name any descriptor, also in the line that -n prints" {
	echo 'u8(n) read_number(n) print(n)' >p.sbf
	echo 6 >in
	for number in 3 4 5; do
		feed '' "bf-build -r -i /dev/fd/$number p.sbf $number<in"
		prints 6
		feed '' "{ $(bf-build -n -r -i /dev/fd/$number p.sbf); } $number<in"
		prints 6
	done
}
