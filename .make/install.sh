#!/bin/sh
# usage: install.sh install|uninstall BINDIR MANDIR
set -eu
action=$1 bindir=$2 mandir=$3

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
