# Runs the shell sessions that the documents show. support/sessions.awk says which, and how.
load ../support/helpers

# script_of PAGE WANTED: prints its sessions as a script, and adds those that cannot run to ./unrun.
script_of() {
	awk -v wanted="$2" -v unrun=unrun -f "$ROOT/tests/toolkit/sessions.awk" "$1"
}

# follow PAGE [required]: runs its sessions in one shell, in a folder that looks like a built clone.
follow() {
	local folder
	folder=$(mktemp -d "$BATS_TEST_TMPDIR/page.XXXXXX")
	mkdir "$folder/clone"
	cp -R "$ROOT/examples" "$folder/clone"
	ln -s "$BUILD" "$folder/clone/build"
	script_of "$1" "$folder/wanted" >"$folder/script"
	echo true >>"$folder/script"
	(cd "$folder/clone" && sh ../script </dev/null 2>&1) | cat >"$folder/got"
	[ -z "${2-}" ] || [ -s "$folder/wanted" ] || fail "$1 shows no session" || return
	LC_ALL=C awk -f "$ROOT/tests/toolkit/transcript.awk" "$folder/wanted" "$folder/got" || fail "in $1"
}

# page LINE...: a Markdown page of one block.
page() {
	printf '%s\n' '```' "$@" '```' >page.md
}

@test "the tutorial works as shown" {
	follow "$ROOT/man/bf-tutorial.7" required
}

@test "the README works as shown" {
	follow "$ROOT/README.md" required
}

@test "the examples of the other pages work as shown" {
	local faults=0
	for file in "$ROOT"/man/*; do
		[ "${file##*/}" = bf-tutorial.7 ] || follow "$file" || faults=$((faults + 1))
	done
	same "$faults" 0
}

@test "every shell example of the documents was run" {
	for file in "$ROOT/README.md" "$ROOT"/man/*; do
		script_of "$file" /dev/null >/dev/null
	done
	[ ! -s unrun ] || skip "$(grep -c . unrun) cannot run: $(xargs <unrun)"
}

@test "a session may show files, here-documents, statuses and gaps" {
	page '$ cat a.txt' one two three '$ sort a.txt |' 'cat' one ... "\$ cat <<'END'" b END b \
		'$ printf c; false' c '$ echo $?' 1
	follow page.md required
}

@test "a wrong, missing or extra line is noticed" {
	for shown in $'1\n3' 1 $'1\n2\n3' $'...\n3' $'1.0\n2'; do
		page "\$ printf '1\\n2\\n'" "$shown"
		run follow page.md
		exits 1
	done
}

@test "a session that needs an absent file fails" {
	page '$ bf-run absent.b' hello
	run follow page.md
	exits 1
}

@test "an example that cannot run is noted with its place" {
	for example in '$ sudo make install' 'bf-opt prog.b | bf-run'; do
		page "$example"
		follow page.md
	done
	same "$(xargs <unrun)" 'page.md:2 page.md:2'
}
