/*
 * Tokens to a tree, by precedence climbing. A '[' reads an element unless a ']=' follows, and a '<'
 * compares unless a '>@' follows, at any distance; a first pass pairs those up, so that the parser
 * itself never looks ahead.
 */
#include "cmd/bf-from-bfcl/syntax.h"

typedef enum {
	LEVEL_NONE,
	LEVEL_CONTROL,
	LEVEL_ASSIGN,
	LEVEL_OR,
	LEVEL_AND,
	LEVEL_COMPARE,
	LEVEL_SUM,
	LEVEL_PRODUCT,
	LEVEL_UNARY,
	LEVEL_PRIMARY,
	LEVEL_ATOM,
} Level;

/* Of the operators that come after a value. */
static const Level infix_levels[SEMICOLON + 1] = {
    [ELEMENT] = LEVEL_PRIMARY,   [TIMES] = LEVEL_PRODUCT,   [QUOTIENT] = LEVEL_PRODUCT,
    [REMAINDER] = LEVEL_PRODUCT, [PLUS] = LEVEL_SUM,        [MINUS] = LEVEL_SUM,
    [LESS] = LEVEL_COMPARE,      [GREATER] = LEVEL_COMPARE, [AT_MOST] = LEVEL_COMPARE,
    [AT_LEAST] = LEVEL_COMPARE,  [EQUAL] = LEVEL_COMPARE,   [UNEQUAL] = LEVEL_COMPARE,
    [AND] = LEVEL_AND,           [OR] = LEVEL_OR,           [ASSIGN] = LEVEL_ASSIGN,
    [ALIAS] = LEVEL_ASSIGN,      [DEFINE] = LEVEL_ASSIGN,   [CAST] = LEVEL_ASSIGN,
    [IF] = LEVEL_CONTROL,        [WHILE] = LEVEL_CONTROL,   [FOREACH] = LEVEL_CONTROL,
    [FOR] = LEVEL_CONTROL,
};

typedef struct {
	Syntax *syntax;
	const BfclToken *next;
	size_t depth;
} BfclParser;

/* The tokens that a ']=' or '>@' would close, at one level of brackets. */
typedef struct {
	BfclToken *square, *angle;
	size_t open_squares;
} Openers;

static void note_opener(Openers *openers, BfclToken *token)
{
	if (token->kind == ELEMENT && !openers->open_squares++)
		openers->square = token;
	else if (token->kind == CLOSE_ELEMENT && openers->open_squares && !--openers->open_squares)
		openers->square = NULL;
	else if (token->kind == LESS && !openers->angle)
		openers->angle = token;
}

/* Each closer takes the first opener since the last operator that binds as loosely as '='. */
static void pair_openers(Syntax *syntax)
{
	ARRAY(Openers) outer = {0};
	Openers openers = {0};

	for (BfclToken *token = syntax->tokens.items; token->kind != END_OF_SOURCE; token++) {
		Kind kind = token->kind;

		if (kind == OPEN || kind == BLOCK)
			PUSH(outer, openers);
		else if (kind == STORE && openers.square)
			openers.square->opens = true;
		else if (kind == DEFINE_SIZED && openers.angle)
			openers.angle->opens = true;
		if ((kind == CLOSE || kind == CLOSE_BLOCK) && outer.count)
			openers = POP(outer);
		else if (kind == BLOCK || (kind >= ASSIGN && kind != CAST && kind != CLOSE_ELEMENT))
			openers = (Openers){0};
		else
			note_opener(&openers, token);
	}
	release(outer.items);
}

static BfclNode *new_node(BfclParser *parser, const BfclToken *token)
{
	BfclNode *node = ARENA_NEW(&parser->syntax->arena, BfclNode);

	*node = (BfclNode){token->kind, token->span, token->literal, NULL, NULL};
	return node;
}

static bool take(BfclParser *parser, Kind kind)
{
	if (parser->next->kind != kind)
		return false;
	parser->next++;
	return true;
}

static const char *advice_on(const BfclToken *token)
{
	switch (token->kind) {
	case CLOSE_ELEMENT:
		return "; reading an element takes one operand and no ']', as in a[(i + 1)";
	case STORE:
		return "; ']=' needs a '[' before it";
	case DEFINE_SIZED:
		return "; a sized definition is written arr<3> @ name";
	case IF_ELSE:
		return "; '!?' follows the function of a '?'";
	case MINUS:
		return "; there is no unary minus";
	default:
		return "";
	}
}

static _Noreturn void expected(BfclParser *parser, const char *what)
{
	enum { LONGEST_QUOTE = 30 };
	Diag *diag = parser->syntax->diag;
	const BfclToken *token = parser->next;
	Span span = token->span;

	if (token->kind == END_OF_SOURCE)
		diag_fatal(diag, span, NULL, "expected %s after this, but the program ends", what);
	if (span.length > LONGEST_QUOTE || token->kind == STRING)
		diag_fatal(diag, span, NULL, "expected %s before this", what);
	diag_fatal(diag, span, NULL, "expected %s before '%.*s'%s", what, (int)span.length,
	           diag->source->text.items + span.start, advice_on(token));
}

static BfclNode *parse_expression(BfclParser *parser, Level least);

static _Noreturn void missing_semicolon(BfclParser *parser)
{
	Diag *diag = parser->syntax->diag;
	const BfclToken *token = parser->next;

	if (token->kind == CLOSE || token->kind == CLOSE_BLOCK)
		diag_fatal(diag, token->span, NULL, "this '%s' closes nothing",
		           spelling_of(token->kind));
	if (token->kind > FOREVER && token->kind != OPEN)
		expected(parser, "';'");
	diag_fatal(diag, (Span){span_end(token[-1].span) - 1, 1}, NULL,
	           "expected ';' or an operator after this");
}

static void parse_statements(BfclParser *parser, BfclNode *block, Kind closer)
{
	BfclNode **last = &block->first;

	block->literal.number = (int64_t)parser->syntax->functions.count;
	PUSH(parser->syntax->functions, block);
	while (!take(parser, closer)) {
		if (parser->next->kind == END_OF_SOURCE)
			diag_fatal(parser->syntax->diag, block->span, NULL,
			           "this '{' is never closed");
		if (parser->next->kind == CLOSE_BLOCK)
			missing_semicolon(parser);
		if (take(parser, SEMICOLON))
			continue;
		*last = parse_expression(parser, LEVEL_CONTROL);
		last = &(*last)->next;
		Kind after = parser->next->kind;
		if (after != SEMICOLON && after != closer && after != END_OF_SOURCE)
			missing_semicolon(parser);
	}
}

static BfclNode *parse_group(BfclParser *parser, const BfclToken *opener)
{
	BfclNode *node = parse_expression(parser, LEVEL_CONTROL);
	Kind after = parser->next->kind;

	if (after == END_OF_SOURCE || after == SEMICOLON || after == CLOSE_BLOCK)
		diag_fatal(parser->syntax->diag, opener->span, NULL, "this '(' is never closed");
	if (!take(parser, CLOSE))
		expected(parser, "')' or an operator");
	return node;
}

static Level operand_level(Kind prefix)
{
	if (prefix == FOREVER)
		return LEVEL_ASSIGN;
	return prefix <= LENGTH ? LEVEL_ATOM : LEVEL_PRIMARY;
}

static void descend(BfclParser *parser, const BfclToken *token)
{
	check_nesting(&parser->syntax->stack, ++parser->depth, "expressions", token->span, NULL);
}

static BfclNode *parse_operand(BfclParser *parser)
{
	const BfclToken *token = parser->next;

	if (token->kind == END_OF_SOURCE || (token->kind > FOREVER && token->kind != OPEN))
		expected(parser, "a value");
	parser->next++;
	if (token->kind < BLOCK)
		return new_node(parser, token);
	/* An operator and the block that it runs are one level. */
	size_t depth = parser->depth;
	if (token->kind == OPEN || token->kind == BLOCK || parser->next->kind != BLOCK)
		descend(parser, token);
	BfclNode *node = token->kind == OPEN ? parse_group(parser, token) : new_node(parser, token);
	if (token->kind == BLOCK)
		parse_statements(parser, node, CLOSE_BLOCK);
	else if (token->kind != OPEN)
		node->first = parse_expression(parser, operand_level(token->kind));
	parser->depth = depth;
	return node;
}

static BfclNode *parse_after(BfclParser *parser, Kind sign, const char *what, Level level)
{
	if (!take(parser, sign))
		expected(parser, what);
	return parse_expression(parser, level);
}

/* The rest of "a[i] = v" or "arr<n> @ name". */
static void parse_bracketed(BfclParser *parser, BfclNode *node)
{
	BfclNode *inside = node->first->next = parse_expression(parser, LEVEL_ASSIGN);

	node->kind = node->kind == ELEMENT ? STORE : DEFINE_SIZED;
	inside->next = parse_after(parser, node->kind, node->kind == STORE ? "']='" : "'>@'",
	                           LEVEL_ASSIGN + 1);
}

static BfclNode *parse_operator(BfclParser *parser, BfclNode *left)
{
	const BfclToken *token = parser->next++;
	BfclNode *node = new_node(parser, token);
	Level tighter = infix_levels[token->kind] + 1;

	node->first = left;
	if (token->opens) {
		descend(parser, token);
		parse_bracketed(parser, node);
		parser->depth--;
		return node;
	}
	BfclNode *right = left->next = parse_expression(parser, tighter);
	if (node->kind == IF && take(parser, IF_ELSE)) {
		node->kind = IF_ELSE;
		right->next = parse_expression(parser, tighter);
	} else if (node->kind == FOR) {
		const char *what = "':' and the rest of start : test : step : body";

		right->next = parse_after(parser, FOR, what, tighter);
		right->next->next = parse_after(parser, FOR, what, tighter);
	} else if (node->kind == ELEMENT && take(parser, CLOSE_ELEMENT)) {
		diag_warning(parser->syntax->diag, parser->next[-1].span,
		             "this ']' is ignored: reading an element has no closing bracket");
	}
	return node;
}

static BfclNode *parse_expression(BfclParser *parser, Level least)
{
	BfclNode *node = parse_operand(parser);

	while (infix_levels[parser->next->kind] >= least)
		node = parse_operator(parser, node);
	return node;
}

void parse(Syntax *syntax)
{
	BfclParser parser = {syntax, syntax->tokens.items, 0};

	pair_openers(syntax);
	parse_statements(&parser, new_node(&parser, &(BfclToken){.kind = BLOCK}), END_OF_SOURCE);
	release(syntax->tokens.items);
	syntax->tokens.items = NULL;
}
