/*
 * Interned names. Each spelling gets a small number, counted from 0, so a symbol table is an array
 * indexed by Name. A zeroed Names is empty.
 */
#ifndef CONTAINERS_NAMES_H
#define CONTAINERS_NAMES_H

#include <stdint.h>

#include "common/containers/arena.h"

typedef uint32_t Name;

typedef struct {
	const char *text; /* never moves, and has a NUL after it */
	uint32_t length, hash;
} Spelling;

typedef struct {
	ARRAY(Spelling) spellings;
	Name *slots;
	size_t slot_count;
	Arena arena;
} Names;

#define NO_NAME UINT32_MAX

Name names_intern(Names *names, const char *text, size_t length);
/* NO_NAME if the spelling was never interned. */
Name names_find(const Names *names, const char *text, size_t length);
void names_release(Names *names);

static inline const char *names_text(const Names *names, Name name)
{
	return names->spellings.items[name].text;
}

#endif
