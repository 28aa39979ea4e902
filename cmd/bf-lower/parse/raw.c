/*
 * raw(a; b; code). The code's words are joined, and the pointer is followed through them as
 * bf-recall follows it, to refuse code that strays from its variables. After a loop that does not
 * end where it began, such as "[>]", the pointer is unknown and the author is trusted.
 */
#include "cmd/bf-lower/mistakes/mistakes.h"

/* An open '[' or '!'. */
typedef struct {
	Span span;
	int64_t pointer, home;
	bool is_known;
} RawMark;

typedef struct {
	SbfParser *parser;
	Buffer code;
	int64_t cells, pointer, home;
	bool is_known, failed;
	ARRAY(RawMark) loops, pushes;
} RawWalk;

static void refuse(RawWalk *walk, Span span, const char *message)
{
	if (!walk->failed)
		diag_error(walk->parser->diag, span, "%s", message);
	walk->failed = true;
}

static void pop_home(RawWalk *walk)
{
	RawMark push = POP(walk->pushes);

	if (!walk->is_known)
		walk->pointer = push.pointer;
	walk->home = push.home + walk->pointer - push.pointer;
	walk->is_known = push.is_known;
}

static void add_command(RawWalk *walk, char command, Span span)
{
	RawMark here = {span, walk->pointer, walk->home, walk->is_known};

	buffer_put(&walk->code, command);
	if (strchr("+-.,[]", command) && walk->is_known &&
	    (walk->pointer < 0 || walk->pointer >= walk->cells))
		refuse(walk, span,
		       "this is outside the cells of this 'raw'; list a u8 for each cell");
	if (command == '<' || command == '>')
		walk->pointer += command == '>' ? 1 : -1;
	else if (command == '[')
		PUSH(walk->loops, here);
	else if (command == ']' && walk->loops.count)
		walk->is_known &= POP(walk->loops).pointer == walk->pointer;
	else if (command == ']')
		refuse(walk, span, "this ']' has no '[' before it in its 'raw'");
	else if (command == '?' && walk->is_known)
		walk->pointer = walk->home;
	else if (command == '?')
		refuse(walk, span,
		       "this '?' would miss its cell, since a loop before it moves the "
		       "pointer; put that loop between '!' and '~'");
	else if (command == '~' && walk->pushes.count)
		pop_home(walk);
	else if (command == '~')
		refuse(walk, span, "this '~' has no '!' before it in its 'raw'");
	if (command == '!') {
		PUSH(walk->pushes, here);
		walk->home = walk->pointer;
	}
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
			buffer_put(&walk->code, '#');
		else if (!is_parentheses(word))
			add_word(walk, word);
		else if (word->count > 1)
			refuse(walk, word->phrases->next->opener,
			       "this ';' separates no arguments");
		else
			add_words(walk, word->phrases->first);
	}
}

static bool check_code(RawWalk *walk, const Phrase *phrase, Span name)
{
	add_words(walk, phrase->first);
	if (walk->loops.count)
		refuse(walk, LAST(walk->loops).span, "this '[' is never closed in its 'raw'");
	if (walk->pushes.count)
		refuse(walk, LAST(walk->pushes).span, "this '!' has no '~' after it in its 'raw'");
	if (walk->is_known && walk->pointer)
		refuse(walk, name,
		       "the code of a 'raw' must end on its first variable; end it with '?'");
	return !walk->failed;
}

static bool check_cell(SbfParser *parser, const SyntaxNode *cell, Map *listed)
{
	if (cell->type->kind == TYPE_ERROR)
		return false;
	if (cell->kind != NODE_VARIABLE || cell->type != &number_types[KEYWORD_U8])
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
	RawWalk walk = {.parser = parser, .cells = name->next->count - 1, .is_known = true};
	Map listed = {0};
	bool is_good = true;

	for (; phrase->next; phrase = phrase->next) {
		add_child(node, as_place(parser, parse_phrase(parser, phrase)));
		is_good &= check_cell(parser, node->last, &listed);
	}
	is_good &= check_code(&walk, phrase, name->span);
	node->code.text =
	    arena_copy(&parser->reader->arena, buffer_string(&walk.code), walk.code.count);
	node->code.length = (uint32_t)walk.code.count;
	map_release(&listed);
	release(walk.code.items);
	release(walk.loops.items);
	release(walk.pushes.items);
	return is_good ? node : error_node(parser, name);
}
