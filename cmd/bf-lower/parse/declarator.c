/* Declarators, a name and perhaps its sizes, as variables, parameters and fields all have them. */
#include "cmd/bf-lower/mistakes/mistakes.h"

const Type *type_named(SbfParser *parser, const Word *word)
{
	if (word->kind != WORD_PLAIN)
		return NULL;
	if (!means_built_in(word)) {
		const SbfSymbol *symbol = needed_meaning(parser, word);

		return symbol && symbol->kind == SYMBOL_RECORD &&
		               !*fields_of(&parser->reader->names, word)
		           ? symbol->type
		           : NULL;
	}
	if (word->spelling < NUMBER_TYPE_COUNT)
		return &number_types[word->spelling];
	if (word->spelling == KEYWORD_REF)
		return &void_type;
	return word->spelling == KEYWORD_TEXT ? &literal_type : NULL;
}

/* A macro may have put groups around the name, or around the name and its sizes. */
static const Word *take_name(SbfParser *parser, const Word **sizes)
{
	const Word *name = parser->at;

	parser->at = name->next;
	if (is_parentheses(parser->at)) {
		*sizes = parser->at;
		parser->at = parser->at->next;
	}
	while (is_parentheses(name) && name->count == 1 && name->phrases->first) {
		const Word *inner = name->phrases->first, *after = inner->next;

		if (after && (*sizes || !is_parentheses(after) || after->next))
			break;
		*sizes = after ? after : *sizes;
		name = inner;
	}
	return name;
}

/* Size `which` of the declarator, or 0 if it leaves no room for the others or is not positive. */
static uint32_t check_size(SbfParser *parser, const Declarator *declarator, unsigned which,
                           Integer size, Span span)
{
	uint32_t most =
	    MAX_ITEMS / MAX(declarator->base->extent, 1) / MAX(declarator->sizes[!which], 1);

	if (integer_clamp(size) >= 1 && integer_clamp(size) <= most)
		return (uint32_t)size.low;
	if (parser->flow.is_ruled_out)
		return 0;
	if (declarator->base == &literal_type)
		diag_error(parser->diag, span,
		           "a text, or a whole table of them, holds from 1 to %d bytes", MAX_ITEMS);
	else
		diag_error(parser->diag, span, "an array has from 1 to %d items in all%s",
		           MAX_ITEMS,
		           declarator->base->extent > 1
		               ? ", counting the items or bytes of its largest field"
		               : "");
	return 0;
}

static uint32_t parse_size(SbfParser *parser, const Declarator *declarator, const Phrase *phrase)
{
	const SyntaxNode *size = parse_number(parser, phrase);

	if (size->is_constant)
		return check_size(parser, declarator, declarator->count,
		                  size->is_known ? size->number : integer_of(0), size->start);
	if (size->type->kind == TYPE_NUMBER)
		diag_error(parser->diag, size->start,
		           "the size of '%s' must be a constant; give the most that it will need, "
		           "or name that in a macro: size() { 100 }",
		           word_text(parser->reader, declarator->name));
	return 0;
}

Declarator parse_declarator(SbfParser *parser, const Type *base)
{
	const Word *sizes = NULL;
	Declarator declarator = {take_name(parser, &sizes), .base = base};

	for (const Phrase *phrase = sizes ? sizes->phrases : NULL; phrase; phrase = phrase->next) {
		if (declarator.count == 2) {
			diag_error(
			    parser->diag, phrase->opener, "%s",
			    base == &literal_type
			        ? "a table of texts has two sizes: how many, and the bytes of each"
			        : "an array has at most two dimensions");
			break;
		}
		if (!declarator.count && !phrase->first)
			declarator.is_open = true;
		else
			declarator.sizes[declarator.count] =
			    parse_size(parser, &declarator, phrase);
		declarator.count++;
	}
	return declarator;
}

static uint32_t count_items(const SyntaxNode *value)
{
	uint32_t count = 0;

	if (value->kind != NODE_LIST)
		return value->type->size;
	for (const SyntaxNode *item = value->first; item; item = item->next)
		count++;
	return count;
}

static void size_by_value(SbfParser *parser, Declarator *declarator, const SyntaxNode *value)
{
	uint32_t count = count_items(value), columns = MAX(declarator->sizes[1], 1), longest = 1;
	bool of_texts = declarator->base == &literal_type;

	if (of_texts && value->kind == NODE_LIST && declarator->count < 2) {
		for (const SyntaxNode *item = value->first; item; item = item->next)
			if (item->type->kind == TYPE_TEXT)
				longest = MAX(longest, item->type->size);
		declarator->sizes[1] = longest;
		declarator->count = 2;
	} else if (of_texts && declarator->count < 2) {
		count = MAX(count, 1);
		declarator->count = 1;
	} else if (!of_texts && value->kind != NODE_VARIABLE &&
	           !lists_rows(value, declarator->base)) {
		count = (count + columns - 1) / columns;
	}
	declarator->sizes[0] = check_size(parser, declarator, 0, integer_of(count), value->start);
}

/* A text or an array with no size to go by. It then has the size 0, which draws no more messages.
 */
static void report_no_size(SbfParser *parser, const Declarator *declarator)
{
	const char *name = word_text(parser->reader, declarator->name);

	if (declarator->base == &literal_type)
		diag_error(parser->diag, declarator->name->span,
		           "a text needs a size or a literal: write %s(80), for up to 80 bytes",
		           name);
	else
		diag_error(parser->diag, declarator->name->span,
		           "an array needs a size or a list: write %s(10), or %s() = list(1; 2; 3)",
		           name, name);
}

const Type *declared_type(SbfParser *parser, Declarator declarator, const SyntaxNode *value)
{
	Arena *arena = &parser->reader->arena;
	const Type *type = declarator.base;
	bool of_texts = type == &literal_type;

	if (type->kind == TYPE_ERROR)
		return type;
	if (declarator.is_open || (of_texts && !declarator.count)) {
		if (value && (value->kind == NODE_LIST || value->kind == NODE_STRING ||
		              (!of_texts && value->kind == NODE_VARIABLE &&
		               value->type->kind == TYPE_ARRAY)))
			size_by_value(parser, &declarator, value);
		else if (!value || value->type->kind != TYPE_ERROR)
			report_no_size(parser, &declarator);
	}
	if (of_texts)
		type =
		    text_type(arena, declarator.count ? declarator.sizes[--declarator.count] : 0);
	while (declarator.count)
		type = array_type(arena, type, declarator.sizes[--declarator.count]);
	return type;
}

static bool parse_typed_members(SbfParser *parser, const Word *type_name, const Type *base,
                                const char *what, Declarators *members)
{
	for (const Phrase *phrase = type_name->next->phrases; phrase; phrase = phrase->next) {
		parser->at = without_parentheses(phrase->first);
		if (!parser->at) {
			diag_error(parser->diag, phrase->opener, "a name is missing after this");
			return false;
		}
		Declarator member = parse_declarator(parser, base);
		if (parser->at) {
			if (!refuse_commas(parser, type_name->next))
				diag_error(parser->diag, member.name->span,
				           "a %s is just a name, %s", what,
				           parser->at->name == KEYWORD_ASSIGN
				               ? "without a first value"
				               : "as in u8(a; b)");
			return false;
		}
		PUSH(*members, member);
	}
	return true;
}

bool parse_members(SbfParser *parser, const Word *word, const char *what, Declarators *members)
{
	const Word *resume = parser->at;
	bool is_good = true;

	for (; word && is_good; word = word->next) {
		const Type *base = is_parentheses(word->next) ? type_named(parser, word) : NULL;

		check_nesting(&parser->reader->stack, 0, "parentheses", word->span, NULL);
		if (*what == 'p' && refuse_typed_reference(parser, word)) {
			is_good = false;
		} else if (is_parentheses(word) && word->count == 1) {
			is_good = parse_members(parser, word->phrases->first, what, members);
		} else if (base) {
			is_good = parse_typed_members(parser, word, base, what, members);
			word = word->next;
		} else {
			report_untyped(parser, word, what);
			is_good = false;
		}
	}
	parser->at = resume;
	return is_good;
}
