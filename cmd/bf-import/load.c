/* Finds the imports of each file, and reads what they name, depth first. */
#include "cmd/bf-import/units.h"

static void load_unit(Importer *importer, Unit *unit, size_t depth);

static Unit *add_unit(Importer *importer, Name number, const char *path, Span text)
{
	Unit *unit = ARENA_NEW(&importer->arena, Unit);

	*unit = (Unit){.path = path, .text = text};
	while (importer->by_number.count <= number)
		PUSH(importer->by_number, NULL);
	importer->by_number.items[number] = unit;
	return unit;
}

void add_operand(Importer *importer, const char *path)
{
	Name number = number_operand(&importer->files, path);
	Unit *unit = add_unit(importer, number, path, read_operand_text(&importer->files, path));

	PUSH(importer->operands, unit);
}

static bool spells(const Importer *importer, const Word *word, const char *text)
{
	return word->kind == WORD_PLAIN &&
	       strcmp(names_text(&importer->names, word->name), text) == 0;
}

static FoundFile find_library(Importer *importer, const Word *name)
{
	const char *text = names_text(&importer->names, name->name);

	if (spells(importer, name, "std"))
		return find_built_in(&importer->files, find_embedded("std.sbf"), "std");
	diag_error(importer->files.diag, name->span,
	           "the only library is std; a file's name goes in quotes, as in import(\"%s%s\")",
	           text, strchr(text, '.') ? "" : ".sbf");
	return (FoundFile){.outcome = FILE_UNREADABLE};
}

static FoundFile find_file(Importer *importer, const Word *name)
{
	Diag *diag = importer->files.diag;
	const char *wanted = file_name_of(&importer->files, name->span, name->bytes, name->count);

	if (!wanted)
		return (FoundFile){.outcome = FILE_UNREADABLE};
	FoundFile found = find_beside(&importer->files, name->span, wanted,
	                              source_place(diag->source, name->span.start).line.file);

	if (found.outcome == FILE_IRREGULAR)
		diag_error(diag, name->span, "cannot import '%s': it is not a regular file",
		           found.path);
	if (found.outcome != FILE_ABSENT)
		return found;
	diag_error(diag, name->span, "cannot find '%s'%s", found.path,
	           strcmp(found.path, wanted) ? ", which is the path from this file's folder" : "");
	if (strcmp(wanted, "std") == 0 || strcmp(wanted, "std.sbf") == 0)
		diag_hint(diag, "for the standard library, write import(std) without quotes");
	else if (!strchr(wanted, '.'))
		diag_hint(diag, "the name needs its ending, as in import(\"%s.sbf\")", wanted);
	return found;
}

static void refuse_circle(Importer *importer, const Unit *unit, Import import)
{
	diag_error(importer->files.diag, import.name, "this import makes a circle, since '%s' %s",
	           import.unit->path, import.unit == unit ? "is this file" : "leads to this file");
	for (; unit != import.unit; unit = unit->importer)
		diag_note(importer->files.diag, LAST(unit->importer->imports).name,
		          "'%s' is imported here", unit->path);
}

static void load_import(Importer *importer, Unit *unit, const Word *keyword, size_t depth)
{
	const Word *name = keyword->next->phrases->first;

	if (keyword->next->count != 1 || !name || name->next ||
	    (name->kind != WORD_PLAIN && name->kind != WORD_STRING)) {
		diag_error(importer->files.diag, keyword->span,
		           "'import' takes one name: import(\"file.sbf\") or import(std)");
		return;
	}
	FoundFile found = (name->kind == WORD_PLAIN ? find_library : find_file)(importer, name);
	Import import = {span_between(keyword->span.start, ((const UnitWord *)keyword->next)->end),
	                 .name = name->span};

	if (found.outcome == FILE_NEW)
		import.unit = add_unit(importer, found.number, found.path, found.text);
	else if (found.outcome == FILE_KNOWN && found.number < importer->by_number.count)
		import.unit = importer->by_number.items[found.number];
	if (!import.unit)
		return;
	if (import.unit->is_loading) {
		refuse_circle(importer, unit, import);
		return;
	}
	importer->has_imports = true;
	PUSH(unit->imports, import);
	if (!import.unit->module)
		import.unit->module = ++importer->modules;
	import.unit->importer = unit;
	check_nesting(&importer->stack, depth, "imports", name->span, NULL);
	load_unit(importer, import.unit, depth + 1);
}

/* A file may have a macro, a function or an array of its own that is called "import". */
static void load_unit(Importer *importer, Unit *unit, size_t depth)
{
	Binder binder = {
	    .names = &importer->names, .arena = &importer->arena, .stack = &importer->stack};
	bool is_hidden = false;

	if (unit->is_loaded)
		return;
	unit->is_loading = true;
	scan_unit(importer, unit);
	bind_names(&binder, unit->tree);
	release(binder.innermost);
	for (const Word *word = unit->tree; word; word = word->next)
		is_hidden |=
		    ((const UnitWord *)word)->names_macro && spells(importer, word, "import");
	for (const Word *word = unit->tree; word && !is_hidden; word = word->next)
		if (spells(importer, word, "import") && !word->binding &&
		    is_parentheses(word->next))
			load_import(importer, unit, word, depth);
	unit->is_loading = false;
	unit->is_loaded = true;
	PUSH(importer->loaded, unit);
}

void load_imports(Importer *importer)
{
	intern_keywords(&importer->names);
	for (size_t i = 0; i < importer->operands.count; i++)
		load_unit(importer, importer->operands.items[i], 1);
}
