/* How blocks nest, and how long the names in them last. */
#include "cmd/bf-gen/read/reader.h"

static void open_block(IlReader *reader, uint32_t outer)
{
	IlStatement statement = reader->statement;
	IlBlock block = reader->blocks.items[outer];

	reader->block = (uint32_t)reader->blocks.count;
	block.statement = statement;
	block.span = reader->word;
	block.outer = outer;
	block.in_scope |= statement == IL_SCOPE || statement == IL_FUNCTION;
	if (statement != IL_SCOPE)
		block.lasting = reader->block;
	if (statement == IL_LOOP || statement == IL_FOR || statement == IL_FUNCTION)
		block.in_loop = statement != IL_FUNCTION;
	if (statement == IL_FUNCTION) {
		block.function = reader->block;
		block.has_result = reader->arguments.items[0].type.bytes;
	}
	PUSH(reader->blocks, block);
}

static const char *misplacement(const IlReader *reader, const IlBlock *block)
{
	switch (reader->statement) {
	case IL_ELSE:
		return block->statement != IL_IF ? "this 'else' has no 'if' of its own" : NULL;
	case IL_WHILE:
		return block->statement != IL_LOOP ? "this 'while' has no 'loop' of its own" : NULL;
	case IL_END:
		return !reader->block                ? "this 'end' has no block to end"
		       : block->statement == IL_LOOP ? "a 'loop' needs a 'while' before its 'end'"
		                                     : NULL;
	case IL_BREAK:
	case IL_CONTINUE:
		return !block->in_loop ? "this is in no loop" : NULL;
	case IL_RETURN:
		return !block->function ? "this 'return' is not in a function"
		       : reader->arguments.count && !block->has_result
		           ? "this function is declared to have no result"
		           : NULL;
	case IL_PRESERVE:
		return !block->function || !reader->arguments.items[0].is_global
		           ? "'preserve' stands in a function, and takes a global variable"
		           : NULL;
	case IL_OPTION:
		return "options come before all other statements";
	default:
		return NULL;
	}
}

IlBlock follow_blocks(IlReader *reader)
{
	IlBlock *block = &reader->blocks.items[reader->block], old = *block;
	const char *mistake = misplacement(reader, block);

	if (mistake)
		REFUSE(reader, reader->word, "%s", mistake);
	if (reader->statement == IL_WHILE) {
		block->statement = IL_WHILE;
	} else if (reader->statement == IL_ELSE || reader->statement == IL_END) {
		block->is_closed = true;
		reader->block = block->outer;
	}
	if (reader->statement == IL_ELSE || il_opens_block(reader->statement))
		open_block(reader, reader->block);
	return old;
}

void define_result(IlReader *reader, size_t index, Term term)
{
	const IlBlock *block = &reader->blocks.items[reader->block];

	if (index >= reader->results.count)
		return;
	term.span = reader->results.items[index];
	Term *meaning = meaning_at(reader, term.span);
	if (is_visible(reader, meaning))
		REFUSE(reader, term.span, "'%s' is already defined",
		       spelling_at(reader, term.span));
	term.is_global = term.sort == SORT_FUNCTION ||
	                 (term.is_declared && !block->in_scope && reader->statement != IL_FOR);
	term.block = term.is_declared ? reader->block : MAX(block->lasting, term.block);
	*meaning = term;
}
