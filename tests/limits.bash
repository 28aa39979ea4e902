# For the tests of limits, which must be reached before memory runs out.

# Caps the rest of this test at about 1 GB, where the build and the system allow a cap.
cap_memory() {
	[ -n "${SANITIZED-}${EMULATED-}" ] || ulimit -v 1000000 2>/dev/null || true
}
