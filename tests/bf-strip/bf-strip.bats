load ../support/helpers

@test "bf-strip keeps the eight commands and cancels nothing" {
	feed 'a+b-c <>\n[.,] # !?~\n' bf-strip
	prints '+-<>[.,]'
}

@test "bf-strip -d keeps # but not the # of a marker" {
	feed '#@ file 1 a\n+#-\n' 'bf-strip -d'
	prints '+#-'
}

@test "bf-strip skips a #! line" {
	feed '#!/usr/bin/env bf-run\n+.' bf-strip
	prints '+.'
}

@test "bf-strip passes a fragment on, and names its unmatched bracket by the markers" {
	feed '#@ file 7 prog%2Ebfm\n+\n +]' bf-strip
	warns_at 8:3 prog.bfm "has no '['"
	emits '++]'
}
