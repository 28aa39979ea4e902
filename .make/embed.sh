#!/bin/sh
# Prints C source that holds the named files, as common/base/embedded.h declares them.
set -eu

echo '#include "common/base/embedded.h"'
number=0
for file; do
	number=$((number + 1))
	echo "static const unsigned char file${number}[] = {"
	od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
	echo '0};'
done
echo 'const EmbeddedFile embedded_files[] = {'
number=0
for file; do
	number=$((number + 1))
	echo "{\"${file##*/}\", (const char *)file$number, sizeof file$number - 1},"
done
echo '{NULL, NULL, 0}};'
