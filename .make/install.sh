#!/bin/sh
# usage: install.sh install|uninstall DESTDIR BINDIR MANDIR VIMDIR
set -eu

# Some shells, such as zsh, leave the tilde in PREFIX=~/.local as it is.
expand_tilde() {
	home=${1%%/*}
	case $home in '~'*[!A-Za-z0-9._-]*) ;; '~'*) eval "home=$home" ;; esac
	case $home in '~'*)
		echo "make: $home is nobody's home folder" >&2
		exit 2
		;;
	esac
	printf '%s\n' "$home${1#"${1%%/*}"}"
}

action=$1
destdir=$(expand_tilde "$2")
bindir=$destdir$(expand_tilde "$3")
mandir=$destdir$(expand_tilde "$4")
vimdir=$destdir$(expand_tilde "$5")

# place FILE FOLDER MODE. The old file goes first, since a running program cannot be overwritten.
place() {
	rm -f "$2/${1##*/}"
	if [ "$action" = install ]; then
		mkdir -p "$2"
		cp "$1" "$2/"
		chmod "$3" "$2/${1##*/}"
	fi
}

umask 022
for folder in cmd/*; do
	place "${BUILD:-}/bin/${folder#cmd/}" "$bindir" 755
done
for page in man/*.[1-9]; do
	place "$page" "$mandir/man${page##*.}" 644
done
for script in examples/vim/*/*.vim; do
	folder=${script%/*}
	[ ! -f "$script" ] || place "$script" "$vimdir/${folder##*/}" 644
done
