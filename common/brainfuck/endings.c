#include "common/brainfuck/endings.h"

#include <string.h>
#include <strings.h>

#include "common/base/attributes.h"

const char *language_of_ending(const char *path)
{
	static const struct {
		const char *ending, *language;
	} known[] = {
	    {".sbf", "structured"}, {".bfm", "macro"},   {".bfs", "macro"},    {".bfpp", "bfpp"},
	    {".bfcl", "bfcl"},      {".b", "brainfuck"}, {".bf", "brainfuck"}, {".bfil", "il"},
	};
	const char *dot = strrchr(path, '.');

	for (size_t i = 0; dot && i < COUNT_OF(known); i++)
		if (strcasecmp(dot, known[i].ending) == 0)
			return known[i].language;
	return NULL;
}
