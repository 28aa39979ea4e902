#!/bin/sh
# Writes $BUILD/rules.mk for the files in the tree:
#   common/**.c                  one archive that everything links
#   cmd/TOOL/*.c                 $BUILD/bin/TOOL, with the files of cmd/TOOL/lib/ embedded
#   cmd/TOOL/main.sh             $BUILD/bin/TOOL, a script
#   tests/programs/NAME.c        $BUILD/tests/NAME, linked with tests/support/*.c
#   tests/bench/NAME.c           the same
#   tests/programs/TOOL/NAME.c   the same, and linked with that tool's phases
set -eu
: "${BUILD:?}" "${VERSION:?}" "${COMPILE:?}" "${LINK:?}"

# Sets $found to those of its arguments that exist; an unmatched pattern does not.
find_files() {
	found=
	for file; do
		if [ -f "$file" ]; then found="$found $file"; fi
	done
}

# rule TARGET PREREQUISITES COMMAND
rule() {
	printf '%s: %s\n\t@mkdir -p %s\n\t@echo "  make %s"\n\t@%s\n' "$1" "$2" "${1%/*}" "$1" "$3"
}

# compile HEADERS SOURCE...: sets $objects.
compile() {
	needs="$1 $common_headers $BUILD/flags"
	shift
	objects=
	for source; do
		object=${source#"$BUILD"/}
		object=$BUILD/obj/${object%.c}.o
		rule "$object" "$source $needs" "$COMPILE -c -o $object $source"
		objects="$objects $object"
	done
}

archive() {
	rule "$1" "$2 $BUILD/files" "rm -f $1 && ${AR:-ar} qcs $1 $2"
}

link_program() {
	rule "$1" "$2 $BUILD/obj/common.a" "$LINK -o $1 $2 $BUILD/obj/common.a -lpthread"
}

test_programs() {
	for program in "$1"/*.c; do
		[ -f "$program" ] || continue
		name=${program##*/}
		compile "$support_headers $2" "$program"
		link_program "$BUILD/tests/${name%.c}" "$objects $BUILD/obj/support.a $3"
		programs="$programs $BUILD/tests/${name%.c}"
	done
}

c_tool() {
	find_files cmd/"$1"/*.h cmd/"$1"/*/*.h
	headers=$found
	phases=
	find_files cmd/"$1"/*.c cmd/"$1"/*/*.c
	for phase in $found; do
		if [ "${phase##*/}" != main.c ]; then phases="$phases $phase"; fi
	done
	find_files cmd/"$1"/lib/*
	if [ -n "$found" ]; then
		embedded=$BUILD/embedded/$1.c
		rule "$embedded" "$found .make/embed.sh $BUILD/files" \
			"sh .make/embed.sh $found >$embedded.new && mv $embedded.new $embedded"
		phases="$phases $embedded"
	fi
	# shellcheck disable=SC2086 # a list of file names without spaces
	compile "$headers" $phases
	phase_objects=$objects
	compile "$headers" "cmd/$1/main.c"
	link_program "$BUILD/bin/$1" "$objects $phase_objects"
	test_programs "tests/programs/$1" "$headers" "$phase_objects"
}

all_rules() {
	echo .POSIX:
	find_files common/*/*.h common/*/*/*.h
	common_headers=$found
	compile "" common/*/*.c common/*/*/*.c
	archive "$BUILD/obj/common.a" "$objects"
	find_files tests/support/*.h
	support_headers=$found
	compile "$support_headers" tests/support/*.c
	archive "$BUILD/obj/support.a" "$objects"
	tools='' programs=''
	test_programs tests/programs "" ""
	test_programs tests/bench "" ""
	for folder in cmd/*; do
		tool=$BUILD/bin/${folder#cmd/}
		if [ -f "$folder/main.sh" ]; then
			rule "$tool" "$folder/main.sh $BUILD/flags" \
				"sed 's/@VERSION@/$VERSION/' $folder/main.sh >$tool && chmod 755 $tool"
		else
			c_tool "${folder#cmd/}"
		fi
		tools="$tools $tool"
	done
	printf 'tools:%s\n\t@:\ntest-programs:%s\n\t@:\n.PHONY: tools test-programs\n' "$tools" "$programs"
}

# Rewrites a file only when its text changes, so that make can depend on its date.
stamp() {
	cat >"$1.new"
	if cmp -s "$1.new" "$1"; then rm "$1.new"; else mv "$1.new" "$1"; fi
}

mkdir -p "$BUILD"
printf '%s\n' "$COMPILE" "$LINK" | stamp "$BUILD/flags"
printf '%s\n' common/*/*.c common/*/*/*.c tests/support/*.c cmd/*/lib/* | stamp "$BUILD/files"
all_rules >"$BUILD/rules.mk"
