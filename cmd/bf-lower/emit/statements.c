/* Statements, and the built-ins that are also values. */
#include "cmd/bf-lower/emit/emitter.h"

static bool is_built_in(const SyntaxNode *node, Keyword keyword)
{
	return node->kind == NODE_BUILT_IN && keyword_of(node) == keyword;
}

void lower_statement(Lowering *lowering, const SyntaxNode *node)
{
	/* A group stops at each of its own statements, and a loop at each of its tests. */
	if (node->kind != NODE_GROUP && !is_built_in(node, KEYWORD_FUNCTION) &&
	    !is_built_in(node, KEYWORD_WHILE))
		start_statement(lowering, node);
	lower_value(lowering, node);
}

/* A text or an array that a group gives may be its own, so such a group leaves its scope open. */
Operand lower_group(Lowering *lowering, const SyntaxNode *group)
{
	bool is_scope =
	    group->has_scope && group->type->kind != TYPE_TEXT && group->type->kind != TYPE_ARRAY;
	Operand value = 0;

	if (is_scope)
		build_scope(lowering->builder);
	for (const SyntaxNode *node = group->first; node; node = node->next) {
		if (node->next || group->type->kind == TYPE_VOID) {
			lower_statement(lowering, node);
			continue;
		}
		if (node->kind != NODE_GROUP)
			start_statement(lowering, node);
		value = lower_value(lowering, node);
	}
	if (is_scope)
		build_end_scope(lowering->builder);
	return value;
}

static void lower_text_assignment(Lowering *lowering, const SyntaxNode *node)
{
	Operand text = *operand_of(lowering, node->first->symbol);
	Operand value = lower_value(lowering, node->last);

	blame(lowering, place_of_statement(lowering, node));
	if (keyword_of(node) == KEYWORD_ASSIGN && node->last->type->kind == TYPE_TEXT)
		build_copy_text(lowering->builder, text, value);
	else if (node->last->type->kind == TYPE_TEXT)
		build_append_text(lowering->builder, text, value);
	else
		build_append_byte(lowering->builder, text, value);
}

Operand lower_assignment(Lowering *lowering, const SyntaxNode *node)
{
	Operand value;

	if (node->first->type->kind == TYPE_TEXT) {
		lower_text_assignment(lowering, node);
		return 0;
	}
	Destination place = lower_place(lowering, node->first);
	if (keyword_of(node) == KEYWORD_ASSIGN) {
		value = lower_value(lowering, node->last);
	} else {
		Operand old = load_from(lowering, place),
		        change = lower_value(lowering, node->last);

		blame(lowering, node->word->span);
		value =
		    build_operation(lowering->builder, operation_of(keyword_of(node)), old, change);
	}
	blame(lowering, place_of_statement(lowering, node));
	store_to(lowering, place, value);
	return 0;
}

/* A branch that a constant rules out is left out, so a macro can guard a constant index. */
static void lower_if(Lowering *lowering, const SyntaxNode *node)
{
	const SyntaxNode *part = node->first;
	size_t open = 0;

	for (; part && part->next; part = part->next->next) {
		if (part != node->first && part->kind != NODE_GROUP)
			start_statement(lowering, part);
		Operand condition = lower_value(lowering, part);
		if (part->is_known) {
			if (!is_true(part->number))
				continue;
			part = part->next;
			break;
		}
		blame(lowering, part->start);
		build_if(lowering->builder, condition);
		lower_statement(lowering, part->next);
		blame(lowering, node->word->span);
		if (part->next->next)
			build_else(lowering->builder);
		open++;
	}
	if (part)
		lower_statement(lowering, part);
	blame(lowering, node->word->span);
	for (; open; open--)
		build_end(lowering->builder);
}

static void lower_loop_body(Lowering *lowering, const SyntaxNode *loop)
{
	lower_statement(lowering, loop->last);
	blame(lowering, loop->word->span);
	build_end(lowering->builder);
}

static void lower_while(Lowering *lowering, const SyntaxNode *node)
{
	blame(lowering, node->word->span);
	build_loop(lowering->builder);
	build_statement(lowering->builder);
	Operand condition = lower_value(lowering, node->first);
	blame(lowering, node->word->span);
	build_while(lowering->builder, condition);
	lower_loop_body(lowering, node);
}

/* 'for', and 'repeat', which counts from 0 and has no name for its counter. */
static void lower_counted_loop(Lowering *lowering, const SyntaxNode *node)
{
	Builder *builder = lowering->builder;
	const SbfSymbol *counter = node->symbol;
	Operand first = counter ? lower_value(lowering, node->first) : 0;
	Operand limit = lower_value(lowering, counter ? node->first->next : node->first);

	blame(lowering, node->word->span);
	build_scope(builder);
	Operand count = build_for(builder, first, limit);
	if (counter) {
		*operand_of(lowering, counter) = count;
		blame(lowering, counter->span);
		build_name(builder, count, counter->spelling, SHOW_NUMBERS);
	}
	lower_loop_body(lowering, node);
	build_end_scope(builder);
}

static void lower_print(Lowering *lowering, const SyntaxNode *node)
{
	for (const SyntaxNode *part = node->first; part; part = part->next) {
		Operand value = lower_value(lowering, part);

		blame(lowering, part->start);
		if (part->type->kind == TYPE_TEXT)
			build_print_text(lowering->builder, value);
		else
			build_print_number(lowering->builder, value);
	}
}

static Operand lower_read(Lowering *lowering, const SyntaxNode *node)
{
	Builder *builder = lowering->builder;
	Destination place = lower_place(lowering, node->first);
	Operand value, found;

	blame(lowering, node->word->span);
	if (keyword_of(node) == KEYWORD_READ_LINE)
		return build_read_line(builder, place.variable);
	if (keyword_of(node) == KEYWORD_READ_NUMBER) {
		found = build_read_number(builder, node->first->type->number, &value);
	} else {
		value = build_read_byte(builder, &found);
	}
	store_to(lowering, place, value);
	return found;
}

static Operand lower_length(Lowering *lowering, const SyntaxNode *whole)
{
	Operand operand = lower_value(lowering, whole);

	if (whole->type->kind == TYPE_ARRAY)
		return build_constant(lowering->builder, integer_of(whole->type->size));
	return build_length(lowering->builder, operand);
}

static void lower_raw(Lowering *lowering, const SyntaxNode *node)
{
	ARRAY(Operand) cells = {0};

	for (const SyntaxNode *cell = node->first; cell; cell = cell->next)
		PUSH(cells, *operand_of(lowering, cell->symbol));
	blame(lowering, node->word->span);
	build_raw(lowering->builder, cells.items, cells.count, node->code.text, node->code.length);
	release(cells.items);
}

/* Those with one number, or none. */
static void lower_plain(Lowering *lowering, const SyntaxNode *node)
{
	Builder *builder = lowering->builder;
	Keyword keyword = keyword_of(node);
	Operand value = node->first ? lower_value(lowering, node->first) : NO_OPERAND;

	blame(lowering, node->word->span);
	if (keyword == KEYWORD_PUT)
		build_print_byte(builder, value);
	else if (keyword == KEYWORD_ASSERT)
		build_check(builder, value, "the assertion is false");
	else if (keyword == KEYWORD_RETURN)
		build_return(builder, value);
	else if (keyword == KEYWORD_BREAK)
		build_break(builder);
	else
		build_breakpoint(builder);
}

Operand lower_built_in(Lowering *lowering, const SyntaxNode *node)
{
	Keyword keyword = keyword_of(node);

	if (is_read(node))
		return lower_read(lowering, node);
	if (keyword == KEYWORD_LENGTH)
		return lower_length(lowering, node->first);
	if (keyword <= KEYWORD_TEXT)
		for (const SyntaxNode *variable = node->first; variable; variable = variable->next)
			lower_variable(lowering, variable);
	else if (keyword == KEYWORD_FUNCTION)
		lower_function(lowering, node);
	else if (keyword == KEYWORD_IF)
		lower_if(lowering, node);
	else if (keyword == KEYWORD_WHILE)
		lower_while(lowering, node);
	else if (keyword == KEYWORD_FOR || keyword == KEYWORD_REPEAT)
		lower_counted_loop(lowering, node);
	else if (keyword == KEYWORD_PRINT)
		lower_print(lowering, node);
	else if (keyword == KEYWORD_RAW)
		lower_raw(lowering, node);
	else
		lower_plain(lowering, node);
	return 0;
}
