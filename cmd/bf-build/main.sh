#!/bin/sh
# bf-build: pick the pipeline for a program and run it. The stages run one after another through
# temporary files, since sh cannot tell whether a stage in the middle of a pipe failed. Commands are
# kept as shell text, the same for running and for -n; the user's words enter it only by quote().
set -u
LC_ALL=C
newline='
'
usage='usage: bf-build [options] [file ...]'
help="$usage
Compile a program to Brainfuck with the pipeline for its language.

  -l LIBRARY         put a library of bf-lib before a macro program
  -O 0|1|2|3         how hard to shorten the code (default 1)
  -x LANGUAGE        macro, bfmacro, brainfunct, bfpp, bfcl or brainfuck
  -g                 keep debug points and, unless -O is 1 or more, source places
  -o FILE            write the code to this file
  -r                 run the code
  -n                 print the pipeline instead of running it
  -s STAGE           stop after this stage
  -W                 make warnings errors
  -q                 show no warnings
  -h, --help         print this help
  --version          print the version

The manual is bf-build(1)."
files='' libraries='' language='' level='' last='' out='' warnings='' debug='' run='' dry=''

# Leaves with a status, and tells the next stage if code was due on a pipe.
leave() {
	if [ -z "$run$out" ] && [ -p /dev/stdout ]; then echo '#@ failed'; fi
	exit "$1"
}

# fail STATUS MESSAGE
fail() {
	printf 'bf-build: error: %s\n' "$(printf %s "$2" | tr '[:cntrl:]' '[?*]')" >&2
	[ "$1" != 2 ] || printf "%s\nTry 'bf-build --help' for the options.\n" "$usage" >&2
	leave "$1"
}

# Prints a space and shell text for a word, free of bytes that a terminal would act on.
quote() {
	case $1 in '' | *[!A-Za-z0-9_./+-]*) ;; *) printf ' %s' "$1"; return ;; esac
	printf " '"
	while [ -n "$1" ]; do
		byte=${1%"${1#?}"} && set -- "${1#?}"
		case $byte in
		"'") printf %s "'\\''" ;;
		[![:cntrl:]] | "$newline") printf %s "$byte" ;;
		*) printf "'\"\$(printf '\\\\%03o')\"'" "'$byte" ;;
		esac
	done
	printf "'"
}

# Sets $path, which holds a slash, to the file that symbolic links lead to.
resolve() {
	case $1 in /*) path=$1 ;; *) path=$PWD/$1 ;; esac
	links=0
	while [ -L "$path" ]; do
		[ $((links += 1)) -le 40 ] && target=$(readlink "$path" && echo .) || return
		case $target in /*) path=${target%??} ;; *) path=${path%/*}/${target%??} ;; esac
	done
}

# shellcheck disable=SC3013 # every sh has -ef
same_file() { [ "$1" -ef "$2" ]; }

# Prints shell text for the tool beside this script: its bare name, if that finds it.
sibling() {
	if [ -x "$bin/$1" ] && ! same_file "$bin/$1" "$(command -v "$1")"; then set -- "$bin/$1"; fi
	quote "$1"
}

add_file() {
	case $1 in -?*) files=$files$(quote "./$1") ;; *) files=$files$(quote "$1") ;; esac
}

# Prints the command for a stage. The first one names the files.
command_for() {
	case $1 in
	bf-text | bf-expand | bf-from-*) options=$origins ;;
	bf-opt) options=${debug:+ -d}; [ "$level" = 1 ] || options="$options -O$level" ;;
	bf-run) options=${debug:+ -d} ;;
	*) options= ;;
	esac
	command=$(sibling "$1")$options$warnings
	case "$stages bf-run " in " $1 "*)
		command=$command$files
		[ -z "$libraries" ] || command=" {$(sibling bf-lib)$libraries &&$command; }"
	esac
	printf %s "$command"
}

# A regular file is replaced in one step, by a whole new one with the same permissions.
write_output() {
	case $out in /dev/std* | /dev/fd/*) cat <"$code" >>"$out"; return ;; esac
	if [ -e "$out" ] && [ ! -f "$out" ]; then cat <"$code" >"$out"; return; fi
	resolve "$out" && beside=$(mktemp -d "${path%/*}/.bf-build.XXXXXX" 2>/dev/null) &&
		{ [ ! -f "$path" ] || cp -p "$path" "$beside/new"; } &&
		cat <"$code" >"$beside/new" && mv -f "$beside/new" "$path"
}

clean_up() { rm -rf -- "$work" ${beside:+"$beside"}; }

# As in the other tools, options and operands may be mixed, and letters may be joined.
while [ $# -gt 0 ]; do
	word=$1 joined=${1#-?} && shift
	case $word in
	-[lOxos]) [ -n "${1-}" ] || fail 2 "$word needs a value"; joined=$1; shift ;;
	-[grnWqh][!-]*) set -- "-$joined" "$@"; word=${word%"$joined"} ;;
	esac
	case $word in
	-l*) case $joined in -*) fail 2 "-l takes the name of a library, not '$joined'" ;; esac
		libraries=$libraries$(quote "$joined") ;;
	-O*) level=$joined ;;
	-x*) language=$joined ;;
	-o*) if [ "$joined" = - ]; then out=; else out=$joined; fi ;;
	-s*) last=bf-${joined#bf-} ;;
	-g) debug=yes ;;
	-r) run=yes ;;
	-n) dry=yes ;;
	-W | -q) warnings="$warnings $word" ;;
	-h | --help) printf '%s\n' "$help"; exit ;;
	--version) echo 'bf-build @VERSION@'; exit ;;
	--) for word; do add_file "$word"; done; break ;;
	-?*) fail 2 "unknown option '$word'" ;;
	*) add_file "$word" ;;
	esac
done
[ -z "$last" ] || run=
eval "set -- ${files:= -}"

chosen=$language
for file; do
	[ "$file" != - ] || file=/dev/stdin
	if [ -f "$out" ] && same_file "$file" "$out"; then fail 2 "-o would overwrite the source file $out"; fi
	[ -z "$chosen" ] || continue
	case $file in
	/dev/stdin) continue ;;
	*.bfm) found=macro ;;
	*.bfpp | *.bfcl) found=${file##*.} ;;
	*.b | *.bf) found=brainfuck ;;
	*) fail 2 "the ending of $file names no language; choose one with -x" ;;
	esac
	[ "${language:=$found}" = "$found" ] || fail 2 "$file is $found, but the files before it are $language"
done

case ${language:=macro} in
macro) stages=' bf-text bf-uncomment bf-expand bf-recall' ;;
bfmacro | brainfunct | bfpp | bfcl) stages=" bf-from-$language" ;;
brainfuck) stages= ;;
*) fail 2 "-x takes macro|bfmacro|brainfunct|bfpp|bfcl|brainfuck, not '$language'" ;;
esac
[ -z "$libraries" ] || [ "$language" = macro ] || fail 2 "-l is for macro programs, not $language"
case $level in '' | [0-3]) ;; *) fail 2 "-O takes 0|1|2|3, not '$level'" ;; esac
# Code to debug, or only to run, keeps its markers. Brainfuck has none, and runs as it stands.
case $level:$debug:$run${out:+ out} in
:yes:* | 0:yes:* | ::yes) [ -n "$stages" ] || [ "$run:$out" = yes: ] || stages=' bf-opt' level=1 ;;
0::*) stages="$stages bf-strip" ;;
*) stages="$stages bf-opt" level=${level:-1} ;;
esac
[ -z "$last" ] || case "$stages " in
*" $last "*) stages=${stages%%"$last"*}$last ;;
*) fail 2 "there is no stage $last among$stages" ;;
esac
# Misuse of a library shows up late, and only origins lead back from there to the call.
origins=${debug:+ -g}
[ -z "$libraries" ] || [ -n "$last" ] || origins=' -g'
resolve "$0"
bin=${path%/*}

if [ -n "$dry" ]; then
	line=
	for stage in $stages; do line=${line:+$line |}$(command_for "$stage"); done
	case $run:$line in
	yes:) line=$(command_for bf-run) ;;
	yes:*) line=" {$line${out:+ | tee --$(quote "$out")} |$(command_for bf-run) /dev/fd/3 3<&0 <&4; } 4<&0" ;;
	*) line=$line${out:+ >$(quote "$out")} ;;
	esac
	printf '%s\n' "${line# }"
	exit
fi
[ -n "$stages" ] || eval "exec$(command_for bf-run)"

code='' beside=''
work=$(mktemp -d "${TMPDIR:-/tmp}/bf-build.XXXXXX") || fail 1 "cannot make a temporary folder"
trap clean_up EXIT
trap 'exit 129' HUP; trap 'exit 130' INT; trap 'exit 143' TERM
for stage in $stages; do
	eval "$(command_for "$stage")${code:+ <\"\$code\"}" >"$work/$stage"
	status=$? code=$work/$stage
	case $status in 0) ;; 1 | 2) leave "$status" ;; *) fail 1 "$stage failed with status $status" ;; esac
	# bf-expand has warned of each call that it left, but it knows nothing of the libraries.
	case $stage$libraries$warnings in *' std'* | *' -q'*) ;; bf-expand*)
		! grep -q '^[^#].*(' "$code" || echo "bf-build: note: '-l std' brings in the standard macros" >&2
	esac
done
# Code that keeps its markers has not been through the check on brackets.
case $last:$stage in :bf-recall | :bf-from-*) eval "$(sibling bf-opt)" <"$code" >/dev/null || leave 1 ;; esac
[ -z "$out" ] || write_output || fail 1 "cannot write $out"
[ -n "$run$out" ] || cat <"$code" || exit 1
[ -n "$run" ] || exit 0
# Becomes bf-run where it can, so that signals reach the program and its status is ours.
exec 3<"$code"
if [ -r /dev/fd/3 ]; then clean_up; eval "exec$(command_for bf-run) /dev/fd/3"; fi
eval "$(command_for bf-run) \"\$code\""
