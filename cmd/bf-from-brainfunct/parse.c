/*
 * Recursive descent. A definition holds from its end to the end of its block, so names are resolved
 * as they are read: each has a stack of symbols, and a block pops what it pushed. A name that
 * means nothing is left for check.c, which can report it with the calls that led there.
 */
#include "cmd/bf-from-brainfunct/syntax.h"
#include "common/brainfuck/commands.h"
#include "common/frontend/scanner.h"

typedef struct {
	SyntaxTree *program;
	Scanner scanner;
	ARRAY(FunctSymbol *) meanings; /* by Name */
	FunctSymbol *scope;
	FunctSymbol *owner; /* whose frame takes new slots */
	uint32_t level;
	size_t depth;
} FunctParser;

static CodeItem *parse_block(FunctParser *parser, Span opening);

static char next_byte(Scanner *scanner)
{
	return scan_to_token(scanner, "#");
}

static bool take(Scanner *scanner, char mark)
{
	if (next_byte(scanner) != mark)
		return false;
	scanner->at++;
	return true;
}

static _Noreturn void expected(Scanner *scanner, Offset after, const char *what)
{
	scan_refuse_lookalike(scanner);
	diag_fatal(scanner->diag, (Span){scan_done(scanner) ? after : scanner->at, 1}, NULL,
	           "expected %s", what);
}

/* What a name means where no definition hides it; NULL for most. */
static FunctSymbol *predefined(FunctParser *parser, Name name, Span span)
{
	Scanner spelling = scanner_over(parser->program->diag, span);
	FunctSymbol symbol = {.kind = SYMBOL_REPEATER, .name = name, .parameters = 1};

	if (scan_take(&spelling, "zero"))
		symbol = (FunctSymbol){.kind = SYMBOL_ZERO, .name = name};
	else if (!scan_number(&spelling, 10, &symbol.times) || !scan_take(&spelling, "x"))
		return NULL;
	if (!scan_done(&spelling))
		return NULL;
	FunctSymbol *kept = ARENA_NEW(&parser->program->arena, FunctSymbol);
	*kept = symbol;
	return kept;
}

static Name intern(FunctParser *parser, Span span)
{
	Name name = names_intern(&parser->program->names, scan_text(&parser->scanner, span.start),
	                         span.length);

	if (name == parser->meanings.count) {
		FunctSymbol *meaning = predefined(parser, name, span);

		PUSH(parser->meanings, meaning);
		PUSH(parser->program->defined_at, (Span){0});
	}
	return name;
}

static FunctSymbol *parse_new_name(FunctParser *parser, SymbolKind kind, const char *what)
{
	Offset after = parser->scanner.at;
	FunctSymbol *symbol = ARENA_NEW(&parser->program->arena, FunctSymbol);

	next_byte(&parser->scanner);
	symbol->span = scan_word(&parser->scanner);
	if (!symbol->span.length)
		expected(&parser->scanner, after, what);
	symbol->kind = kind;
	symbol->name = intern(parser, symbol->span);
	symbol->level = parser->level;
	return symbol;
}

static void bind(FunctParser *parser, FunctSymbol *symbol)
{
	if (!symbol->parameters)
		symbol->slot = parser->owner->frame_size++;
	symbol->previous = parser->scope;
	symbol->hidden = parser->meanings.items[symbol->name];
	parser->scope = parser->meanings.items[symbol->name] = symbol;
}

static void unbind_to(FunctParser *parser, const FunctSymbol *scope)
{
	for (; parser->scope != scope; parser->scope = parser->scope->previous)
		parser->meanings.items[parser->scope->name] = parser->scope->hidden;
}

static void parse_parameters(FunctParser *parser, FunctSymbol *macro)
{
	parser->owner = macro;
	parser->level++;
	do {
		FunctSymbol *parameter =
		    parse_new_name(parser, SYMBOL_PARAMETER, "a parameter's name");
		const FunctSymbol *namesake = parser->meanings.items[parameter->name];

		if (namesake && namesake->level == parser->level)
			diag_error(parser->program->diag, parameter->span,
			           "'%s' is already a parameter",
			           names_text(&parser->program->names, parameter->name));
		bind(parser, parameter);
		macro->parameters++;
	} while (take(&parser->scanner, '|'));
	if (!take(&parser->scanner, ')'))
		expected(&parser->scanner, span_end(parser->scope->span),
		         "'|' or ')' after a parameter");
}

/* The cursor is just past the '&'. */
static void parse_definition(FunctParser *parser)
{
	SyntaxTree *program = parser->program;
	FunctSymbol *scope = parser->scope, *owner = parser->owner;
	FunctSymbol *definition = parse_new_name(parser, SYMBOL_DEFINITION, "a name after '&'");

	if (!program->defined_at.items[definition->name].length)
		program->defined_at.items[definition->name] = definition->span;
	if (take(&parser->scanner, '('))
		parse_parameters(parser, definition);
	if (!take(&parser->scanner, '='))
		expected(&parser->scanner, span_end(definition->span),
		         "'=' and the body of the definition");
	definition->body = parse_block(parser, definition->span);
	if (!take(&parser->scanner, ';'))
		diag_fatal(program->diag, definition->span, NULL,
		           "the definition of '%s' has no ';' at its end",
		           names_text(&program->names, definition->name));
	unbind_to(parser, scope);
	parser->owner = owner;
	parser->level = definition->level;
	bind(parser, definition);
}

/* The cursor is just past the '('. */
static void parse_arguments(FunctParser *parser, CodeItem *use)
{
	Scanner *scanner = &parser->scanner;
	Span open = {scanner->at - 1, 1};
	FunctArgument **link = &use->arguments;

	do {
		FunctArgument *argument = *link = ARENA_NEW(&parser->program->arena, FunctArgument);

		next_byte(scanner);
		argument->span = (Span){scanner->at, 1};
		CodeItem *code = argument->code = parse_block(parser, open);
		if (code && !code->next && code->name != NO_NAME && !code->arguments)
			code->is_whole_argument = true;
		link = &argument->next;
		use->argument_count++;
	} while (take(scanner, '|'));
	if (!take(scanner, ')'))
		diag_fatal(scanner->diag, open, NULL, "this '(' is never closed");
}

static CodeItem *parse_use(FunctParser *parser, Span span)
{
	CodeItem *use = ARENA_NEW(&parser->program->arena, CodeItem);

	use->span = span;
	use->name = intern(parser, span);
	use->symbol = parser->meanings.items[use->name];
	use->scope = parser->scope;
	PUSH(parser->program->uses, use);
	if (take(&parser->scanner, '('))
		parse_arguments(parser, use);
	return use;
}

static CodeItem *parse_commands(FunctParser *parser)
{
	CodeItem *commands = ARENA_NEW(&parser->program->arena, CodeItem);

	commands->span = scan_commands(&parser->scanner);
	commands->name = NO_NAME;
	return commands;
}

static void report_stray(Scanner *scanner)
{
	char byte = scan_peek(scanner, 0);

	if (byte == '(')
		diag_fatal(scanner->diag, (Span){scanner->at, 1}, NULL,
		           "this '(' follows no macro's name");
	if (byte == '=')
		diag_fatal(scanner->diag, (Span){scanner->at, 1}, NULL,
		           "stray '='; a definition starts with '&'");
	scan_stray(scanner);
}

static bool at_block_end(FunctParser *parser)
{
	char byte = next_byte(&parser->scanner);

	return scan_done(&parser->scanner) ||
	       (parser->depth && (byte == ';' || byte == '|' || byte == ')'));
}

/* A call as it was written, arguments and all. */
typedef struct {
	Span text;
	const FunctSymbol *scope;
} WrittenCall;

/* The same text in the same scope makes the same code. The cursor is just past the call. */
static void compare_calls(const FunctParser *parser, CodeItem *call, WrittenCall *latest)
{
	const Scanner *scanner = &parser->scanner;
	Span text = span_between(call->span.start, scanner->at);

	call->repeats_call = call->scope == latest->scope && text.length == latest->text.length &&
	                     memcmp(scan_text(scanner, text.start),
	                            scan_text(scanner, latest->text.start), text.length) == 0;
	*latest = (WrittenCall){text, call->scope};
}

static CodeItem *parse_items(FunctParser *parser)
{
	Scanner *scanner = &parser->scanner;
	CodeItem *first = NULL, **link = &first;
	WrittenCall latest = {0};

	while (!at_block_end(parser)) {
		Span word = scan_word(scanner);

		if (word.length || is_command(scan_peek(scanner, 0))) {
			*link = word.length ? parse_use(parser, word) : parse_commands(parser);
			if ((*link)->arguments)
				compare_calls(parser, *link, &latest);
			link = &(*link)->next;
		} else if (scan_take(scanner, "&")) {
			parse_definition(parser);
		} else {
			report_stray(scanner);
		}
	}
	return first;
}

static CodeItem *parse_block(FunctParser *parser, Span opening)
{
	const FunctSymbol *scope = parser->scope;

	check_nesting(&parser->program->stack, ++parser->depth, "definitions and arguments",
	              opening, NULL);
	CodeItem *code = parse_items(parser);
	parser->depth--;
	unbind_to(parser, scope);
	return code;
}

void parse(SyntaxTree *program)
{
	Span all = {0, (Offset)program->diag->source->text.count};
	FunctParser parser = {.program = program,
	                      .scanner = scanner_over(program->diag, all),
	                      .owner = &program->top_level};

	program->top_level.body = parse_items(&parser);
}
