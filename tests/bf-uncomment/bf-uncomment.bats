load ../support/helpers

@test "bf-uncomment drops comments and keeps lines in place" {
	feed '+ # one-\n# two.\n-#three' bf-uncomment
	prints $'+ \n\n-'
}

@test "bf-uncomment ends a comment at the end of its file, and names each file" {
	printf 'a # end' >lib.bfm
	printf 'b\n' >'my prog'
	feed '' 'bf-uncomment lib.bfm "my prog"'
	prints $'#@ file 1 lib%2Ebfm\na \n#@ file 1 my%20prog\nb'
}

@test "bf-uncomment passes markers on and drops comments that only look like them" {
	feed '#@ file 3 x\n#@ file me away\n#@ failed to parse.\n+' bf-uncomment
	prints $'#@ file 3 x\n\n\n+'
}
