# Random structured programs against a direct evaluation. To try more, in an empty folder:
# structured-property FIRST_SEED COUNT [SIZE]
load ../support/helpers

@test "small random programs print what they should, in every kind of build" {
	structured-property 1 48 3
}

@test "larger random programs do too" {
	structured-property 1000 7 10
}
