# No tool writes over what it reads, or over a source that was taken for its output.
load ../support/helpers

# spares FILE COMMAND: the command is refused, names the file and leaves it as it was.
spares() {
	cp "$1" .was
	feed '' "$2"
	exits 2
	says 'would overwrite'
	cmp .was "$1"
}

@test "bf-build -o spares included files, whatever their name" {
	echo + >part.inc
	mkdir deep
	echo '#include "../part.inc"' >deep/middle.inc
	printf '#include "deep/middle.inc"\n.\n' >main.bfpp
	ln part.inc twin
	spares part.inc 'bf-build -o part.inc main.bfpp'
	says part.inc
	spares part.inc 'bf-build -o twin main.bfpp'
	spares deep/middle.inc 'bf-build -r -o deep/middle.inc main.bfpp'
}

@test "bf-build -o spares the input of the run" {
	echo 'print(1)' >p.sbf
	echo 6 >data
	spares data 'bf-build -r -i data -o data p.sbf'
	spares data 'bf-build -r -o data p.sbf <data'
	spares data 'bf-build -d -o data p.sbf <data'
}

@test "bf-build -o writes Brainfuck over Brainfuck, and over no other language" {
	echo 'print(1)' >p.sbf
	for name in lib.sbf LIB.BFM lib.bfs lib.bfpp lib.bfcl; do
		echo precious >"$name"
		spares "$name" "bf-build -o $name p.sbf"
	done
	ln -s lib.sbf link.b
	spares lib.sbf 'bf-build -o link.b p.sbf'
	spares lib.sbf 'bf-build -s lower -o lib.sbf p.sbf'
	echo old | tee out.b >expanded.sbf
	bf-build -o out.b p.sbf
	bf-build -s expand -o expanded.sbf p.sbf
	same "$(bf-run out.b) $(bf-build -r expanded.sbf)" '1 1'
}

@test "bf-run -F and bf-debug -o spare programs, their sources and their input" {
	echo 'print(1)' >p
	bf-build -g -x structured -o p.b p
	echo 6 | tee data other.b >lib.sbf
	for tool in 'bf-run -F' 'bf-debug -o'; do
		spares p.b "$tool p.b p.b"
		spares p "$tool p p.b"
		spares data "$tool data -i data p.b"
		spares data "$tool data p.b <data"
		spares lib.sbf "$tool lib.sbf p.b"
	done
	spares other.b 'bf-run -F other.b p.b'
}
