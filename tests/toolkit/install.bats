# What make install and make dist do with a finished build. .ci/release.sh tries them from scratch.
load ../support/helpers

place() {
	local prefix="$BATS_TEST_TMPDIR/a b"
	(cd "$ROOT" && BUILD=$BUILD sh .make/install.sh "$1" "" "$prefix/bin" "$prefix/man" "$prefix/vim")
}

@test "installed tools find each other and their libraries, and uninstalling removes all" {
	place install
	same "$(ls "a b/bin")" "$(ls "$ROOT/cmd")"
	same "$(find "a b/man" -type f | wc -l)" "$(find "$ROOT/man" -type f | wc -l)"
	[ -f "a b/man/man7/bf-tools.7" ]
	PATH=${PATH#"$BUILD/bin:"} "a b/bin/bf-build" -r -l std "$ROOT/examples/macro/fizzbuzz.bfm" </dev/null |
		cmp - "$ROOT/examples/macro/fizzbuzz.out"
	place uninstall
	same "$(find "a b" -type f)" ''
}

@test "the archive holds the whole tree and nothing that was built" {
	archive=$(cd "$ROOT" && sh .make/dist.sh "$BATS_TEST_TMPDIR" tree)
	gzip -dc "$archive" | tar xf -
	for part in Makefile README.md cmd common man tests examples .make .ci; do
		diff -r "$ROOT/$part" "tree/$part"
	done
	[ ! -e tree/build ]
}
