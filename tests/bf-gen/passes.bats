# Each passes/NAME.bfil is a small program for the pass NAME. NAME.listing holds its instructions
# before and after that pass.
load ../support/helpers

# Numbers the variables in order of appearance, so that a listing depends on its own code alone.
renumbered() {
	awk '{
		for (line = ""; match($0, /_[0-9]+/); $0 = substr($0, RSTART + RLENGTH)) {
			old = substr($0, RSTART, RLENGTH)
			line = line substr($0, 1, RSTART) (old in new ? new[old] : new[old] = ++count)
		}
		print line $0
	}'
}

before_and_after() {
	local pass before
	pass=$(basename "$1" .bfil)
	before=$(bf-gen -P | awk -v pass="$pass" '
		$1 == pass { print $2 == "optional" ? "-x " pass " -a " pass : "-a " previous }
		{ previous = $1 }')
	# shellcheck disable=SC2086 # a list of options
	{ bf-gen $before "$1" && echo becomes && bf-gen -a "$pass" "$1"; } | renumbered
}

@test "each hard pass rewrites its example" {
	for program in "$BATS_TEST_DIRNAME"/passes/*.bfil; do
		before_and_after "$program" | diff "${program%.bfil}.listing" -
	done
}

@test "the code is right without any one of the optional passes" {
	local example=$ROOT/examples/structured/queens pass
	bf-build -s expand "$example.sbf" | bf-lower -L >queens.bfil
	for pass in $(bf-gen -P | awk '$2 == "optional" { print $1 }'); do
		bf-gen -x "$pass" queens.bfil >queens.b
		bf-run queens.b <"$example.in" | cmp - "$example.out"
	done
}

@test "a pass that is unknown or needed cannot be skipped" {
	feed '' 'bf-gen -x orient'
	exits 2
	says 'cannot be skipped'
	feed '' 'bf-gen -a nothing'
	exits 2
	says "no pass 'nothing'"
}

@test "the verifier finds each kind of broken code" {
	broken-code
}
