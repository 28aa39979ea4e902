/*
 * What each name means in each module: its own definition, or a public one that its imports see. A
 * word stays as it is if it means what it would in the program itself. Otherwise its suffix is the
 * number of the module that defines it, or that of its own if none does. So a library's local
 * variables and built-ins are safe from the program's macros too.
 */
#include "cmd/bf-import/units.h"

typedef struct Definition {
	const Word *word;
	const Unit *unit;
	bool is_macro, is_number;
	const struct Definition *overridden;
} TopDefinition;

typedef struct {
	Importer *importer;
	ARRAY(TopDefinition *) definitions; /* counted from 1 */
	Map meanings;                       /* from a module and a name to a definition */
	ARRAY(Name) * known;                /* by module: the names that mean something */
	Map direct;                         /* from a module and one that it imports itself */
} Namespaces;

static uint64_t key_of(uint32_t module, uint32_t other)
{
	return (uint64_t)module << 32 | other;
}

static const TopDefinition *meaning_of(const Namespaces *spaces, uint32_t module, Name name)
{
	uint32_t number = map_get(&spaces->meanings, key_of(module, name));

	return number ? spaces->definitions.items[number - 1] : NULL;
}

static void set_meaning(Namespaces *spaces, uint32_t module, Name name, uint32_t number)
{
	uint32_t *slot = map_slot(&spaces->meanings, key_of(module, name));

	if (!*slot)
		PUSH(spaces->known[module], name);
	*slot = number;
}

/* One that overrides another wins over it, unless the module has asked for that one itself. */
static bool wins_over(const Namespaces *spaces, uint32_t module, const TopDefinition *one,
                      const TopDefinition *other)
{
	while (one && one != other)
		one = one->overridden;
	return one && !map_get(&spaces->direct, key_of(module, other->unit->module));
}

static void refuse_clash(const Namespaces *spaces, Import import, const TopDefinition *old,
                         const TopDefinition *new)
{
	Diag *diag = spaces->importer->files.diag;

	if (!diag_error(diag, import.name, "'%s' is defined in both '%s' and '%s'",
	                names_text(&spaces->importer->names, old->word->name), old->unit->path,
	                new->unit->path))
		return;
	diag_note(diag, old->word->span, "this is the first");
	diag_note(diag, new->word->span,
	          "this is the second; a name that starts with '_' stays in its file");
}

static void take_import(Namespaces *spaces, uint32_t module, Import import)
{
	uint32_t from = import.unit->module;

	for (size_t i = 0; i < spaces->known[from].count; i++) {
		Name name = spaces->known[from].items[i];
		const TopDefinition *old = meaning_of(spaces, module, name),
		                    *new = meaning_of(spaces, from, name);

		if (*names_text(&spaces->importer->names, name) == '_' || old == new)
			continue;
		if (!old || wins_over(spaces, module, new, old))
			set_meaning(spaces, module, name,
			            map_get(&spaces->meanings, key_of(from, name)));
		else if (!wins_over(spaces, module, old, new))
			refuse_clash(spaces, import, old, new);
	}
}

static void define(Namespaces *spaces, const Unit *unit, const Word *word, bool is_macro)
{
	const TopDefinition *old = meaning_of(spaces, unit->module, word->name);
	TopDefinition *new = ARENA_NEW(&spaces->importer->arena, TopDefinition);

	if (old && old->unit->module == unit->module && !(is_macro || old->is_number))
		return;
	*new = (TopDefinition){word, unit, is_macro,
	                       !is_macro && word->binding->kind <= BINDS_CONSTANT, old};
	PUSH(spaces->definitions, new);
	set_meaning(spaces, unit->module, word->name, (uint32_t)spaces->definitions.count);
}

static void define_module(Namespaces *spaces, Unit *const *units, size_t count)
{
	for (size_t i = 0; i < count; i++)
		for (size_t at = 0; at < units[i]->imports.count; at++)
			*map_slot(
			    &spaces->direct,
			    key_of(units[i]->module, units[i]->imports.items[at].unit->module)) = 1;
	for (size_t i = 0; i < count; i++)
		for (size_t at = 0; at < units[i]->imports.count; at++)
			take_import(spaces, units[i]->module, units[i]->imports.items[at]);
	for (size_t i = 0; i < count; i++) {
		for (size_t at = 0; at < units[i]->words.count; at++) {
			const Word *word = &units[i]->words.items[at]->word;

			if (word->binding && word->binding->word == word && !word->binding->scope &&
			    word->binding->kind != BINDS_FIELD)
				define(spaces, units[i], word, false);
		}
		for (const Word *word = units[i]->tree; word; word = word->next)
			if (((const UnitWord *)word)->names_macro)
				define(spaces, units[i], word, true);
	}
}

/* All files are bound as one, since a declaration may use a record that another file defines. */
static void bind_together(Importer *importer)
{
	Binder binder = {
	    .names = &importer->names, .arena = &importer->arena, .stack = &importer->stack};
	ARRAY(Word *) ends = {0};
	Word *whole = NULL;

	for (size_t i = 0; i < importer->loaded.count; i++) {
		Unit *unit = importer->loaded.items[i];
		Word *last = unit->tree;

		for (size_t at = 0; at < unit->words.count; at++)
			unit->words.items[at]->word.binding = NULL;
		if (!last)
			continue;
		*(ends.count ? &LAST(ends)->next : &whole) = last;
		while (last->next)
			last = last->next;
		PUSH(ends, last);
	}
	bind_names(&binder, whole);
	while (ends.count)
		POP(ends)->next = NULL;
	release(ends.items);
	release(binder.innermost);
}

static void choose_suffix(const Namespaces *spaces, uint32_t module, UnitWord *plain)
{
	const Names *names = &spaces->importer->names;
	const Word *word = &plain->word;
	const char *text = names_text(names, word->name);
	const Binding *local =
	    word->binding && (word->binding->scope || word->binding->kind == BINDS_FIELD)
	        ? word->binding
	        : NULL;
	const TopDefinition *mine = NULL, *programs = NULL;

	/* The longest beginning that is a name anywhere; the rest are fields. */
	for (plain->stem = MIN(word->span.length, LONGEST_DOTTED); plain->stem; plain->stem--) {
		if (plain->stem < word->span.length && text[plain->stem] != '.')
			continue;
		Name name = names_find(names, text, plain->stem);

		mine = meaning_of(spaces, module, name);
		programs = meaning_of(spaces, 0, name);
		if (mine || programs)
			break;
	}
	/* A number cannot be called, so a call of its name means what it overrides. */
	if (mine && mine->is_number && mine->overridden && is_called(word) && !plain->names_macro)
		mine = mine->overridden;
	/* A macro would win over a variable of its name, so that variable is renamed instead. */
	bool hides_macro = mine && mine->is_macro && mine->unit->module != module && local &&
	                   !(local->kind <= BINDS_CONSTANT && is_called(word));

	if (hides_macro || (!mine && programs))
		plain->suffix = module;
	else if (mine && (!programs || mine->unit->module != programs->unit->module))
		plain->suffix = mine->unit->module;
}

void choose_suffixes(Importer *importer)
{
	Namespaces spaces = {importer,
	                     .known = allocate(importer->modules + 1, sizeof *spaces.known)};
	Units program = {0};

	RESERVE(spaces.definitions, 1);
	bind_together(importer);
	for (size_t i = 0; i < importer->loaded.count; i++)
		if (importer->loaded.items[i]->module)
			define_module(&spaces, &importer->loaded.items[i], 1);
		else
			PUSH(program, importer->loaded.items[i]);
	define_module(&spaces, program.items, program.count);
	for (size_t i = 0; i < importer->loaded.count; i++) {
		const Unit *unit = importer->loaded.items[i];

		for (size_t at = 0; at < unit->words.count; at++)
			choose_suffix(&spaces, unit->module, unit->words.items[at]);
	}
	release(program.items);
}
