/*
 * Statements, by recursive descent. An included file is parsed where it is named, and must close
 * its own brackets. After a syntax error the parser skips to the next keyword or bracket, so that
 * one run finds every independent mistake.
 */
#include "cmd/bf-from-bfpp/syntax/parse.h"

#include "common/brainfuck/commands.h"

static const char openings[] = "([{", closings[] = ")]}";

static BfppNode *parse_statements(BfppParser *parser);

static size_t *awaited(BfppParser *parser, char closing)
{
	return &parser->reading.awaited[strchr(closings, closing) - closings];
}

static bool parse_block(BfppParser *parser, char opening, BfppNode **body)
{
	BfppLexer *lexer = &parser->reading.lexer;
	char closing = closings[strchr(openings, opening) - openings];
	Span span = lexer->span;

	if (!lex_take(lexer, opening))
		return lex_expected(lexer, opening == '[' ? "'['" : "'{'");
	check_nesting(&parser->program->stack, ++parser->depth, "blocks", span, NULL);
	++*awaited(parser, closing);
	*body = parse_statements(parser);
	--*awaited(parser, closing);
	parser->depth--;
	if (lex_take(lexer, closing))
		return true;
	diag_error(parser->program->diag, span, "this '%c' is never closed", opening);
	if (lexer->kind != TOKEN_END)
		diag_note(parser->program->diag, lexer->span, "'%c' must come before this",
		          closing);
	return true;
}

static bool parse_loop(BfppParser *parser, BfppNode *node)
{
	if (parser->owner.slots == &parser->program->slots)
		node->use = ARENA_NEW(&parser->program->arena, LoopUse);
	if (!parse_block(parser, '[', &node->body))
		return false;
	if (node->use)
		node->use->span =
		    span_between(node->span.start, parser->reading.lexer.previous_end);
	return true;
}

static bool parse_assume(BfppParser *parser, BfppNode *node)
{
	if (!take_keyword(parser, "stable"))
		return lex_expected(&parser->reading.lexer, "'stable'");
	return parse_block(parser, '{', &node->body);
}

static bool parse_declare(BfppParser *parser, BfppNode *node)
{
	node->layout = ARENA_NEW(&parser->program->arena, AnchoredMembers);
	return parse_layout(parser, false, node->layout);
}

static bool parse_undeclare(BfppParser *parser, BfppNode *node)
{
	return parse_undeclared(parser, &node->undeclared);
}

static bool parse_to(BfppParser *parser, BfppNode *node)
{
	node->path = ARENA_NEW(&parser->program->arena, FieldPath);
	return parse_path(parser, true, node->path);
}

static bool parse_run(BfppParser *parser, BfppNode *node)
{
	node->run = ARENA_NEW(&parser->program->arena, RunStatement);
	return parse_word(parser, "a function", &node->run->word) &&
	       parse_arguments(parser, node->run);
}

static bool parse_definition(BfppParser *parser, Definition *definition)
{
	if (!parse_word(parser, "a name", &definition->word))
		return false;
	definition->global = !parser->reading.in_function;
	definition->provenance = parser->reading.file.provenance;
	if (definition->provenance == FROM_PROGRAM)
		*map_slot(&parser->program->definition_places, definition->word.name) =
		    definition->word.span.start + 1;
	else if (word_text(parser->program, definition->word)[0] == '_')
		definition->provenance = FROM_LIBRARY_PRIVATE;
	return true;
}

static bool parse_def(BfppParser *parser, BfppNode *node)
{
	Function *function = node->function = ARENA_NEW(&parser->program->arena, Function);
	SlotOwner outer = parser->owner;
	bool nested = parser->reading.in_function;

	if (!parse_definition(parser, &function->definition))
		return false;
	parser->owner = (SlotOwner){.slots = &function->slots};
	parser->reading.in_function = true;
	bool good = parse_layout(parser, true, &function->parameters) &&
	            parse_block(parser, '{', &function->body);
	map_release(&parser->owner.slot_numbers);
	parser->owner = outer;
	parser->reading.in_function = nested;
	return good;
}

static bool parse_struct(BfppParser *parser, BfppNode *node)
{
	node->type = ARENA_NEW(&parser->program->arena, BfppType);
	return parse_definition(parser, &node->type->definition) &&
	       parse_fields(parser, &node->type->fields);
}

static const struct {
	const char *keyword;
	bool (*parse_rest)(BfppParser *parser, BfppNode *node);
	BfppNodeKind kind;
	bool declares; /* so a ';' may follow */
} keywords[] = {
    {"to", parse_to, NODE_TO, false},
    {"run", parse_run, NODE_RUN, false},
    {"declare", parse_declare, NODE_DECLARE, true},
    {"undeclare", parse_undeclare, NODE_UNDECLARE, true},
    {"def", parse_def, NODE_DEF, true},
    {"struct", parse_struct, NODE_STRUCT, true},
    {"unstable", parse_loop, NODE_UNSTABLE_LOOP, false},
    {"assume", parse_assume, NODE_ASSUME_STABLE, false},
    {"debug", NULL, NODE_DEBUG, false},
};

static bool at_keyword(const BfppLexer *lexer)
{
	for (size_t i = 0; i < COUNT_OF(keywords); i++)
		if (lex_is(lexer, keywords[i].keyword))
			return true;
	return false;
}

static bool at_number(const BfppLexer *lexer)
{
	return lexer->kind == TOKEN_WORD && is_digit(*lex_text(lexer));
}

bool starts_statement(const BfppLexer *lexer)
{
	return at_keyword(lexer) || at_number(lexer);
}

static BfppNode *parse_file(BfppParser *parser, SourceFile file)
{
	FileState outer = parser->reading;

	parser->reading = (FileState){file, .lexer = lexer_over(parser->program->diag, file.text)};
	BfppNode *statements = parse_statements(parser);
	parser->reading = outer;
	return statements;
}

/* Up to the closing character, or to white space if that is NUL. Typographic quotes are errors. */
static bool scan_file_name(Scanner *scanner, char closing)
{
	for (;;) {
		if (scan_done(scanner) || scan_peek(scanner, 0) == '\n')
			return true;
		Character next = scan_character(scanner);
		if (closing ? next.code == (uint32_t)closing : unicode_is_space(next.code))
			return true;
		if (!closing && scan_at_lookalike(scanner)) {
			scan_stray(scanner);
			return false;
		}
		scanner->at += next.length;
	}
}

static Span trimmed(const Scanner *scanner, Span span)
{
	while (span.length && *scan_text(scanner, span.start) == ' ')
		span = (Span){span.start + 1, span.length - 1};
	while (span.length && *scan_text(scanner, span_end(span) - 1) == ' ')
		span.length--;
	return span;
}

static bool parse_include(BfppParser *parser, BfppNode *node)
{
	BfppLexer *lexer = &parser->reading.lexer;
	Scanner scanner = lexer->scanner;
	SourceFile file;

	scan_spaces(&scanner);
	if (!scan_take(&scanner, "include")) {
		diag_error(scanner.diag, lexer->span, "expected 'include' after '#'");
		diag_hint(scanner.diag, "a comment starts with '//', and 'debug' emits a '#'");
		scan_to_line_end(&lexer->scanner);
		lex_resume(lexer, lexer->scanner.at);
		return true;
	}
	scan_spaces(&scanner);
	const char *closing = scan_take(&scanner, "<")    ? ">"
	                      : scan_take(&scanner, "\"") ? "\""
	                                                  : "";
	Offset start = scanner.at;
	bool good = scan_file_name(&scanner, *closing);
	Span name = trimmed(&scanner, span_between(start, scanner.at));
	if (!good || !scan_take(&scanner, closing) || !name.length) {
		if (good) {
			diag_error(scanner.diag, span_between(node->span.start, scanner.at),
			           "expected a file name, as in <name>, \"name\" or name");
			report_curled_quotes(scanner_over(scanner.diag, name), *closing);
		}
		scan_to_line_end(&scanner);
	} else if (read_include(parser->includes, &parser->reading.file, name, *closing == '>',
	                        &file)) {
		check_nesting(&parser->program->stack, ++parser->depth, "includes", name, NULL);
		node->body = parse_file(parser, file);
		parser->depth--;
	}
	lex_resume(lexer, scanner.at);
	return true;
}

static void report_misfit(BfppParser *parser)
{
	BfppLexer *lexer = &parser->reading.lexer;
	Diag *diag = parser->program->diag;
	Identifier word;

	if (lexer->kind == ';') {
		diag_error(diag, lexer->span, "a ';' may only follow a declaration");
	} else if (at_number(lexer)) {
		diag_error(diag, lexer->span, "this count has nothing before it to repeat");
	} else if (lexer->kind != TOKEN_WORD) {
		lex_expected(lexer, "a statement");
	} else if (parse_word(parser, "a statement", &word)) {
		Nearest nearest = {.word = word_text(parser->program, word)};

		diag_error(diag, word.span, "'%s' is not a statement", nearest.word);
		for (size_t i = 0; i < COUNT_OF(keywords); i++)
			nearest_offer(&nearest, keywords[i].keyword);
		if (map_get(&parser->owner.slot_numbers, word.name))
			diag_hint(diag, "to move there, write 'to %s'", nearest.word);
		else if (nearest.best)
			diag_suggest(diag, &nearest);
		else if (lexer->kind == '(')
			diag_hint(diag, "to call a function, write 'run %s'", nearest.word);
		else
			diag_hint(diag,
			          "a comment starts with '//', or stands between '/*' and '*/'");
	}
}

static bool parse_statement(BfppParser *parser, BfppNode *node)
{
	BfppLexer *lexer = &parser->reading.lexer;

	if (lexer->kind == '[') {
		node->kind = NODE_LOOP;
		return parse_loop(parser, node);
	}
	if (lexer->kind == '(') {
		node->kind = NODE_GROUP;
		return parse_block(parser, '(', &node->body);
	}
	if (lexer->kind == '#') {
		node->kind = NODE_INCLUDE;
		return parse_include(parser, node);
	}
	if (is_command(lexer->kind)) {
		node->kind = NODE_COMMANDS;
		return lex_take(lexer, lexer->kind);
	}
	for (size_t i = 0; i < COUNT_OF(keywords); i++) {
		if (!take_keyword(parser, keywords[i].keyword))
			continue;
		node->kind = keywords[i].kind;
		if (keywords[i].parse_rest && !keywords[i].parse_rest(parser, node))
			return false;
		if (keywords[i].declares)
			lex_take(lexer, ';');
		return true;
	}
	report_misfit(parser);
	return false;
}

static void recover(BfppParser *parser)
{
	BfppLexer *lexer = &parser->reading.lexer;
	BfppNode *ignored;

	for (; lexer->kind != TOKEN_END && !at_keyword(lexer); lex_next(lexer)) {
		if (lexer->kind == '{') {
			parser->in_list = false;
			parse_block(parser, '{', &ignored);
			return;
		}
		if (lexer->kind == '(')
			parser->in_list = true;
		else if (parser->in_list && strchr(")}", lexer->kind))
			parser->in_list = false;
		else if (strchr("[])}#", lexer->kind))
			break;
	}
	parser->in_list = false;
}

static void parse_counts(BfppLexer *lexer, BfppNode *node)
{
	while (at_number(lexer)) {
		Scanner scanner = scanner_over(lexer->scanner.diag, lexer->span);
		uint64_t count;

		scan_number(&scanner, 10, &count);
		node->times = (uint32_t)capped(node->times * capped(count));
		lex_resume(lexer, scanner.at);
	}
}

/* Plain Brainfuck takes one node for a whole stretch, however it is spaced or grouped. */
static bool absorbs(const BfppParser *parser, BfppNode *last, BfppNode *node)
{
	if (node->kind == NODE_GROUP && node->body && node->body->kind == NODE_COMMANDS &&
	    !node->body->next) {
		node->times = (uint32_t)capped((uint64_t)node->times * node->body->times);
		node->span = node->body->span;
		node->kind = NODE_COMMANDS;
	}
	if (!last || last->kind != NODE_COMMANDS || node->kind != NODE_COMMANDS ||
	    last->times != 1 || node->times != 1)
		return false;
	Scanner gap = scanner_over(parser->program->diag,
	                           span_between(span_end(last->span), node->span.start));
	scan_spaces(&gap);
	if (!scan_done(&gap))
		return false;
	last->span = span_between(last->span.start, span_end(node->span));
	return true;
}

/* Stops at the end of the file, or at a bracket that some open block waits for. */
static BfppNode *parse_statements(BfppParser *parser)
{
	BfppLexer *lexer = &parser->reading.lexer;
	BfppNode *first = NULL, *last = NULL;

	while (lexer->kind != TOKEN_END) {
		BfppNode node = {.times = 1, .span = lexer->span};
		const char *closing = strchr(closings, lexer->kind);

		if (closing && *awaited(parser, *closing))
			break;
		if (closing) {
			diag_error(parser->program->diag, lexer->span,
			           "this '%c' has no '%c' before it", *closing,
			           openings[closing - closings]);
			lex_next(lexer);
		} else if (!parse_statement(parser, &node)) {
			recover(parser);
		} else {
			node.span = span_between(node.span.start, lexer->previous_end);
			parse_counts(lexer, &node);
			if (absorbs(parser, last, &node))
				continue;
			BfppNode **link = last ? &last->next : &first;
			last = *link = ARENA_NEW(&parser->program->arena, BfppNode);
			*last = node;
		}
	}
	return first;
}

void parse_program(BfppProgram *program, Includes *includes, const char **paths, size_t count)
{
	BfppParser parser = {program, includes, .owner.slots = &program->slots};
	BfppNode **link = &program->statements;
	SourceFile file;

	names_intern(&program->names, "stable", strlen("stable")); /* for `assumestable` */
	for (size_t i = 0; i < count; i++) {
		if (!read_operand(includes, paths[i], &file))
			continue;
		for (*link = parse_file(&parser, file); *link;)
			link = &(*link)->next;
	}
}
