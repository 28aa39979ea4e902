/*
 * Nothing in bfmacro nests, so one loop reads it. A name is followed by '=' for a constant or by
 * arguments, and a '=' after those turns the call into a definition, which takes the statements up
 * to the next ';'. What the original script passes over is a warning here, unless passing over it
 * would change a value or lose a command.
 */
#include <inttypes.h>

#include "cmd/bf-from-bfmacro/program.h"
#include "common/brainfuck/commands.h"
#include "common/frontend/scanner.h"

/* Positions stay far from overflow, however much code follows an 'at'. */
#define MAX_NUMBER INT64_C(999999999999999999)

typedef struct {
	BfmacroProgram *program;
	Scanner scanner;
	Name defining;           /* NO_NAME at the top level */
	BfmacroDefinition macro; /* the definition so far */
} BfmacroParser;

static Name intern(BfmacroProgram *program, const char *text, size_t length)
{
	Name name = names_intern(&program->names, text, length);

	if (name == program->symbols.count)
		PUSH(program->symbols, (BfmacroSymbol){0});
	return name;
}

void declare_builtins(BfmacroProgram *program)
{
	static const char *const names[] = {
	    [MACRO_TO] = "to",       [MACRO_AT] = "at",     [MACRO_PLUS] = "plus",
	    [MACRO_MINUS] = "minus", [MACRO_LEFT] = "left", [MACRO_RIGHT] = "right",
	};

	for (int kind = MACRO_TO; kind <= MACRO_RIGHT; kind++) {
		Name name = intern(program, names[kind], strlen(names[kind]));

		*macro_named(program, name) =
		    (BfmacroDefinition){.kind = (MacroKind)kind, .parameters.count = 1};
	}
}

static char next_byte(Scanner *scanner)
{
	return scan_to_token(scanner, "!#");
}

/* Takes `mark` if it is the next token. If not, comments stay for the caller to copy. */
static bool take(Scanner *scanner, char mark)
{
	Scanner ahead = *scanner;

	if (next_byte(&ahead) != mark)
		return false;
	scanner->at = ahead.at + 1;
	return true;
}

static void pass_over_stray(Scanner *scanner)
{
	Character stray = scan_character(scanner);
	Span span = {scanner->at, stray.length};

	if (scan_at_lookalike(scanner)) {
		scan_stray(scanner);
		return;
	}
	if (unicode_is_control(stray.code))
		diag_warning(scanner->diag, span, "stray control character U+%04X is ignored",
		             (unsigned)stray.code);
	else
		diag_warning(scanner->diag, span, "stray '%.*s' is ignored", stray.length,
		             scan_text(scanner, span.start));
	scanner->at += stray.length;
}

static bool take_character(Scanner *scanner, int64_t *value)
{
	unsigned char byte = (unsigned char)scan_peek(scanner, 1);

	if (scan_peek(scanner, 0) != '\'' || scan_peek(scanner, 2) != '\'' || byte < ' ' ||
	    byte > '~')
		return false;
	*value = byte;
	scanner->at += 3;
	return true;
}

static bool take_number(Scanner *scanner, int64_t *value)
{
	Offset start = scanner->at;
	uint64_t number;

	if (!scan_take(scanner, "0x") || !scan_number(scanner, 16, &number)) {
		scanner->at = start;
		if (!scan_number(scanner, 10, &number))
			return take_character(scanner, value);
	}
	if (number > MAX_NUMBER)
		diag_fatal(scanner->diag, span_between(start, scanner->at), NULL,
		           "this number passes the limit of %" PRId64, MAX_NUMBER);
	*value = (int64_t)number;
	return true;
}

/* Fatal if the next character shows that a value was meant, in a form that bfmacro lacks. */
static void refuse_bad_value(Scanner *scanner)
{
	Span span = {scanner->at, 1};
	char byte = scan_peek(scanner, 0);

	scan_refuse_lookalike(scanner);
	if (byte == '\'')
		report_curled_quotes(*scanner, byte);
	if (byte == '\'' || byte == '"')
		diag_fatal(
		    scanner->diag, span, NULL,
		    "a character constant is one printable ASCII character in single quotes; "
		    "write any other as a number");
	if (byte && strchr("+-*/", byte))
		diag_fatal(scanner->diag, span, NULL,
		           "'%c' cannot be part of a value: there are no signs or expressions",
		           byte);
}

static void parse_argument(BfmacroParser *parser)
{
	Scanner *scanner = &parser->scanner;
	BfmacroArgument argument = {ARGUMENT_NUMBER, {scanner->at, 0}, NO_NAME, 0};

	if (take_number(scanner, &argument.value)) {
		argument.span.length = scanner->at - argument.span.start;
	} else if ((argument.span = scan_word(scanner)).length) {
		argument.kind = ARGUMENT_SYMBOL;
		argument.name = intern(parser->program, text_at(parser->program, argument.span),
		                       argument.span.length);
	} else {
		refuse_bad_value(scanner);
		pass_over_stray(scanner);
		return;
	}
	PUSH(parser->program->arguments, argument);
}

/* The cursor is just past the '('. Commas count as white space. */
static ItemSlice parse_arguments(BfmacroParser *parser)
{
	Scanner *scanner = &parser->scanner;
	Span open = {scanner->at - 1, 1};
	uint32_t first = (uint32_t)parser->program->arguments.count;

	for (char byte; (byte = next_byte(scanner)) != ')';) {
		if (scan_done(scanner) || (byte && strchr("(=[]<>.", byte)))
			diag_fatal(scanner->diag, open, NULL,
			           "this '(' needs a ')' after its arguments, which are names and "
			           "numbers");
		if (byte == ',')
			scanner->at++;
		else
			parse_argument(parser);
	}
	scanner->at++;
	return (ItemSlice){first, (uint32_t)parser->program->arguments.count - first};
}

static void parse_constant(BfmacroParser *parser, Name name, Span span)
{
	Scanner *scanner = &parser->scanner;
	BfmacroProgram *program = parser->program;
	BfmacroSymbol *symbol = &program->symbols.items[name];
	const char *text = names_text(&program->names, name);
	int64_t value;

	next_byte(scanner);
	if (!take_number(scanner, &value)) {
		if (!is_command(scan_peek(scanner, 0)))
			refuse_bad_value(scanner);
		diag_fatal(program->diag, span, NULL,
		           "'%s=' needs a number, 0 or more; to define a macro, write '%s() ='",
		           text, text);
	}
	if (!take(scanner, ';')) {
		scan_refuse_lookalike(scanner);
		diag_fatal(program->diag, (Span){scanner->at, 1}, NULL,
		           "expected ';' after the value of '%s', which is a single number", text);
	}
	if (symbol->bound && symbol->value != value)
		diag_warning(program->diag, span,
		             "'%s' was already %" PRId64
		             "; its last value holds in the whole program",
		             text, symbol->value);
	symbol->bound = true;
	symbol->value = value;
	*map_slot(&program->assigned, (uint64_t)value) = 1;
}

static void report_redefinition(BfmacroProgram *program, const Statement *head)
{
	const BfmacroDefinition *old = macro_named(program, head->name);
	const char *text = names_text(&program->names, head->name);

	if (old->kind != MACRO_DEFINED) {
		diag_error(program->diag, head->span, "'%s' is a builtin and cannot be defined",
		           text);
	} else if (is_predefined(program, old->span)) {
		diag_error(program->diag, head->span, "'%s' is predefined", text);
		diag_hint(program->diag,
		          "choose another name, or leave out the predefined macros with -nf");
	} else {
		diag_error(program->diag, head->span, "'%s' is already defined", text);
		diag_note(program->diag, old->span, "its first definition is here");
	}
}

static void require_top_level(const BfmacroParser *parser)
{
	if (parser->defining != NO_NAME)
		diag_fatal(parser->program->diag, parser->macro.span, NULL,
		           "the definition of '%s' has no ';' at its end",
		           names_text(&parser->program->names, parser->defining));
}

static void begin_definition(BfmacroParser *parser, const Statement *head)
{
	BfmacroProgram *program = parser->program;

	require_top_level(parser);
	if (macro_named(program, head->name)->kind != MACRO_UNDEFINED)
		report_redefinition(program, head);
	parser->defining = head->name;
	parser->macro = (BfmacroDefinition){
	    .kind = MACRO_DEFINED,
	    .span = head->span,
	    .parameters = head->arguments,
	    .body.first = (uint32_t)program->bodies.count,
	};
}

static void end_definition(BfmacroParser *parser, Span semicolon)
{
	BfmacroProgram *program = parser->program;

	if (parser->defining == NO_NAME) {
		diag_error(program->diag, semicolon, "this ';' ends no definition");
		return;
	}
	if (macro_named(program, parser->defining)->kind == MACRO_UNDEFINED) {
		*macro_named(program, parser->defining) = parser->macro;
		PUSH(program->definitions, parser->defining);
	}
	parser->defining = NO_NAME;
}

static void add_statement(BfmacroParser *parser, Statement statement)
{
	if (parser->defining == NO_NAME) {
		PUSH(parser->program->top_level, statement);
	} else {
		PUSH(parser->program->bodies, statement);
		parser->macro.body.count++;
	}
}

static void parse_after_name(BfmacroParser *parser, Span span)
{
	BfmacroProgram *program = parser->program;
	Statement call = {
	    STATEMENT_CALL, span, intern(program, text_at(program, span), span.length), {0}};

	if (take(&parser->scanner, '=')) {
		parse_constant(parser, call.name, span);
		return;
	}
	if (!take(&parser->scanner, '(')) {
		diag_error(program->diag, span,
		           "'%s' needs '(' or '=' after it; a comment starts with '!' or '#'",
		           names_text(&program->names, call.name));
		return;
	}
	call.arguments = parse_arguments(parser);
	if (take(&parser->scanner, '='))
		begin_definition(parser, &call);
	else
		add_statement(parser, call);
}

static void parse_comment(BfmacroParser *parser)
{
	Scanner *scanner = &parser->scanner;
	Offset start = scanner->at + 1;

	scan_comment(scanner);
	if (parser->defining == NO_NAME && !is_predefined(parser->program, (Span){start, 0}))
		add_statement(
		    parser,
		    (Statement){STATEMENT_COMMENT, span_between(start, scanner->at), NO_NAME, {0}});
}

static void pass_over_parentheses(Scanner *scanner)
{
	Span open = {scanner->at, 1};

	while (!scan_take(scanner, ")")) {
		if (scan_done(scanner))
			diag_fatal(scanner->diag, open, NULL, "this '(' is never closed");
		scanner->at++;
	}
	diag_warning(scanner->diag, span_between(open.start, scanner->at),
	             "these parentheses follow no macro's name, so all in them is ignored");
}

static void parse_statement(BfmacroParser *parser)
{
	Scanner *scanner = &parser->scanner;
	Span span = {scanner->at, 1};
	char byte = scan_peek(scanner, 0);
	int64_t value;

	if (is_command(byte))
		add_statement(
		    parser, (Statement){STATEMENT_COMMANDS, scan_commands(scanner), NO_NAME, {0}});
	else if (byte == '!' || byte == '#')
		parse_comment(parser);
	else if (scan_take(scanner, ";"))
		end_definition(parser, span);
	else if (byte == '=')
		diag_fatal(scanner->diag, span, NULL, "this '=' follows no name to define");
	else if (byte == '(')
		pass_over_parentheses(scanner);
	else if (take_number(scanner, &value))
		diag_warning(scanner->diag, span_between(span.start, scanner->at),
		             "a number on its own is ignored; plus(N) adds N to the cell");
	else if ((span = scan_word(scanner)).length)
		parse_after_name(parser, span);
	else
		pass_over_stray(scanner);
}

void parse(BfmacroProgram *program, Span text)
{
	BfmacroParser parser = {program, scanner_over(program->diag, text), NO_NAME, {0}};

	for (scan_spaces(&parser.scanner); !scan_done(&parser.scanner);
	     scan_spaces(&parser.scanner))
		parse_statement(&parser);
	require_top_level(&parser);
}
