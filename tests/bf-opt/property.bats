load ../support/helpers

@test "random programs do the same after every level, and no level is longer than the last" {
	run --separate-stderr opt-property levels 1 250
	exits 0
}

@test "random programs do the same after each pass" {
	run --separate-stderr opt-property passes 1001 1000
	exits 0
}
