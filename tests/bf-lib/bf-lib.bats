load ../support/helpers
load library

BUILD_IT='bf-uncomment | bf-expand -W | bf-recall -W | bf-opt'

names() {
	bf-lib | grep -v "^std.sbf" | awk '{ print $1 }'
}

# The public macros, counts aside, in the source on standard input.
defined() {
	sed -n 's/^\([a-z][a-z0-9_]*\)(.*/\1/p' | sort
}

@test "bf-lib alone lists every library with a summary" {
	same "$({ names; echo std.sbf; } | sort)" "$(cd "$ROOT/cmd/bf-lib/lib" && printf '%s\n' * | sed 's/\.bfm$//' | sort)"
	bf-lib | grep '^stack  *push, pop and top'
}

@test "each library alone is only definitions, and brings every macro that it calls" {
	for name in $(names); do
		bf-lib "$name" | bf-uncomment >text
		run --separate-stderr sh -c "$BUILD_IT" <text
		prints ''
		# Directives are built in, and messages name macros without calling them.
		sed -e 's/@error(.*//' -e 's/@warning(.*//' -e 's/@[a-z]*(/(/g' text >code
		awk '{ while (match($0, /[a-z0-9_]+\(/)) { print substr($0, RSTART, RLENGTH - 1); $0 = substr($0, RSTART + RLENGTH) } }' code |
			sort -u >called
		sed -n 's/^[[:space:]]*\([a-z0-9_]*\)([a-z_; ]*) *{.*/\1/p' text | sort -u >known
		same "$name lacks: $(comm -23 called known)" "$name lacks: "
	done
}

@test "std is every library, and no macro is defined twice however they are named" {
	# shellcheck disable=SC2046 # a list of names
	same "$(bf-lib $(names) $(names) | defined)" "$(bf-lib std | defined | uniq)"
}

@test "libraries work twice over, after the program, and named with their ending" {
	feed 'print_number(9(+))\n' "{ bf-lib io; cat; bf-lib math.bfm io; } | $BUILD_IT >code.b && plain-run code.b"
	prints 9
}

@test "a misspelt library gets the nearest name, and fails down the pipe" {
	feed '' 'bf-lib core contorl'
	exits 2
	says "'contorl'" "did you mean 'control'"
	same "$output" '#@ failed'
	feed '' 'bf-lib graphics'
	exits 2
	says "bf-lib alone lists"
	touch mine.bfm
	feed '' 'bf-lib mine.bfm'
	exits 2
	says "-l ./mine.bfm"
}

@test "every count repeats its code that often" {
	numbers 0 255 | sed 's/$/(+)/' >counts.bfm
	bf-lib count | cat - counts.bfm | bf-uncomment | bf-expand -W | tail -n 256 >expanded
	same "$(awk '{ print gsub(/\+/, "") }' expanded)" "$(numbers 0 255)"
	feed '12(>)' "{ bf-lib count; cat; } | $BUILD_IT"
	prints '>>>>>>>>>>>>'
}

@test "lines after the libraries count from 1, and theirs go by name" {
	feed '\nset(var())\n' '{ bf-lib core; cat; } | bf-uncomment | bf-expand'
	fails_at 2:1 '<stdin>:2:1' '<core>:'
}

@test "variables may be macros with the names of the libraries' nouns" {
	feed 'length() { var() } high() { var(>>) } top() { var(4(>)) } sum() { var(6(>)) }
		read_line(sum(); 9(+)) set(high(); pop(sum())) swap16(high(); length()) print_char(get(length()))' \
		"{ bf-lib std; cat; } | $BUILD_IT >code.b && echo ab | plain-run code.b"
	prints b
}

@test "the manual gives a contract for every macro, and the tests use every one" {
	same "$(sed -n 's/^\.It Ic \([a-z][a-z0-9_]*\) .*/\1/p' "$ROOT/man/bf-library.7" | sort)" "$(bf-lib std | defined)"
	for name in $(bf-lib std | defined); do
		grep -q "[^a-z_]$name(" "$BATS_TEST_DIRNAME"/*.ba* || fail "no test of $name"
	done
}
