/*
 * Names, paths and lists. Each variable gets a slot in its function here, so that expansion finds
 * it by index. The original needs no space after a keyword, nor between a path and the command '.',
 * and tries every reading; we choose the one that the names seen so far allow.
 */
#include "cmd/bf-from-bfpp/syntax/parse.h"

static void *keep(BfppParser *parser, const void *items, size_t size)
{
	void *kept = arena_allocate(&parser->program->arena, size ? size : 1);

	return size ? memcpy(kept, items, size) : kept;
}

#define KEEP(parser, array) keep(parser, (array).items, (array).count * sizeof *(array).items)

static uint32_t slot_of(BfppParser *parser, Name name)
{
	uint32_t *number = map_slot(&parser->owner.slot_numbers, name);

	if (!*number) {
		PUSH(*parser->owner.slots, name);
		*number = (uint32_t)parser->owner.slots->count;
	}
	return *number - 1;
}

/* As in `toa` or `runf(a)`, but not `total`. */
static bool is_glued(const BfppParser *parser, size_t length)
{
	BfppLexer lexer = parser->reading.lexer;
	const char *rest = lex_text(&lexer) + length;

	if (is_digit(*rest) ||
	    names_find(&parser->program->names, rest, lexer.span.length - length) != NO_NAME)
		return true;
	lex_next(&lexer);
	return lexer.kind == '(' || lexer.kind == '{';
}

bool take_keyword(BfppParser *parser, const char *keyword)
{
	BfppLexer *lexer = &parser->reading.lexer;

	if (!lex_starts_with(lexer, keyword))
		return false;
	uint32_t length = (uint32_t)strlen(keyword);
	if (lexer->span.length > length && !is_glued(parser, length))
		return false;
	lex_resume(lexer, lexer->span.start + length);
	return true;
}

bool parse_word(BfppParser *parser, const char *what, Identifier *word)
{
	BfppLexer *lexer = &parser->reading.lexer;

	if (lexer->kind != TOKEN_WORD)
		return lex_expected(lexer, what);
	*word =
	    (Identifier){names_intern(&parser->program->names, lex_text(lexer), lexer->span.length),
	                 lexer->span};
	lex_next(lexer);
	return true;
}

/* The current token is a '.' at what could be the end of a statement. */
static bool field_follows(const BfppParser *parser)
{
	BfppLexer lexer = parser->reading.lexer;
	Offset path_end = lexer.previous_end;

	lex_next(&lexer);
	if (lexer.kind != TOKEN_WORD)
		return false;
	Name name = names_find(&parser->program->names, lex_text(&lexer), lexer.span.length);
	bool is_field = map_get(&parser->field_names, name);
	bool touches = lexer.span.start == path_end + 1;
	return starts_statement(&lexer) ? is_field && touches : is_field || touches;
}

bool parse_path(BfppParser *parser, bool last, FieldPath *path)
{
	BfppLexer *lexer = &parser->reading.lexer;
	Offset start = lexer->span.start;
	Identifier word;

	parser->words.count = 0;
	do {
		if (!parse_word(parser, parser->words.count ? "a field" : "a variable", &word))
			return false;
		PUSH(parser->words, word);
	} while (lexer->kind == '.' && (!last || field_follows(parser)) && lex_take(lexer, '.'));
	*path = (FieldPath){span_between(start, lexer->previous_end), KEEP(parser, parser->words),
	                    (uint32_t)parser->words.count,
	                    slot_of(parser, parser->words.items[0].name)};
	return true;
}

static bool parse_bare_member(BfppParser *parser)
{
	Member member = {.type_word.name = NO_NAME};

	if (!parse_word(parser, "a name", &member.word))
		return false;
	PUSH(parser->members, member);
	return true;
}

/* `name`, `name: type` or `type name` */
static bool parse_member(BfppParser *parser)
{
	BfppLexer *lexer = &parser->reading.lexer;

	if (!parse_bare_member(parser))
		return false;
	Member *member = &LAST(parser->members);
	if (lex_take(lexer, ':'))
		return parse_word(parser, "a type", &member->type_word);
	if (lexer->kind != TOKEN_WORD)
		return true;
	member->type_word = member->word;
	return parse_word(parser, "a name", &member->word);
}

static bool parse_argument(BfppParser *parser)
{
	FieldPath path;

	if (!parse_path(parser, false, &path))
		return false;
	PUSH(parser->paths, path);
	return true;
}

/* Items between brackets, with a comma after each but perhaps the last. */
static bool parse_list(BfppParser *parser, char opening, bool (*parse_item)(BfppParser *))
{
	BfppLexer *lexer = &parser->reading.lexer;
	bool round = opening == '(';
	char closing = round ? ')' : '}';

	parser->members.count = parser->paths.count = 0;
	if (!lex_take(lexer, opening))
		return lex_expected(lexer, round ? "'('" : "'{'");
	parser->in_list = true;
	while (!lex_take(lexer, closing)) {
		if (!parse_item(parser))
			return false;
		if (!lex_take(lexer, ',') && lexer->kind != closing)
			return lex_expected(lexer, round ? "',' or ')'" : "',' or '}'");
	}
	parser->in_list = false;
	return true;
}

static Members keep_members(BfppParser *parser)
{
	return (Members){KEEP(parser, parser->members), (uint32_t)parser->members.count};
}

static bool parse_variables(BfppParser *parser, bool (*parse_item)(BfppParser *), Members *members)
{
	if (!parse_list(parser, '(', parse_item))
		return false;
	*members = keep_members(parser);
	for (uint32_t i = 0; i < members->count; i++)
		members->items[i].slot = slot_of(parser, members->items[i].word.name);
	return true;
}

bool parse_layout(BfppParser *parser, bool of_function, AnchoredMembers *layout)
{
	if (!parse_variables(parser, parse_member, &layout->members))
		return false;
	bool with = !of_function && take_keyword(parser, "with");
	if (with && !parse_path(parser, false, &layout->anchor))
		return false;
	if (!take_keyword(parser, "at"))
		return lex_expected(&parser->reading.lexer,
		                    with || of_function ? "'at'" : "'at' or 'with'");
	return parse_path(parser, !of_function, with ? &layout->target : &layout->anchor);
}

bool parse_undeclared(BfppParser *parser, Members *members)
{
	return parse_variables(parser, parse_bare_member, members);
}

bool parse_fields(BfppParser *parser, Members *fields)
{
	if (!parse_list(parser, '{', parse_member))
		return false;
	*fields = keep_members(parser);
	for (uint32_t i = 0; i < fields->count; i++)
		*map_slot(&parser->field_names, fields->items[i].word.name) = 1;
	return true;
}

bool parse_arguments(BfppParser *parser, RunStatement *run)
{
	if (!parse_list(parser, '(', parse_argument))
		return false;
	run->arguments = KEEP(parser, parser->paths);
	run->count = (uint32_t)parser->paths.count;
	return true;
}
