#include "cmd/bf-from-bfpp/resolve/table.h"

#include <stdio.h>

#include "common/base/embedded.h"

Definition *table_find(const DefinitionTable *table, Name name, Provenance asker)
{
	if (name >= table->meanings.count)
		return NULL;
	NameViews meaning = table->meanings.items[name];
	return asker == FROM_PROGRAM ? meaning.program : meaning.library;
}

static bool yields(const Definition *definition)
{
	return definition->provenance == FROM_LIBRARY_YIELDING ||
	       definition->provenance == FROM_LIBRARY_PRIVATE;
}

Definition *table_clash(const DefinitionTable *table, const Definition *definition)
{
	Definition *earlier = table_find(table, definition->word.name, FROM_PROGRAM);

	return earlier && !yields(earlier) && !yields(definition) ? earlier : NULL;
}

void table_add(DefinitionTable *table, const Definition *definition, Definition *meant)
{
	Name name = definition->word.name;

	while (table->meanings.count <= name)
		PUSH(table->meanings, (NameViews){0});
	NameViews *meaning = &table->meanings.items[name];
	if (!definition->global)
		PUSH(table->locals, (LocalDefinition){name, meaning->program});
	if (definition->provenance != FROM_PROGRAM)
		meaning->library = meant;
	if (!yields(definition) ||
	    (definition->provenance == FROM_LIBRARY_YIELDING && !meaning->program))
		meaning->program = meant;
}

void table_drop_locals(DefinitionTable *table, size_t count)
{
	while (table->locals.count > count) {
		LocalDefinition local = POP(table->locals);

		table->meanings.items[local.name].program = local.hidden;
	}
}

/* The library file with a line that starts `keyword name` and then `after`, or NULL. */
static const char *library_file_with(const char *keyword, const char *name, char after)
{
	char line[80];

	if (name[0] == '_' ||
	    snprintf(line, sizeof line, "\n%s %s%c", keyword, name, after) >= (int)sizeof line)
		return NULL;
	for (const EmbeddedFile *file = embedded_files; file->name; file++)
		if (strstr(file->text, line))
			return file->name;
	return NULL;
}

void table_report_unknown(const DefinitionTable *table, Report *report, Identifier word)
{
	const BfppProgram *program = table->program;
	Nearest nearest = {.word = word_text(program, word)};

	if (!report(program->diag, word.span, "unknown %s '%s'", table->kind, nearest.word))
		return;
	Offset place = map_get(&program->definition_places, word.name);
	const char *file = strcmp(table->kind, "type") == 0
	                       ? library_file_with("struct", nearest.word, ' ')
	                       : library_file_with("def", nearest.word, '(');
	if (place) {
		diag_note(
		    program->diag, (Span){place - 1, word.span.length},
		    "a name holds only from its definition to the end of any function around it");
	} else if (file) {
		diag_hint(program->diag, "it needs '#include <%s>'", file);
	} else {
		for (Name name = 0; name < table->meanings.count; name++)
			if (table->meanings.items[name].program)
				nearest_offer(&nearest, names_text(&program->names, name));
		diag_suggest(program->diag, &nearest);
	}
}

void note_definition(const BfppProgram *program, const Definition *definition)
{
	const char *name = word_text(program, definition->word);

	if (definition->word.span.length)
		diag_note(program->diag, definition->word.span, "'%s' is defined here", name);
	else
		diag_hint(program->diag, "'%s' is built in", name);
}

void report_clash(const DefinitionTable *table, Report *report, const Definition *earlier,
                  const Definition *later)
{
	const BfppProgram *program = table->program;
	bool mine = later->provenance == FROM_PROGRAM;

	report(program->diag, (mine ? later : earlier)->word.span, "%s '%s' is %s", table->kind,
	       word_text(program, later->word),
	       mine ? "already defined" : "defined again by the library");
	note_definition(program, mine ? earlier : later);
}

Definition built_in(BfppProgram *program, const char *name)
{
	return (Definition){
	    {.name = names_intern(&program->names, name, strlen(name))}, FROM_LIBRARY, true};
}
