load helpers

@test "random constants do what they promise, at the price they quote" {
	run --separate-stderr constant-property 6000
	prints ""
}

@test "random phrases do what they promise, at the price they quote" {
	run --separate-stderr phrase-property 400 0
	prints ""
}
