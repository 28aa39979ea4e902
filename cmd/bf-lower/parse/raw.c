/* raw(a; b; code). The code's words are joined, and a fault in it is traced back to its word. */
#include "common/il/raw.h"

#include "cmd/bf-lower/mistakes/mistakes.h"

typedef struct {
	SbfParser *parser;
	Buffer code;
	ARRAY(Span) spans; /* by command */
	bool failed;
} RawWalk;

static void refuse(RawWalk *walk, Span span, const char *message)
{
	if (!walk->failed)
		diag_error(walk->parser->diag, span, "%s", message);
	walk->failed = true;
}

static void add_command(RawWalk *walk, char command, Span span)
{
	buffer_put(&walk->code, command);
	PUSH(walk->spans, span);
}

static void add_word(RawWalk *walk, const Word *word)
{
	const char *text = word_text(walk->parser->reader, word);

	if (word->kind == WORD_CHARACTER) {
		for (unsigned i = 0; i < (unsigned char)word->bytes[0]; i++)
			add_command(walk, '+', word->span);
	} else if (is_all_commands(text) && strlen(text) == word->span.length) {
		for (uint32_t i = 0; i < word->span.length; i++)
			add_command(walk, text[i], word->span);
	} else if (!walk->failed) {
		diag_error(walk->parser->diag, word->span, "'%s' is not Brainfuck; %s", text,
		           word->kind == WORD_STRING
		               ? "print it outside the 'raw'"
		               : "the code of a 'raw' reaches its variables with "
		                 "'<', '>' and '?'");
		walk->failed = true;
	}
}

static void add_words(RawWalk *walk, const Word *word)
{
	for (; word; word = word->next) {
		check_nesting(&walk->parser->reader->stack, 0, "parentheses", word->span, NULL);
		if (word->name == KEYWORD_DEBUG && is_parentheses(word->next) &&
		    !argument_count(word->next))
			add_command(walk, '#', word->span);
		else if (!is_parentheses(word))
			add_word(walk, word);
		else if (word->count > 1)
			refuse(walk, word->phrases->next->opener,
			       "this ';' separates no arguments");
		else
			add_words(walk, word->phrases->first);
	}
}

static bool check_code(RawWalk *walk, const Phrase *phrase, const Word *name)
{
	size_t at;

	add_words(walk, phrase->first);
	const char *fault =
	    raw_fault(walk->code.items, walk->code.count, name->next->count - 1, &at);
	if (fault)
		refuse(walk, at < walk->spans.count ? walk->spans.items[at] : name->span, fault);
	return !walk->failed;
}

static bool check_cell(SbfParser *parser, const SyntaxNode *cell, Map *listed)
{
	if (cell->type->kind == TYPE_ERROR)
		return false;
	if (cell->kind != NODE_VARIABLE || cell->symbol->kind == SYMBOL_REFERENCE ||
	    cell->type != &number_types[KEYWORD_U8])
		diag_error(parser->diag, cell->start,
		           "each cell of a 'raw' is a u8 variable; copy this to one first");
	else if ((*map_slot(listed, cell->symbol->span.start))++)
		diag_error(parser->diag, cell->start, "'%s' is already a cell of this 'raw'",
		           cell->symbol->spelling);
	else
		return true;
	return false;
}

SyntaxNode *parse_raw(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);
	const Phrase *phrase = name->next->phrases;
	RawWalk walk = {.parser = parser};
	Map listed = {0};
	bool is_good = true;

	node->has_effects = true;
	for (; phrase->next; phrase = phrase->next) {
		add_child(node, as_place(parser, parse_phrase(parser, phrase)));
		is_good &= check_cell(parser, node->last, &listed);
	}
	is_good &= check_code(&walk, phrase, name);
	node->code.text =
	    arena_copy(&parser->reader->arena, buffer_string(&walk.code), walk.code.count);
	node->code.length = (uint32_t)walk.code.count;
	map_release(&listed);
	release(walk.code.items);
	release(walk.spans.items);
	return is_good ? node : error_node(parser, name);
}
