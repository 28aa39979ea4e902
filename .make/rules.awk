# Turns the sorted list of sources into make rules. A file's place says what it becomes:
#   common/**.c                     one archive that everything links
#   cmd/TOOL/**.c                   $BUILD/bin/TOOL, with the files of cmd/TOOL/lib/ embedded,
#                                   and all that the C headers among them include
#   tests/FOLDER/NAME.c             $BUILD/tests/NAME, which may call all of cmd/FOLDER but main.c
#   tests/support/programs/NAME.c   $BUILD/tests/NAME
#   tests/support/**.c              the rest of it: an archive that those programs link
#   tests/fuzz/                     nothing here, since it has a script of its own

function rule(target, prerequisites, command) {
	printf "%s: %s\n", target, prerequisites
	if (!ENVIRON["SILENT"])
		printf "\t@echo '  make %s'\n", target
	printf "\t@%s\n", command
}

# The headers that a file includes, directly or not, apart from those already `seen`.
function headers(file, seen,    direct, count, i, found) {
	count = split(includes(file), direct, " ")
	for (i = 1; i <= count; i++) {
		if (!(direct[i] in seen)) {
			seen[direct[i]]
			found = found " " direct[i] headers(direct[i], seen)
		}
	}
	return found
}

# An object is named after its source's whole path, since an archive keeps only base names.
function compile(source, needs,    object) {
	object = index(source, build "/obj/") == 1 ? substr(source, length(build) + 6) : source
	gsub(/\//, ".", object)
	object = build "/obj/" substr(object, 1, length(object) - 1) "o"
	rule(object, source needs " " build "/compile", run "compile -c -o $@ " source)
	return " " object
}

function compile_source(source,    seen) {
	split("", seen)
	return compile(source, headers(source, seen))
}

function embed(tool,    source, files, count, i, seen) {
	split("", seen)
	count = split(library[tool], files, " ")
	for (i = 1; i <= count; i++)
		if (files[i] ~ /\.h$/)
			library[tool] = library[tool] headers(files[i], seen)
	source = build "/obj/" tool ".embedded.c"
	rule(source, library[tool] " .make/embed.sh " build "/sources",
		"sh .make/embed.sh" library[tool] " >$@.new && mv -f $@.new $@")
	return compile(source, " common/base/embedded.h")
}

# Depending on the list of sources drops the object of a file that has gone.
function archive(name, objects) {
	rule(name, objects " " build "/sources " build "/archive", "rm -f $@ && " run "archive $@" objects)
}

function link(program, objects) {
	rule(program, objects " " common_archive " " build "/link",
		run "link -o $@" objects " " common_archive)
	return " " program
}

BEGIN {
	build = ENVIRON["BUILD"]
	run = (ENVIRON["V"] ? "sh -x " : "sh ") build "/"
	common_archive = build "/obj/common.a"
	support_archive = build "/obj/support.a"
	print ".POSIX:"
}

{ depth = split($0, part, "/") }
# What bf-lib prints for structured programs is what bf-import brings in.
/^cmd\/bf-lib\/lib\/.*\.sbf$/ { library["bf-import"] = library["bf-import"] " " $0 }
/^cmd\/[^\/]*\/lib\// { library[part[2]] = library[part[2]] " " $0; next }
/^cmd\/[^\/]*\/main\.c$/ { main[part[2]] = compile_source($0); tool[++tool_count] = part[2]; next }
/^cmd\// { phases[part[2]] = phases[part[2]] compile_source($0) }
/^common\// { common = common compile_source($0) }
/^tests\/support\// && part[3] != "programs" { support = support compile_source($0); next }
/^tests\// && part[2] != "fuzz" {
	test_name[++test_count] = substr(part[depth], 1, length(part[depth]) - 2)
	test_object[test_count] = compile_source($0)
	tested_tool[test_count] = part[2]
}

END {
	archive(common_archive, common)
	archive(support_archive, support)
	for (name in library)
		phases[name] = phases[name] embed(name)
	for (i = 1; i <= tool_count; i++) {
		tools = tools link(build "/bin/" tool[i], main[tool[i]] phases[tool[i]])
		if (phases[tool[i]] != "") {
			tool_archive[tool[i]] = " " build "/obj/" tool[i] ".a"
			archive(substr(tool_archive[tool[i]], 2), phases[tool[i]])
		}
	}
	for (i = 1; i <= test_count; i++)
		tests = tests link(build "/tests/" test_name[i],
			test_object[i] tool_archive[tested_tool[i]] " " support_archive)
	# A header that has gone counts as changed, so that the compiler reports it.
	for (name in missing)
		print name ":"
	printf "tools:%s\n\t@:\ntest-programs:%s\n\t@:\n.PHONY: tools test-programs\n", tools, tests
}
