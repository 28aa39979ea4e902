# Reads a list of C files, and reports each #include that goes against the architecture.

function refuse(file, header, why) {
	printf "%s:%d: error: %s: %s\n", file, line_of[file, header], header, why
	failed = 1
}

# What is wrong with one file's including another, if anything.
function fault(file, header,    from, to) {
	split(file, from, "/")
	split(header, to, "/")
	if (to[1] !~ /^(cmd|common|tests)$/ || header ~ /\.\.\//)
		return "name a header by its path from the top of the tree"
	if (from[1] == "tests")
		return ""
	if (to[1] == "tests")
		return "only tests include from tests/"
	if (to[1] == "cmd" && from[1] == "common")
		return "common/ never includes from cmd/"
	if (to[1] == "cmd" && from[2] != to[2])
		return "no tool includes from another"
	if (from[1] == "common" && to[2] in rank && from[2] in rank && rank[to[2]] > rank[from[2]])
		return "common/" from[2] " is a lower layer than common/" to[2]
	if (inner(from) in inner_rank && inner(to) in inner_rank &&
		inner_rank[inner(to)] > inner_rank[inner(from)])
		return inner(from) " is a lower layer than " inner(to)
	return ""
}

# The folder or module, directly inside a tool, that a split path lies in.
function inner(path,    name) {
	name = path[3]
	sub(/\.[ch]$/, "", name)
	return path[2] "/" name
}

# A depth-first search over modules, where a module is NAME.c with NAME.h.
function find_circles(module, path,    files, f, direct, count, i, used) {
	visiting[module]
	path = path module " -> "
	split(module ".h " module ".c", files, " ")
	for (f = 1; f <= 2; f++) {
		count = split(includes(files[f]), direct, " ")
		for (i = 1; i <= count; i++) {
			used = substr(direct[i], 1, length(direct[i]) - 2)
			if (used == module || used in searched || used !~ /^common\/base\//)
				continue
			if (used in visiting)
				refuse(files[f], direct[i], "a circle: " substr(path, index(path, used " ")) used)
			else
				find_circles(used, path)
		}
	}
	searched[module]
}

BEGIN {
	layers = split("base containers source tool brainfuck frontend il ir shortcut text exact", layer, " ")
	for (i = 1; i <= layers; i++)
		rank[layer[i]] = i
	layers = split("expression run ui session commands view conversation", layer, " ")
	for (i = 1; i <= layers; i++)
		inner_rank["bf-debug/" layer[i]] = i
}

{
	sub(/^\.\//, "")
	split($0, part, "/")
	if (part[1] == "common" && !(part[2] in rank)) {
		printf "%s:1: error: common/%s is not among the layers of .make/layers.awk\n", $0, part[2]
		failed = 1
	}
	count = split(includes($0), direct, " ")
	for (i = 1; i <= count; i++)
		if (fault($0, direct[i]) != "")
			refuse($0, direct[i], fault($0, direct[i]))
	module = substr($0, 1, length($0) - 2)
	if (module ~ /^common\/base\// && !(module in searched))
		find_circles(module, "")
}

END { exit failed }
