#include <stdio.h>
#include <stdlib.h>

#if defined __unix__ || defined __APPLE__
#include <errno.h>
#include <unistd.h>
#define HAS_POSIX
#endif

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

#define RIGHT(cells) (highest - p < (cells) ? leave_tape("right") : (void)(p += (cells)))
#define LEFT(cells) (p - lowest < (cells) ? leave_tape("left") : (void)(p -= (cells)))

/* The pointer stays between these. The cells that it reaches from there lie in the slack beyond. */
static cell *lowest, *highest;
static uint64_t reach = REACH;

static void fail(const char *problem)
{
	perror(problem);
	exit(1);
}

static void flush(void)
{
	if (fflush(stdout) != 0)
		fail("error: cannot write the output");
}

static void leave_tape(const char *side)
{
	flush();
	fprintf(stderr,
	        "error: the program left the tape, past the limit of %.0f cells %s of the start\n",
	        (double)reach, side);
	exit(3);
}

static void put(cell value)
{
	if (putchar((int)(value & 0xff)) == EOF)
		fail("error: cannot write the output");
}

/* Output is flushed before a read that may wait, so that prompts appear. */
static int next_byte(void)
{
#ifdef HAS_POSIX
	static unsigned char bytes[4096];
	static long used, count = -1;

	while (count < 0 || (used == count && count > 0)) {
		flush();
		used = 0;
		count = (long)read(0, bytes, sizeof bytes);
		if (count < 0 && errno != EINTR)
			fail("error: cannot read the input");
	}
	return used < count ? bytes[used++] : EOF;
#else
	flush();
	int byte = getchar();
	if (ferror(stdin))
		fail("error: cannot read the input");
	return byte;
#endif
}

static cell get(cell old)
{
	int byte = next_byte();

	(void)old;
	return byte == EOF ? (cell)(AT_END) : (cell)byte;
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
	(void)put;
	(void)leave_tape;
#ifdef HAS_POSIX
	if (isatty(1))
		setvbuf(stdout, NULL, _IONBF, 0);
#endif
	program(open_tape());
	flush();
	return 0;
}
