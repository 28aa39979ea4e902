#!/bin/sh
# usage: dist.sh BUILD NAME. Packs the source tree as BUILD/NAME.tar.gz.
set -eu
build=${1:?} name=${2:?}

rm -rf "${build:?}/$name"
mkdir -p "$build/$name"
cp -R Makefile README.md cmd common man tests examples \
	.make .ci .clang-format .clang-tidy .gitignore "$build/$name"
(cd "$build" && tar cf "$name.tar" "$name" && gzip -f "$name.tar" && rm -rf "$name")
echo "$build/$name.tar.gz"
