/*
 * Splits the source into tokens and matches its brackets, in one loop. A definition looks like a
 * call until its '{', so that is where the name and parameters are taken back off the token list.
 */
#include "cmd/bf-expand/structured/habits.h"
#include "common/frontend/literal.h"
#include "common/frontend/words.h"

/* '.' and ',' are not BYTE_CODE: a word made of them may be a name, so it has to be looked up. */
enum { BYTE_WORD, BYTE_CODE, BYTE_SPACE, BYTE_SYNTAX, BYTE_MAYBE_SPACE };

static const uint8_t byte_classes[256] = {
    ['+'] = BYTE_CODE,         ['-'] = BYTE_CODE,         ['<'] = BYTE_CODE,
    ['>'] = BYTE_CODE,         ['['] = BYTE_CODE,         [']'] = BYTE_CODE,
    ['!'] = BYTE_CODE,         ['?'] = BYTE_CODE,         ['~'] = BYTE_CODE,
    [' '] = BYTE_SPACE,        ['\t'] = BYTE_SPACE,       ['\n'] = BYTE_SPACE,
    ['\v'] = BYTE_SPACE,       ['\f'] = BYTE_SPACE,       ['('] = BYTE_SYNTAX,
    [')'] = BYTE_SYNTAX,       ['{'] = BYTE_SYNTAX,       ['}'] = BYTE_SYNTAX,
    [';'] = BYTE_SYNTAX,       ['#'] = BYTE_SYNTAX,       [0xc2] = BYTE_MAYBE_SPACE,
    [0xe2] = BYTE_MAYBE_SPACE, [0xe3] = BYTE_MAYBE_SPACE, [0x1a] = BYTE_SPACE,
};

/* An open '(' or '{'. */
typedef struct {
	Offset at;
	uint32_t first, last; /* of a group: its '(', and its latest '(' or ';' */
} Bracket;

typedef struct {
	MacroProgram *program;
	const char *text;
	Offset end;
	ARRAY(Bracket) open;
	uint32_t macro;      /* whose body is being read */
	uint32_t last_group; /* the '(' of the group closed last */
	uint32_t floor;      /* the first token after the latest '{' or '}' */
	Buffer literal;
	size_t blamed; /* how many unclosed parentheses were searched from */
} MacroParser;

static uint8_t class_of(char byte)
{
	return byte_classes[(unsigned char)byte];
}

bool is_code(char byte)
{
	return class_of(byte) == BYTE_CODE || byte == '.' || byte == ',';
}

const char *written_name(const MacroProgram *program, Name name)
{
	Spelling whole = program->names.spellings.items[name];

	if (!program->structured)
		return whole.text;
	return names_text(&program->names, names_find(&program->names, whole.text,
	                                              unsuffixed_length(whole.text, whole.length)));
}

static uint32_t token_count(const MacroParser *parser)
{
	return (uint32_t)parser->program->tokens.count;
}

static inline void add_token(MacroParser *parser, TokenKind kind, Span span, uint32_t value)
{
	PUSH(parser->program->tokens, (Token){span, value, (uint8_t)kind, 0});
}

static bool innermost_is(const MacroParser *parser, char bracket)
{
	return parser->open.count && parser->text[LAST(parser->open).at] == bracket;
}

static void open_bracket(MacroParser *parser, Offset at)
{
	if (parser->open.count == MAX_NESTING)
		diag_fatal(parser->program->diag, (Span){at, 1}, NULL,
		           "parentheses and braces nest deeper than the limit of %d levels",
		           MAX_NESTING);
	PUSH(parser->open, (Bracket){at, token_count(parser), token_count(parser)});
}

static void end_argument(MacroParser *parser)
{
	Bracket *group = &LAST(parser->open);

	parser->program->tokens.items[group->last].value = token_count(parser);
	group->last = token_count(parser);
}

static void close_group(MacroParser *parser, Span span)
{
	if (!innermost_is(parser, '(')) {
		diag_error(parser->program->diag, span, "this ')' has no '(' before it");
		return;
	}
	end_argument(parser);
	parser->last_group = POP(parser->open).first;
	add_token(parser, TOKEN_CLOSE, span, 0);
}

static void report_unclosed(MacroParser *parser)
{
	const MacroProgram *program = parser->program;
	Offset at = POP(parser->open).at;

	if (program->structured && parser->text[at] == '(' && parser->blamed++ < MAX_MESSAGES &&
	    blame_by_indentation(program, parser->open.items[parser->open.count].first))
		return;
	diag_error(parser->program->diag, (Span){at, 1}, "this '%c' is never closed",
	           parser->text[at]);
}

static bool check_name(MacroParser *parser, const Token *token, const char *what)
{
	if (token->kind == TOKEN_WORD)
		return true;
	diag_error(parser->program->diag, token->span, "'%.*s' cannot be the name of a %s",
	           (int)token->span.length, parser->text + token->span.start, what);
	if (token->kind == TOKEN_CODE)
		diag_hint(parser->program->diag, "a name needs a character that is not a command");
	return false;
}

static void take_parameters(MacroParser *parser, Macro *macro, uint32_t open)
{
	MacroProgram *program = parser->program;
	const Token *tokens = program->tokens.items;

	for (uint32_t at = open; tokens[at].kind != TOKEN_CLOSE; at = tokens[at].value) {
		const Token *first = &tokens[at + 1];
		uint32_t count = tokens[at].value - at - 1;
		Parameter parameter = {NO_NAME, first->span, macro->level,
		                       macro->parameter_count++};

		if (count && check_name(parser, first, "parameter")) {
			parameter.name = first->value;
			if (count > 1)
				diag_error(program->diag, first[1].span,
				           "expected ';' or ')' after the parameter '%s'",
				           names_text(&program->names, first->value));
		}
		PUSH(program->parameters, parameter);
	}
}

/* Takes "name(a;b)" off the end of the token list. */
static void take_heading(MacroParser *parser, Macro *macro)
{
	MacroProgram *program = parser->program;
	uint32_t open = parser->last_group;

	if (open <= parser->floor || LAST(program->tokens).kind != TOKEN_CLOSE ||
	    (program->tokens.items[open - 1].kind != TOKEN_WORD &&
	     program->tokens.items[open - 1].kind != TOKEN_CODE)) {
		if (program->structured)
			refuse_bare_braces(program, macro->span);
		else
			diag_error(
			    program->diag, macro->span,
			    "this '{' needs a name and parentheses before it, as in 'name(){'");
		return;
	}
	const Token *name = &program->tokens.items[open - 1];
	if (check_name(parser, name, "macro"))
		macro->name = name->value;
	macro->span = name->span;
	if (!program->structured || !refuse_foreign_heading(program, open))
		take_parameters(parser, macro, open);
	program->tokens.count = open - 1;
}

static void open_body(MacroParser *parser, Span brace)
{
	MacroProgram *program = parser->program;
	uint32_t index = (uint32_t)program->macros.count;
	Macro *parent = &program->macros.items[parser->macro];
	Macro macro = {
	    .name = NO_NAME,
	    .span = brace,
	    .first_parameter = (uint32_t)program->parameters.count,
	    .level = parent->level + 1,
	    .parent = parser->macro,
	};

	if (parent->last_child)
		program->macros.items[parent->last_child].next_sibling = index;
	else
		parent->first_child = index;
	parent->last_child = index;
	take_heading(parser, &macro);
	add_token(parser, TOKEN_DEFINITION, macro.span, index);
	macro.body = parser->floor = token_count(parser);
	PUSH(program->macros, macro);
	open_bracket(parser, brace.start);
	parser->macro = index;
}

static void close_body(MacroParser *parser, Span brace)
{
	Macro *macro = &parser->program->macros.items[parser->macro];

	if (parser->macro == TOP_LEVEL) {
		diag_error(parser->program->diag, brace, "this '}' has no '{' before it");
		return;
	}
	while (!innermost_is(parser, '{'))
		report_unclosed(parser);
	parser->open.count--;
	macro->end = parser->floor = token_count(parser);
	parser->macro = macro->parent;
}

/* Each read_ function returns the offset after what it read. */
static Offset read_syntax(MacroParser *parser, Offset at)
{
	Span span = {at, 1};

	switch (parser->text[at]) {
	case '(':
		open_bracket(parser, at);
		add_token(parser, TOKEN_OPEN, span, 0);
		break;
	case ';':
		if (innermost_is(parser, '('))
			end_argument(parser);
		add_token(parser, TOKEN_SEPARATOR, span, 0);
		break;
	case ')':
		close_group(parser, span);
		break;
	case '{':
		open_body(parser, span);
		break;
	case '}':
		close_body(parser, span);
		break;
	default: /* a comment, when bf-uncomment was left out */
		while (parser->text[at] != '\n')
			at++;
	}
	return at + 1;
}

/* The length of the space beyond ASCII at this offset, or 0. */
static uint32_t wide_space(const MacroParser *parser, Offset at)
{
	if (class_of(parser->text[at]) != BYTE_MAYBE_SPACE)
		return 0;
	Character character = utf8_decode(parser->text + at, parser->end - at);
	return unicode_is_space(character.code) ? character.length : 0;
}

/* The newline that ends every source stops these loops. */
static Offset read_word(MacroParser *parser, Offset start)
{
	const char *text = parser->text;
	Offset at = start;

	while (class_of(text[at]) == BYTE_CODE)
		at++;
	Offset code_end = at;
	while (class_of(text[at]) <= BYTE_CODE ||
	       (class_of(text[at]) == BYTE_MAYBE_SPACE && !wide_space(parser, at)))
		at++;
	if (at == start)
		return at + wide_space(parser, at);
	if (at == code_end)
		add_token(parser, TOKEN_CODE, span_between(start, at), 0);
	else
		add_token(parser, TOKEN_WORD, span_between(start, at),
		          names_intern(&parser->program->names, text + start, at - start));
	if (at > code_end && parser->program->structured)
		names_intern(&parser->program->names, text + start,
		             unsuffixed_length(text + start, at - start));
	return at;
}

static Offset read_literal(MacroParser *parser, Offset start)
{
	Scanner scanner = {parser->program->diag, start, parser->end};

	add_token(parser, TOKEN_LITERAL, scan_literal(&scanner, &parser->literal), 0);
	return scanner.at;
}

/* Sizes the lists from the source, so that few have to grow. Untouched pages cost nothing. */
static void reserve_lists(MacroProgram *program, size_t source_size)
{
	enum { LARGEST_GUESSED = 4 << 20 };
	size_t size = MIN(source_size, LARGEST_GUESSED);

	RESERVE(program->tokens, size / 2);
	RESERVE(program->macros, size / 64);
	RESERVE(program->parameters, size / 64);
	RESERVE(program->names.spellings, size / 64);
}

void parse_program(MacroProgram *program)
{
	const Buffer *text = &program->diag->source->text;
	MacroParser parser = {.program = program, .text = text->items, .end = (Offset)text->count};

	reserve_lists(program, text->count);
	if (program->structured)
		intern_keywords(&program->names);
	PUSH(program->macros, (Macro){.name = NO_NAME});
	for (Offset at = 0; at < parser.end;) {
		uint8_t class = class_of(parser.text[at]);

		if (class == BYTE_SPACE)
			at++;
		else if (class == BYTE_SYNTAX)
			at = read_syntax(&parser, at);
		else if (program->structured && is_quote(parser.text[at]))
			at = read_literal(&parser, at);
		else
			at = read_word(&parser, at);
	}
	while (parser.open.count)
		report_unclosed(&parser);
	program->macros.items[TOP_LEVEL].end = token_count(&parser);
	release(parser.open.items);
}
