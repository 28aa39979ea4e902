/* The files in a tool's lib/ folder and those that they include, which the build compiles into it.
 */
#ifndef BASE_EMBEDDED_H
#define BASE_EMBEDDED_H

#include <stddef.h>
#include <string.h>

typedef struct {
	const char *name, *text;
	size_t length;
} EmbeddedFile;

/* Ends with a NULL name. */
extern const EmbeddedFile embedded_files[];

static inline const EmbeddedFile *find_embedded(const char *name)
{
	for (const EmbeddedFile *file = embedded_files; file->name; file++)
		if (strcmp(file->name, name) == 0)
			return file;
	return NULL;
}

#endif
