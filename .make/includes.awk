# The project's own #include lines, for rules.awk and layers.awk.

# The files that a file includes in quotes, each after a space. Sets line_of[file, included] too,
# and missing[file] if there is no such file.
function includes(file,    line, number, parts, status) {
	if (file in included)
		return included[file]
	included[file] = ""
	while ((status = (getline line <file)) > 0) {
		number++
		if (line ~ /^[ \t]*#[ \t]*include[ \t]*"/) {
			split(line, parts, "\"")
			included[file] = included[file] " " parts[2]
			line_of[file, parts[2]] = number
		}
	}
	if (status < 0)
		missing[file]
	close(file)
	return included[file]
}
