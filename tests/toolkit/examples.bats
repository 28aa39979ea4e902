# Every program under examples/ is built and run. One that needs more than its own name and its
# folder's language shows its bf-build command in a comment on its first line.
load ../support/helpers

sources() {
	(cd "$1" && find . -type f ! -name '*.in' ! -name '*.out' ! -name '*.vim' | sed 's|^\./||' | sort)
}

# The arguments that build an example, from inside its folder.
arguments() {
	local shown folder=${1%/*}
	shown=$(sed -n '1s/^[#!/ ]*bf-build //p' "$1")
	case ${folder##*/} in
	bfmacro | brainfunct) echo "${shown:--x ${folder##*/} ${1##*/}}" ;;
	*) echo "${shown:-${1##*/}}" ;;
	esac
}

# Whether another example is built with this file or includes it.
is_library() {
	grep -E 'bf-build |#include|^import\(' "${1%/*}"/*.*bf* /dev/null | grep -v -F "$1:" | grep -F "${1##*/}" >/dev/null
}

# build EXAMPLE [OPTION...]: makes code.b, with no warning.
build() {
	local words
	read -r -a words <<<"$(arguments "$1")"
	(cd "${1%/*}" && bf-build -W "${@:2}" "${words[@]}") >code.b
}

input_of() {
	[ ! -f "${1%.*}.in" ] || cat "${1%.*}.in"
}

# check_all FOLDER [OPTION...]
check_all() {
	local name file faults='' count=0
	for name in $(sources "$1"); do
		file=$1/$name
		if [ ! -f "${file%.*}.out" ]; then
			is_library "$file" || faults="$faults $name lacks its .out;"
			continue
		fi
		count=$((count + 1))
		input_of "$file" >input
		if ! { build "$file" "${@:2}" && bf-run code.b <input | cmp - "${file%.*}.out"; }; then
			faults="$faults $name is wrong;"
		fi
	done
	if [ -n "$faults" ] || [ "$count" -eq 0 ]; then fail "of $count examples:$faults"; fi
}

@test "every example prints its .out" {
	check_all "$ROOT/examples"
}

@test "every example prints its .out at -O3" {
	check_all "$ROOT/examples" -O3
}

@test "an example without its .out, or with a wrong one, is noticed" {
	mkdir some
	echo '+.' | tee some/lacking.b >some/wrong.b
	echo >some/wrong.out
	run check_all "$PWD/some"
	exits 1
	[[ $output == *"lacking.b lacks its .out; wrong.b is wrong"* ]]
}

@test "the library's examples run on any interpreter, and with CRLF or no last newline" {
	for name in calculator guess sort; do
		file=$ROOT/examples/macro/$name.bfm
		build "$file"
		input_of "$file" | awk '{ printf "%s%s", gap, $0; gap = "\r\n" }' >input
		for rule in keep 0 -1; do
			plain-run -z -e "$rule" code.b <input | cmp - "${file%.*}.out"
		done
	done
}

@test "the guessing game ends when its input does" {
	build "$ROOT/examples/macro/guess.bfm"
	feed '' 'plain-run code.b | tail -n 1'
	prints 'It was 1.'
}
