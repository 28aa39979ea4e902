#define PRINT(text) print(text, sizeof(text) - 1)

static void print_hex(const char *digits)
{
	char bytes[1024];
	size_t size = 0;

	for (; *digits; digits += 2)
		bytes[size++] = (char)strtol((char[]){digits[0], digits[1], 0}, NULL, 16);
	print(bytes, size);
}
