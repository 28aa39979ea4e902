#!/bin/sh
# bf-build: pick the pipeline for a program and run it. The stages run one after another through
# temporary files, since sh cannot tell whether a stage in the middle of a pipe failed. Commands are
# kept as shell text, the same for running and for -n; the user's words enter it only by quote().
set -u
LC_ALL=C
newline='
'
usage='usage: bf-build [options] [file ...]'
files='' libraries='' language='' level='' last='' out='' warnings=''
debug=false run=false dry=false work='' beside=''

help() {
	cat <<END
$usage
Compile a program to Brainfuck with the pipeline for its language.

  -l LIBRARY         put a library of bf-lib before a macro program
  -O 0|1|2|3         how hard to shorten the code (default 1)
  -x LANGUAGE        macro, bfmacro, brainfunct, bfpp, bfcl or brainfuck
  -g                 keep the markers that name each command's source
  -o FILE            write the code to this file
  -r                 run the code
  -n                 print the pipeline instead of running it
  -s STAGE           stop after this stage
  -W                 make warnings errors
  -q                 show no warnings
  -h, --help         print this help
  --version          print the version

The manual is bf-build(1).
END
}

complain() {
	printf 'bf-build: error: %s' "$1" | tr '[:cntrl:]' '[?*]' >&2
	echo >&2
}

# Leaves with a status, and tells the next stage if code was due on a pipe.
leave() {
	if ! $run && [ -z "$out" ] && [ -p /dev/stdout ]; then echo '#@ failed'; fi
	exit "$1"
}

fail() {
	complain "$1"
	leave 1
}

usage_error() {
	complain "$1"
	printf "%s\nTry 'bf-build --help' for the options.\n" "$usage" >&2
	leave 2
}

# Sets $quoted to shell text for a word, free of bytes that a terminal would act on.
quote() {
	quoted=$1
	case $1 in '' | *[!A-Za-z0-9_./+-]*) ;; *) return ;; esac
	quoted="'" unquoted=$1
	while [ -n "$unquoted" ]; do
		byte=${unquoted%"${unquoted#?}"} unquoted=${unquoted#?}
		case $byte in
		"'") byte="'\\''" ;;
		"$newline") ;;
		[[:cntrl:]]) byte="'\"\$(printf '\\$(printf %03o "'$byte")')\"'" ;;
		esac
		quoted=$quoted$byte
	done
	quoted="$quoted'"
}

# Follows symbolic links. Sets $path, which holds a slash, and $folder.
resolve() {
	case $1 in /*) path=$1 ;; *) path=$PWD/$1 ;; esac
	links=0
	while [ -L "$path" ]; do
		[ $((links += 1)) -le 40 ] || fail "too many levels of symbolic links: $1"
		target=$(readlink "$path" && echo .) || fail "cannot follow the link $1"
		target=${target%"$newline."}
		case $target in /*) path=$target ;; *) path=${path%/*}/$target ;; esac
	done
	folder=${path%/*}
}

# shellcheck disable=SC3013 # every sh has -ef
same_file() { [ "$1" -ef "$2" ]; }

# Sets $quoted to the tool beside this script, by its bare name if that finds it.
sibling() {
	quoted=$1
	if [ -x "$bin/$1" ] && ! same_file "$bin/$1" "$(command -v "$1")"; then quote "$bin/$1"; fi
}

add_file() {
	case $1 in -?*) set -- "./$1" ;; esac
	quote "$1"
	files="$files $quoted"
}

take_option() {
	case $1 in
	-l)
		case $2 in -*) usage_error "-l takes the name of a library, not '$2'" ;; esac
		quote "$2"
		libraries="$libraries $quoted"
		;;
	-O) level=$2 ;;
	-x) language=$2 ;;
	-o) if [ "$2" = - ]; then out=; else out=$2; fi ;;
	-s) last=bf-${2#bf-} ;;
	-g) debug=true ;;
	-r) run=true ;;
	-n) dry=true ;;
	-W | -q) warnings="$warnings $1" ;;
	-h | --help) help; exit ;;
	--version) echo 'bf-build @VERSION@'; exit ;;
	*) usage_error "unknown option '$1'" ;;
	esac
}

# As in the other tools, options and operands may be mixed, and letters may be joined.
read_arguments() {
	while [ $# -gt 0 ]; do
		word=$1 joined=${1#-?}
		option=${word%"$joined"}
		shift
		case $word in
		--) for word; do add_file "$word"; done; return ;;
		--*) take_option "$word" ;;
		-[lOxos]?*) take_option "$option" "$joined" ;;
		-[lOxos])
			[ -n "${1-}" ] || usage_error "$word needs a value"
			take_option "$word" "$1"
			shift
			;;
		-?-*) usage_error "unknown option '$word'" ;;
		-??*) set -- "$option" "-$joined" "$@" ;;
		-?) take_option "$word" ;;
		*) add_file "$word" ;;
		esac
	done
}

language_by_endings() {
	for file; do
		case $file in
		-) continue ;;
		*.bfm) found=macro ;;
		*.bfpp | *.bfcl) found=${file##*.} ;;
		*.b | *.bf) found=brainfuck ;;
		*) usage_error "the ending of $file names no language; choose one with -x" ;;
		esac
		[ "${language:=$found}" = "$found" ] || usage_error "$file is $found, but the files before it are $language"
	done
	: "${language:=macro}"
}

protect_sources() {
	[ -f "$out" ] || return 0
	for file; do
		if [ "$file" = - ]; then file=/dev/stdin; fi
		if same_file "$file" "$out"; then usage_error "-o would overwrite the source file $out"; fi
	done
	case $last:$out in :*.bfm | :*.bfpp | :*.bfcl) usage_error "-o would overwrite the source file $out" ;; esac
}

# Sets $stages to the names of the tools, and $origins to -g if the compiler is to mark origins.
choose_stages() {
	case $language in
	macro) stages='bf-text bf-uncomment bf-expand bf-recall' ;;
	bfmacro | brainfunct | bfpp | bfcl) stages=bf-from-$language ;;
	brainfuck) stages= ;;
	*) usage_error "-x takes macro|bfmacro|brainfunct|bfpp|bfcl|brainfuck, not '$language'" ;;
	esac
	case $level in '' | [0-3]) ;; *) usage_error "-O takes 0|1|2|3, not '$level'" ;; esac
	[ -z "$libraries" ] || [ "$language" = macro ] || usage_error "-l is for macro programs, not $language"
	if $debug; then
		[ -z "$level" ] || usage_error "-O drops the markers that -g keeps; choose one"
		[ -n "$stages" ] || { $run && [ -z "$out" ]; } || usage_error "Brainfuck needs no -g, except with -r"
	elif [ "$level" = 0 ]; then
		stages="$stages bf-strip"
	elif ! $run || [ -n "$level$out$last" ]; then
		stages="$stages bf-opt"
	fi
	stages=${stages# }
	if [ -n "$last" ]; then
		case " $stages " in
		*" $last "*) stages=${stages%%"$last"*}$last ;;
		*) usage_error "there is no stage $last among $stages" ;;
		esac
		! $run || usage_error "-s leaves nothing for -r to run; choose one"
	fi
	# Misuse of a library shows up late, and only origins lead back from there to the call.
	origins=
	if $debug || { [ -n "$libraries" ] && [ -z "$last" ]; }; then origins=' -g'; fi
}

# Sets $command for a stage. The first one names the files.
stage_command() {
	sibling "$1"
	case $1:$level in
	bf-expand:* | bf-from-*) command=$quoted$origins ;;
	bf-opt:[23]) command="$quoted -O$level" ;;
	*) command=$quoted ;;
	esac
	command=$command$warnings
	[ "$1" = "${stages%% *}" ] || return 0
	command=$command$files
	if [ -n "$libraries" ]; then
		sibling bf-lib
		command="{ $quoted$libraries && $command; }"
	fi
}

run_command() {
	sibling bf-run
	command=$quoted$warnings
	if $debug; then command="$command -d"; fi
}

print_pipeline() {
	line=
	for stage in $stages; do
		stage_command "$stage"
		line=${line:+$line | }$command
	done
	quote "$out"
	if $run; then
		line=$line${out:+ | tee -- $quoted}
		run_command
		line="{ $line | $command /dev/fd/3 3<&0 <&4; } 4<&0"
	else
		line=$line${out:+ > $quoted}
	fi
	printf '%s\n' "$line"
}

clean_up() {
	rm -rf -- ${work:+"$work"} ${beside:+"$beside"}
}

# bf-expand has warned of each call that it left in $code, but it knows nothing of the libraries.
suggest_libraries() {
	case $warnings in *-q*) return ;; esac
	grep '^[^#].*(' "$code" >"$work/calls" || return 0
	sibling bf-lib
	eval "$quoted std" | sed -n 's/^\([a-z0-9][a-z0-9_]*\)(.*/\1/p' >"$work/names"
	if tr -c '[:alnum:]_(' '[\n*]' <"$work/calls" | sed -n 's/(.*//p' | grep -qFx -f "$work/names"; then
		echo "bf-build: note: '-l std' brings in the standard macros" >&2
	fi
}

# Leaves the last stage's output in $code.
compile() {
	code=
	for stage in $stages; do
		stage_command "$stage"
		eval "$command${code:+ <\"\$code\"}" >"$work/$stage"
		status=$?
		case $status in
		0) code=$work/$stage ;;
		1 | 2) leave "$status" ;;
		*) fail "$stage failed with status $status" ;;
		esac
		if [ "$stage" = bf-expand ]; then suggest_libraries; fi
	done
	# Code that keeps its markers has not been through the check on brackets.
	if $debug && [ -z "$last" ]; then
		sibling bf-opt
		eval "$quoted" <"$code" >/dev/null || leave 1
	fi
}

# A regular file is replaced in one step, by a whole new one with the same permissions.
write_output() {
	case $out in /dev/std* | /dev/fd/*) cat <"$code" >>"$out"; return ;; esac
	if [ -e "$out" ] && [ ! -f "$out" ]; then cat <"$code" >"$out"; return; fi
	resolve "$out"
	beside=$(mktemp -d "$folder/.bf-build.XXXXXX" 2>/dev/null) &&
		{ [ ! -f "$path" ] || cp -p "$path" "$beside/new"; } &&
		cat <"$code" >"$beside/new" &&
		mv -f "$beside/new" "$path"
}

# Becomes bf-run where it can, so that signals reach the program and its status is ours.
run_code() {
	run_command
	exec 3<"$code"
	if [ -r /dev/fd/3 ]; then
		clean_up
		command="exec $command" code=/dev/fd/3
	fi
	eval "$command \"\$code\""
}

read_arguments "$@"
if [ -z "$files" ]; then
	[ ! -t 0 ] || usage_error "name the files to compile, or - to type a program"
	add_file -
fi
eval "set -- $files"
[ -n "$language" ] || language_by_endings "$@"
protect_sources "$@"
choose_stages
resolve "$0"
bin=$folder
if [ -z "$stages" ]; then
	run_command
	$dry || eval "exec $command$files"
	printf '%s\n' "$command$files"
	exit
fi
if $dry; then
	print_pipeline
	exit
fi

trap clean_up EXIT
trap 'exit 129' HUP
trap 'exit 130' INT
trap 'exit 143' TERM
work=$(mktemp -d "${TMPDIR:-/tmp}/bf-build.XXXXXX") || fail "cannot make a temporary folder"
compile
if [ -n "$out" ]; then
	write_output || fail "cannot write $out"
elif ! $run; then
	cat <"$code" || exit 1
fi
if $run; then run_code; fi
