/* Compilers take very long over one huge function, so the parts must stay apart. */
#ifdef __GNUC__
#define PART static __attribute__((noinline)) cell *
#else
#define PART static cell *
#endif

/* C lets a compiler assume that a plain while loop ends. */
#define WHILE(test)            \
	for (;;)               \
		if (!(test))   \
			break; \
		else

#ifdef HAS_SHORTCUTS
#define SHORTCUT(site, slot)                                                          \
	do {                                                                          \
		if (p[slot] && --sites[site].countdown < 0)                           \
			p = (cell *)shortcut_take(&sites[site], p + (slot)) - (slot); \
	} while (0)
#define SCAN(slot, stride) (p = scan(p + (slot), stride) - (slot))

/* From a cell that is not zero. Out of line, since programs have thousands of these. */
static __attribute__((noinline)) cell *scan_dense(cell *from, ptrdiff_t stride)
{
#pragma GCC unroll 8
	for (int tries = 0; tries < scalar_tries(1); tries++)
		if (!*(from += stride))
			return from;
	return shortcuts_scan(&all_shortcuts, from + stride, (int32_t)stride);
}

static inline __attribute__((always_inline, unused)) cell *scan(cell *from, ptrdiff_t stride)
{
	int tries = scalar_tries(stride * (ptrdiff_t)sizeof(cell));

	if (tries == scalar_tries(1))
		return *from ? scan_dense(from, stride) : from;
	for (; *from; from += stride)
		if (!tries--)
			return shortcuts_scan(&all_shortcuts, from, (int32_t)stride);
	return from;
}
#else
#define open_shortcuts(start, reach) (void)0
#define SHORTCUT(site, slot) (void)0
#define SCAN(slot, stride) \
	while (p[slot])    \
	p += (stride)
#endif

#define RIGHT(cells) (highest - p < (cells) ? leave_tape("right") : (void)(p += (cells)))
#define LEFT(cells) (p - lowest < (cells) ? leave_tape("left") : (void)(p -= (cells)))

/* The pointer stays between these. The cells that it reaches from there lie in the slack beyond. */
static cell *lowest, *highest;
static uint64_t reach = REACH;

static void leave_tape(const char *side)
{
	flush();
	fprintf(stderr,
	        "error: the program left the tape, past the limit of %.0f cells %s of the start\n",
	        (double)reach, side);
	exit(3);
}

/* Pages that are never touched cost nothing. If even so there is no room, the tape is shorter. */
static cell *open_tape(void)
{
	for (;; reach /= 2) {
		uint64_t side = reach + SLACK;
		cell *tape = NULL;

		if (side < SIZE_MAX / 8 / sizeof(cell))
			tape = calloc(2 * (size_t)side + 1, sizeof(cell));
		if (tape) {
			lowest = tape + (SLACK - NEAR);
			highest = tape + (side + reach + NEAR);
			open_shortcuts(tape + side, reach);
			return tape + side;
		}
		if (reach <= 32768)
			fail("error: no memory for the tape");
	}
}

PART program(cell *p);

int main(void)
{
	/* Not every program needs these. */
	(void)get;
	(void)print_hex;
	(void)leave_tape;
	open_output();
	program(open_tape());
	flush();
	return 0;
}
