# The Makefile and its scripts, on a tree of a few lines.
# shellcheck disable=SC2016,SC2088 # the dollars and tildes are for make
# shellcheck disable=SC2030,SC2031 # Bats's run sets output
load ../support/helpers

# put FILE LINE...
put() {
	mkdir -p "$(dirname "$1")"
	printf '%s\n' "${@:2}" >"$1"
}

# A tool that prints WORDS, from two library files that share a base name.
setup() {
	set -o pipefail
	unset CC CFLAGS CPPFLAGS LDFLAGS LDLIBS AR BUILD EMULATOR JOBS V DESTDIR MAKEFLAGS MAKELEVEL
	command -v cc >/dev/null || skip "no cc"
	mkdir "$BATS_TEST_TMPDIR/tree"
	cd "$BATS_TEST_TMPDIR/tree" || return
	cp -R "$ROOT/Makefile" "$ROOT/.make" .
	put common/base/inner.h '#ifndef WORDS' '#define WORDS "plain"' '#endif'
	put common/base/part.h '#include "common/base/inner.h"' 'const char *words(void);'
	put common/base/part.c '#include "common/base/part.h"' 'const char *words(void) { return WORDS; }'
	put common/ir/a/b/part.h 'int status(void);'
	put common/ir/a/b/part.c '#include "common/ir/a/b/part.h"' 'int status(void) { return 0; }'
	put cmd/bf-say/main.c '#include "common/base/part.h"' '#include "common/ir/a/b/part.h"' \
		'int puts(const char *);' 'int main(void) { puts(words()); return status(); }'
	put tests/support/help.c 'int help;'
	put man/bf-say.1 .Dd
}

# Dates everything back, so that a change is newer even where times are whole seconds.
age() {
	find . -type f -exec touch -t 200001010000 {} +
}

compiled() {
	make "$@" | sed -n 's|^  make build/obj/\(.*\)\.o$|\1|p' | sort | xargs
}

@test "a header rebuilds only its users, and one that has gone is an error" {
	same "$(compiled)" 'cmd.bf-say.main common.base.part common.ir.a.b.part'
	age
	same "$(make)" ''
	touch common/base/inner.h
	same "$(compiled)" 'cmd.bf-say.main common.base.part'
	rm common/base/inner.h
	run ! make
}

@test "make -s prints nothing, and no other option or setting is taken for it" {
	same "$(make -s -j 2 2>&1)" ''
	rm -r build
	same "$(compiled -k CPPFLAGS=-Ds)" 'cmd.bf-say.main common.base.part common.ir.a.b.part'
}

@test "a source that has gone leaves the archive" {
	make
	age
	rm common/ir/a/b/part.c
	run ! make
}

@test "settings come from the environment or the command line, with their quotes and dollars" {
	put my-cc 'echo "$@" >>calls' 'exec cc "$@"'
	CC='sh my-cc' CFLAGS="-DWORDS='\"it is #1, \$HOME\"'" make
	same "$(build/bin/bf-say) $(grep -c . calls)" 'it is #1, $HOME 4'
	age
	make CPPFLAGS='-DWORDS=\"\$$ORIGIN\"'
	same "$(build/bin/bf-say)" '$ORIGIN'
	age
	make
	same "$(build/bin/bf-say)" plain
}

@test "make install installs what was built, unless its command line says otherwise" {
	make CFLAGS='-DWORDS=\"built\"'
	age
	same "$(CFLAGS=-O0 compiled install PREFIX="$PWD/it's here")" ''
	same "$("./it's here/bin/bf-say")" built
	make install CFLAGS=-O0 DESTDIR="$PWD/stage"
	same "$(stage/usr/local/bin/bf-say)" plain
}

@test "make install places the Vim files, and make uninstall removes them" {
	put examples/vim/syntax/say.vim 'syntax clear'
	make install PREFIX="$PWD/prefix"
	cmp examples/vim/syntax/say.vim prefix/share/vim/vimfiles/syntax/say.vim
	make uninstall PREFIX="$PWD/prefix"
	same "$(find prefix -type f)" ''
}

@test "a tilde that the shell left in PREFIX is the home folder" {
	HOME=$PWD/home make install 'PREFIX=~/.local'
	[ -x home/.local/bin/bf-say ]
	HOME=$PWD/home make uninstall 'PREFIX=~/.local'
	same "$(find home -type f)" ''
	run ! make install 'PREFIX=~no-such-user/x'
	same "$(find . -name '~*')" ''
}

@test "make -n install works on a fresh tree, and makes nothing" {
	make -n install PREFIX="$PWD/prefix"
	[ ! -e prefix ]
	[ ! -e build ]
}

@test "targets that run side by side build each file once" {
	same "$(compiled -j2 all test-programs install PREFIX="$PWD/prefix")" \
		'cmd.bf-say.main common.base.part common.ir.a.b.part'
}

@test "file offsets have 64 bits on every host" {
	put common/base/size.c '_Static_assert(_FILE_OFFSET_BITS == 64, "");'
	make
}

@test "make test runs files side by side, and counts passes, failures and skips" {
	meet='touch $1; for _ in $(seq 600); do [ ! -e $2 ] || return 0; sleep 0.1; done; false'
	put tests/a/same.bats "meet() { $meet; }" '@test "meets b" { meet a b; }' '@test "fails" { echo why; false; }'
	put tests/b/same.bats "meet() { $meet; }" '@test "meets a" { meet b a; }' '@test "waits" { skip; }'
	PATH=${PATH//"$BATS_LIBEXEC:"/} run ! make test JOBS=2
	[[ $output == *'not ok a/same: fails'*'# why'*'2 passed, 1 failed, 1 skipped'* ]] || fail "no count"
}

@test "make test does not hand ignored signals on to the tests" {
	env --default-signal true 2>/dev/null || skip "this env cannot reset signals"
	put tests/a.bats '@test "hangs up" { ! sh -c "kill -s HUP \$\$"; }'
	PATH=${PATH//"$BATS_LIBEXEC:"/} run sh -c "trap '' HUP; make test"
	[[ $output == *'1 passed, 0 failed'* ]] || fail "HUP is still ignored"
}

layers() {
	find cmd common -name '*.[ch]' | sort | awk -f .make/includes.awk -f .make/layers.awk
}

# refused FILE HEADER WORDS
refused() {
	put "$1" "#include \"$2\""
	run layers
	rm "$1"
	exits 1
	[[ $output == *"$3"* ]] || fail "wanted $3"
}

@test "the layer check refuses each kind of wrong include" {
	layers
	refused common/base/up.c common/ir/a/b/part.h 'up.c:1: error: common/ir/a/b/part.h: common/base is a lower'
	refused common/ir/up.c cmd/bf-say/say.h 'never includes from cmd/'
	refused cmd/bf-other/main.c cmd/bf-say/say.h 'no tool includes from another'
	refused cmd/bf-debug/commands/up.c cmd/bf-debug/view/view.h 'bf-debug/commands is a lower layer than bf-debug/view'
	refused cmd/bf-say/aid.c tests/support/help.h 'only tests'
	refused common/base/up.c ../ir/a/b/part.h 'from the top of the tree'
	refused common/misc/odd.c common/base/part.h 'not among the layers'
	refused common/base/inner.c common/base/part.h 'a circle: common/base/inner -> common/base/part -> common/base/inner'
}

@test "make lint runs the layer check" {
	put common/base/up.h '#include "common/ir/a/b/part.h"'
	run ! make lint ONLY=common/base/up.h
	[[ $output == *'is a lower layer'* ]]
}
