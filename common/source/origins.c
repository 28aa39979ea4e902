#include "common/source/origins.h"

#include <string.h>

#include "common/source/file.h"

void origins_mark(Origins *origins, Offset at, Origin origin)
{
	while (origins->marks.count && LAST(origins->marks).at >= at)
		origins->marks.count--;
	Origin current = origins->marks.count ? LAST(origins->marks).origin : (Origin){0};
	if (memcmp(&current, &origin, sizeof origin) != 0)
		PUSH(origins->marks, (OriginMark){at, origin});
}

Origin origins_at(const Origins *origins, Offset at)
{
	size_t before = COUNT_UP_TO(origins->marks, at);

	return before ? origins->marks.items[before - 1].origin : (Origin){0};
}

bool is_library_file(const char *name)
{
	return name[0] == '<' && strcmp(name, file_title("-")) != 0;
}

bool origin_in_library(const Origins *origins, Origin origin)
{
	return origin.line && origin.call && is_library_file(origin_line(origins, origin)->file);
}

size_t count_up_to(const void *items, size_t count, size_t size, Offset at)
{
	size_t low = 0;

	while (low < count) {
		size_t middle = low + (count - low) / 2;
		Offset start;

		memcpy(&start, (const char *)items + middle * size, sizeof start);
		if (start <= at)
			low = middle + 1;
		else
			count = middle;
	}
	return low;
}
