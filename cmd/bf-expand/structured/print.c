/*
 * Writes the pieces as a program that a person can read. What is written outside all macro bodies
 * keeps its line and its indentation, and a body follows on the line that has been reached.
 */
#include "cmd/bf-expand/structured/pieces.h"

typedef struct {
	PieceList *list;
	Output *output;
	const char *source;
	Offset reached;     /* in the source: the lines before it have been written */
	uint32_t *suffixes; /* by the number of a binding; 0 until it is chosen */
	uint32_t last_suffix;
	const ExpandedPiece *previous;
} PiecePrinter;

static void print_lines_up_to(PiecePrinter *printer, Offset at)
{
	const char *source = printer->source;
	bool moved = !printer->reached;
	Offset line = 0;

	for (const char *newline;
	     (newline = memchr(source + printer->reached, '\n', at - printer->reached)) != NULL;) {
		buffer_put(&printer->output->text, '\n');
		line = printer->reached = (Offset)(newline + 1 - source);
		output_relay(printer->output, line);
		moved = true;
	}
	if (moved) {
		buffer_append(&printer->output->text, source + line, strspn(source + line, " \t"));
		printer->previous = NULL;
	}
	printer->reached = at + (at < printer->output->diag->source->text.count);
	output_relay(printer->output, at);
}

/* bf-lower tells "row(1)" from "n (1)" by the space, so a written '(' keeps its own. */
bool touches_previous(const PieceList *list, const ExpandedPiece *piece)
{
	const Token *token = piece_token(list, piece);

	if (piece->kind == PIECE_OPEN)
		return !piece->is_added && piece->tokens.first &&
		       span_end(token[-1].span) == token->span.start;
	const char *text = program_text(list->program, token->span);

	if (piece->kind == PIECE_WORD && token->kind == TOKEN_WORD && text[0] == '.' &&
	    piece->tokens.first)
		return token[-1].kind == TOKEN_CLOSE &&
		       span_end(token[-1].span) == token->span.start;
	return piece->kind != PIECE_WORD || token->kind == TOKEN_FIELD ||
	       token->kind == TOKEN_SEPARATOR;
}

/* Parentheses after a name belong to it, so "t = s" and a macro become "t = (s) (...)". */
static bool needs_guard(const PieceList *list, const ExpandedPiece *piece, const Binding *binding)
{
	return piece < &LAST(list->pieces) && piece[1].kind == PIECE_OPEN && piece[1].is_added &&
	       is_name_piece(list, piece) && !(binding && binding->kind <= BINDS_CONSTANT);
}

/* The source may be earlier output of this tool, so its own suffixes are avoided. */
static void print_suffix(PiecePrinter *printer, uint32_t *suffix, size_t word_start)
{
	Buffer *text = &printer->output->text;
	size_t word_end = text->count;

	if (*suffix) {
		buffer_printf(text, "%c%lu", SUFFIX_MARK, (unsigned long)*suffix);
		return;
	}
	do {
		text->count = word_end;
		*suffix = ++printer->last_suffix;
		buffer_printf(text, "%c%lu", SUFFIX_MARK, (unsigned long)*suffix);
	} while (names_find(&printer->list->program->names, text->items + word_start,
	                    text->count - word_start) != NO_NAME);
}

/* Of "t.x", only the "t" takes a suffix. Of a parameter's "q.x", only the ".x" is left to print. */
static void print_word(PiecePrinter *printer, const ExpandedPiece *piece)
{
	Buffer *text = &printer->output->text;
	const PieceList *list = printer->list;
	const Token *token = piece_token(list, piece);
	const Word *word = &list->words[piece - list->pieces.items];
	const Binding *binding = word->binding;
	const char *fields = binding ? fields_of(&list->program->names, word) : "";
	uint32_t skipped = token->kind == TOKEN_FIELD
	                       ? list->program->parameters.items[token->value].span.length
	                       : 0;
	size_t length = token->span.length - skipped - strlen(fields);
	bool guarded = !*fields && needs_guard(list, piece, binding);

	output_check(printer->output, token->span.length, token->span, piece->call);
	if (guarded)
		buffer_put(text, '(');
	buffer_append(text, printer->source + token->span.start + skipped, length);
	/* A name that is declared twice in a scope stays one name, so that bf-lower reports it. */
	if (binding && binding->twin)
		binding = binding->twin;
	if (binding && is_private(list, binding))
		print_suffix(printer, &printer->suffixes[binding->number], text->count - length);
	buffer_puts(text, fields);
	if (guarded)
		buffer_put(text, ')');
}

static void print_piece(PiecePrinter *printer, const ExpandedPiece *piece)
{
	static const char marks[] = {
	    [PIECE_OPEN] = '(', [PIECE_SEPARATOR] = ';', [PIECE_CLOSE] = ')'};
	bool touches = touches_previous(printer->list, piece);

	if (!piece->written_in->caller && piece->site >= printer->reached &&
	    !(touches && piece->kind <= PIECE_OPEN &&
	      piece_token(printer->list, piece)->kind != TOKEN_SEPARATOR))
		print_lines_up_to(printer, piece->site);
	if (printer->previous && printer->previous->kind != PIECE_OPEN && !touches)
		buffer_put(&printer->output->text, ' ');
	if (piece->kind != PIECE_CLOSE || !piece->is_added)
		output_origin(printer->output, piece->site, piece->call);
	if (piece->kind == PIECE_WORD)
		print_word(printer, piece);
	else
		buffer_put(&printer->output->text, marks[piece->kind]);
	printer->previous = piece;
}

void print_pieces(PieceList *list, Output *output)
{
	const Buffer *source = &output->diag->source->text;
	PiecePrinter printer = {.list = list, .output = output, .source = source->items};

	printer.suffixes = allocate(list->binding_count, sizeof *printer.suffixes);
	output_relay(output, 0);
	for (size_t i = 0; i < list->pieces.count; i++)
		if (!list->pieces.items[i].is_redundant)
			print_piece(&printer, &list->pieces.items[i]);
	if (source->count)
		print_lines_up_to(&printer, (Offset)source->count);
}
