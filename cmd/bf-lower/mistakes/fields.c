/* Fields that a record lacks, and fields without their record. */
#include "cmd/bf-lower/mistakes/mistakes.h"

static void report_unknown_field(SbfParser *parser, const Type *record, Span span, const char *name)
{
	enum { MOST_LISTED = 8 };
	Nearest nearest = {.word = name};
	Buffer known = {0};

	for (uint32_t i = 0; i < record->size; i++) {
		nearest_offer(&nearest, record->fields[i].name);
		if (i <= MOST_LISTED)
			buffer_printf(&known, "%s%s", i ? ", " : "",
			              i < MOST_LISTED ? record->fields[i].name : "...");
	}
	if (nearest.best)
		diag_error(parser->diag, span,
		           "the record '%s' has no field '%s'; did you mean '%s'?", record->name,
		           name, nearest.best);
	else
		diag_error(parser->diag, span, "the record '%s' has no field '%s'; it has %s",
		           record->name, name, buffer_string(&known));
	if (nearest.best)
		diag_mend(parser->diag, span, ".%s", nearest.best);
	release(known.items);
}

void report_no_field(SbfParser *parser, const SyntaxNode *whole, const Word *word, const char *path)
{
	const char *field =
	    lasting_text(parser->reader, "%.*s", (int)strcspn(path + 1, "."), path + 1);
	const char *name = name_of_place(parser->reader, whole);
	const Type *type = whole->type;
	Span span = {word->span.start + (Offset)(path - word_text(parser->reader, word)),
	             (uint32_t)strlen(field) + 1};

	if (strpbrk(field, "+-*/%&|^<>=!,:[]"))
		report_odd_word(parser, word);
	else if (whole->kind == NODE_NUMBER && binding_of(whole->word))
		diag_error(parser->diag, span,
		           "an enum has no name, and its constants need no prefix; write just %s",
		           field);
	else if (!*field)
		diag_error(parser->diag, span,
		           "a field follows its '.' without a space, as in p.x");
	else if (type->kind != TYPE_RECORD && element_of(type)->kind != TYPE_RECORD &&
	         strncmp(field, "len", 3) != 0 && blame_caller(parser, whole, "a record"))
		return;
	else if (type->kind != TYPE_RECORD && !is_place(whole))
		diag_error(parser->diag, span,
		           "only a record has fields, and what stands before '.%s' is none", field);
	else if (type->kind == TYPE_RECORD)
		report_unknown_field(parser, type, span, field);
	else if (element_of(type)->kind == TYPE_RECORD && strncmp(field, "len", 3) != 0)
		diag_error(parser->diag, span,
		           "'%s' is an array, and its items have the fields: write %s(%s).%s", name,
		           name, is_grid(type) ? "y; x" : "i", field);
	else if (type->item)
		diag_error(parser->diag, span,
		           "'%s' is no record, so it has no fields or methods; write length(%s)%s",
		           name, name, type->kind == TYPE_TEXT ? ", or t += s to append" : "");
	else
		diag_error(parser->diag, span,
		           "'%s' is a number, and only a record has fields such as '%s'", name,
		           field);
}

bool refuse_stray_field(SbfParser *parser, const Word *word)
{
	const char *text = word_text(parser->reader, word), *dot = strchr(text, '.');
	const char *last = dot ? dot + 1 : text;
	int length = (int)strcspn(text, ".");
	Name name = names_find(&parser->reader->names, last, strcspn(last, "."));
	const Binding *meant = dot && name != NO_NAME ? parser->reader->top_level[name] : NULL;
	const char *record = name == NO_NAME ? NULL : parser->names[name].record;

	if (record && dot)
		diag_error(parser->diag, word->span,
		           "'%.*s' is not declared; declare it first, as in %s(%.*s)", length, text,
		           record, length, text);
	else if (record)
		diag_error(parser->diag, word->span,
		           "'%s' is not declared, but is a field of '%s': write p.%s, or give the "
		           "fields in order, as in list(1; 2)",
		           text, record, text);
	else if (meant || (dot && strncmp(text, "std.", 4) == 0))
		diag_error(parser->diag, word->span,
		           "'%.*s' is not declared, and constants and imported names need no "
		           "prefix; write just %s",
		           length, text, last);
	else
		return false;
	return true;
}
