#include "common/containers/names.h"

#include <string.h>

static uint32_t hash_of(const char *text, size_t length)
{
	uint32_t hash = 2166136261U; /* FNV-1a */

	for (size_t i = 0; i < length; i++)
		hash = (hash ^ (unsigned char)text[i]) * 16777619U;
	return hash ^ hash >> 15;
}

static Name *probe(const Names *names, const Spelling *wanted)
{
	for (size_t at = wanted->hash;; at++) {
		Name *slot = &names->slots[at & (names->slot_count - 1)];

		if (*slot == NO_NAME)
			return slot;
		const Spelling *held = &names->spellings.items[*slot];
		if (held->hash == wanted->hash && held->length == wanted->length &&
		    memcmp(held->text, wanted->text, wanted->length) == 0)
			return slot;
	}
}

static void grow(Names *names)
{
	names->slot_count = names->slot_count ? names->slot_count * 2 : 256;
	names->slots = reallocate(names->slots, names->slot_count, sizeof *names->slots);
	memset(names->slots, 0xff, names->slot_count * sizeof *names->slots);
	for (Name name = 0; name < names->spellings.count; name++)
		*probe(names, &names->spellings.items[name]) = name;
}

Name names_intern(Names *names, const char *text, size_t length)
{
	Spelling spelling = {text, (uint32_t)length, hash_of(text, length)};

	if (names->spellings.count * 2 >= names->slot_count)
		grow(names);
	Name *slot = probe(names, &spelling);
	if (*slot == NO_NAME) {
		*slot = (Name)names->spellings.count;
		spelling.text = arena_copy(&names->arena, text, length);
		PUSH(names->spellings, spelling);
	}
	return *slot;
}

Name names_find(const Names *names, const char *text, size_t length)
{
	Spelling spelling = {text, (uint32_t)length, hash_of(text, length)};

	return names->slot_count ? *probe(names, &spelling) : NO_NAME;
}

void names_release(Names *names)
{
	release(names->spellings.items);
	release(names->slots);
	arena_release(&names->arena);
}
