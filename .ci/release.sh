#!/bin/sh
# Installs from the dist archive (with BSD make) and from a clone, runs the main job with the source
# out of the way, and uninstalls.
set -eu
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# check MAKE DESCRIPTION: installs the tree in $work/source with that make. Other steps check the
# optimized build, so this one takes the quickest.
check() {
	prefix="$work/a prefix"
	(cd "$work/source" && "$1" -j2 install CFLAGS=-O0 PREFIX="$prefix" >/dev/null)
	mv "$work/source" "$work/moved"
	(
		cd /
		PATH=$prefix/bin:$PATH
		cat "$root/examples/hello-lib.bfm" "$root/examples/hello.bfm" |
			bf-uncomment | bf-expand | bf-recall | bf-opt | bf-run | cmp - "$root/examples/hello.out"
		bf-build -r "$root/examples/bfpp/factorials.bfpp" </dev/null | cmp - "$root/examples/bfpp/factorials.out"
		for tool in "$prefix"/bin/*; do
			mandoc "$prefix/share/man/man1/${tool##*/}.1" >/dev/null
		done
	)
	(cd "$work/moved" && "$1" uninstall PREFIX="$prefix")
	[ -z "$(find "$prefix" -type f)" ]
	rm -rf "$work/moved" "$prefix"
	echo "ok: $2"
}

gzip -dc "$(make -s dist)" | (cd "$work" && tar xf -)
mv "$work"/bf-tools-* "$work/source"
check bmake "from the archive"
git clone -q . "$work/source"
check make "from a clone"
