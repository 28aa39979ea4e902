static void print(const char *bytes, size_t size)
{
	for (long done; size; bytes += done, size -= (size_t)done)
		if ((done = write_some(bytes, size)) < 0)
			fail(CANNOT_WRITE);
}
