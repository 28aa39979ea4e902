/* Edit distance, in which a swap of neighbours is one edit and a change of case is free. */
#include "common/base/nearest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#include "common/base/attributes.h"

enum { LONGEST = 64 };

static bool alike(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
	size_t rows[3][LONGEST + 1] = {{0}};

	for (size_t j = 0; j <= b_length; j++)
		rows[0][j] = j;
	for (size_t i = 1; i <= a_length; i++) {
		size_t *row = rows[i % 3];
		const size_t *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];

		row[0] = i;
		for (size_t j = 1; j <= b_length; j++) {
			size_t by_gap = MIN(above[j], row[j - 1]) + 1;
			size_t by_change = above[j - 1] + !alike(a[i - 1], b[j - 1]);

			row[j] = MIN(by_gap, by_change);
			if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) &&
			    alike(a[i - 2], b[j - 1]))
				row[j] = MIN(row[j], two_above[j - 2] + 1);
		}
	}
	return rows[a_length % 3][b_length];
}

void nearest_offer(Nearest *nearest, const char *name)
{
	size_t word_length = strnlen(nearest->word, LONGEST + 1);
	size_t name_length = strnlen(name, LONGEST + 1);
	size_t allowed = MIN((word_length + 1) / 3, 3);

	if (word_length > LONGEST || name_length > LONGEST || name_length > word_length + allowed ||
	    word_length > name_length + allowed || strcmp(name, nearest->word) == 0)
		return;
	size_t distance = edit_distance(nearest->word, word_length, name, name_length);
	if (distance <= allowed && (!nearest->best || distance < nearest->distance)) {
		nearest->best = name;
		nearest->distance = distance;
	}
}
