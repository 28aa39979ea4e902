load ../support/helpers

@test "random constants do what they promise, at the price they quote" {
	run --separate-stderr constant-property 6000
	prints ""
}

@test "random texts do what they promise, at the price they quote" {
	run --separate-stderr text-property 300 0
	prints ""
}

@test "so do texts that are searched with more effort" {
	run --separate-stderr text-property 24 1
	prints ""
}

@test "every seed in the table does what the search takes it to do" {
	run --separate-stderr seed-property
	prints ""
}
