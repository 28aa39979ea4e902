/* Output is flushed before a read that may wait, so that prompts appear. */
#if defined BUILT_IN_SIZE
static int next_byte(void)
{
	static size_t used;

	return used != BUILT_IN_SIZE ? built_in[used++] : EOF;
}
#elif defined HAS_POSIX
static int next_byte(void)
{
	static unsigned char bytes[4096], *next;
	static int has_ended;

	while (!unread && !has_ended) {
		flush();
		ssize_t got = read(0, bytes, sizeof bytes);
		if (got < 0 && !may_retry(0, POLLIN))
			fail("error: cannot read the input");
		has_ended = got == 0;
		unread = got < 0 ? 0 : (sig_atomic_t)got;
		next = bytes;
	}
	if (!unread)
		return EOF;
	unread = unread - 1;
	return *next++;
}
#else
static int next_byte(void)
{
	flush();
	int byte = getchar();
	if (ferror(stdin))
		fail("error: cannot read the input");
	return byte;
}
#endif

static cell get(cell old)
{
	int byte = next_byte();

	(void)old;
	return byte == EOF ? (cell)(AT_END) : (cell)byte;
}
