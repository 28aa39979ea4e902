/* Statements, and the built-ins that are also values. */
#include "cmd/bf-lower/emit/emitter.h"

void lower_statement(Lowering *lowering, const SyntaxNode *node)
{
	bool is_silent =
	    node->kind == NODE_DECLARATION &&
	    (!declares_variables(node) ||
	     (is_global(node->first->symbol) && is_in_library(lowering->reader, node->start)));

	/* A group stops at each of its own statements, and a loop at each of its tests. */
	if (node->kind != NODE_GROUP && !is_built_in(node, KEYWORD_FUNCTION) &&
	    !is_built_in(node, KEYWORD_WHILE) && !is_silent)
		start_statement(lowering, node);
	lower_value(lowering, node);
}

/* The group is not empty. */
const SyntaxNode *lower_up_to_last(Lowering *lowering, const SyntaxNode *group)
{
	for (const SyntaxNode *node = group->first; node->next; node = node->next)
		lower_statement(lowering, node);
	return group->last;
}

Operand lower_final_value(Lowering *lowering, const SyntaxNode *node)
{
	if (node->kind != NODE_GROUP)
		start_statement(lowering, node);
	return lower_value(lowering, node);
}

Operand lower_group(Lowering *lowering, const SyntaxNode *group)
{
	Operand value = 0;

	if (!group->first)
		return 0;
	if (group->has_scope)
		build_scope(lowering->builder);
	if (group->type->kind == TYPE_VOID)
		lower_statement(lowering, lower_up_to_last(lowering, group));
	else
		value = lower_final_value(lowering, lower_up_to_last(lowering, group));
	if (group->has_scope)
		build_end_scope(lowering->builder);
	return value;
}

/* What is stored to is a place, or the length of a text; this gives that text for the second. */
static DataPlace lower_target(Lowering *lowering, const SyntaxNode *target)
{
	return lower_place(lowering, is_built_in(target, KEYWORD_LENGTH) ? target->first : target);
}

static void store_number(Lowering *lowering, DataPlace target, Operand value)
{
	if (target.type->kind == TYPE_TEXT)
		build_set_length(lowering->builder, load_from(lowering, target), value);
	else
		store_to(lowering, target, value);
}

static void assign_number(Lowering *lowering, const SyntaxNode *node, DataPlace target)
{
	Operand old = keyword_of(node) == KEYWORD_ASSIGN ? NO_OPERAND : load_from(lowering, target);

	if (old != NO_OPERAND && target.type->kind == TYPE_TEXT)
		old = build_length(lowering->builder, old);
	Operand value = lower_value(lowering, node->last);
	if (old != NO_OPERAND) {
		blame(lowering, node->word->span);
		value =
		    build_operation(lowering->builder, operation_of(keyword_of(node)), old, value);
	}
	blame(lowering, place_of_statement(lowering, node));
	store_number(lowering, target, value);
}

void lower_assignment(Lowering *lowering, const SyntaxNode *node)
{
	DataPlace target = lower_target(lowering, node->first);

	if (node->first->type->kind == TYPE_NUMBER) {
		assign_number(lowering, node, target);
	} else if (keyword_of(node) == KEYWORD_ASSIGN) {
		DataPlace source = lower_place(lowering, node->last);

		blame(lowering, place_of_statement(lowering, node));
		copy_place(lowering, target, source);
	} else {
		Operand more = lower_value(lowering, node->last);

		blame(lowering, place_of_statement(lowering, node));
		(node->last->type->kind == TYPE_TEXT ? build_append_text : build_append_byte)(
		    lowering->builder, load_from(lowering, target), more);
	}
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
	DataPlace target = lower_target(lowering, node->first);
	NumberType type = node->first->type->number;
	Operand value, found = 0;

	blame(lowering, node->word->span);
	if (keyword_of(node) == KEYWORD_READ_LINE)
		return build_read_line(builder, load_from(lowering, target));
	if (keyword_of(node) == KEYWORD_READ_NUMBER)
		found = build_read_number(
		    builder, type.bytes ? type : number_types[KEYWORD_I64].number, &value);
	else if (keyword_of(node) == KEYWORD_READ_BYTE)
		value = build_read_byte(builder, &found);
	else
		value = build_read_raw(builder);
	store_number(lowering, target, value);
	return found;
}

static Operand lower_length(Lowering *lowering, const SyntaxNode *whole)
{
	DataPlace place = lower_place(lowering, whole);

	if (whole->type->kind == TYPE_ARRAY)
		return small_constant(lowering, whole->type->size);
	return build_length(lowering->builder, load_from(lowering, place));
}

static void lower_raw(Lowering *lowering, const SyntaxNode *node)
{
	ARRAY(Operand) cells = {0};

	for (const SyntaxNode *cell = node->first; cell; cell = cell->next)
		PUSH(cells, lower_place(lowering, cell).leaves->operand);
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
	else if (keyword == KEYWORD_EXIT)
		build_exit(builder);
	else if (keyword == KEYWORD_CONTINUE)
		build_continue(builder);
	else if (keyword == KEYWORD_BREAK)
		build_break(builder);
	else
		build_breakpoint(builder);
}

Operand lower_built_in(Lowering *lowering, const SyntaxNode *node)
{
	Keyword keyword = keyword_of(node);

	if (is_choice(node))
		return lower_choice(lowering, node);
	if (is_read(node) || keyword == KEYWORD_READ_RAW)
		return lower_read(lowering, node);
	if (keyword == KEYWORD_LENGTH)
		return lower_length(lowering, node->first);
	if (keyword == KEYWORD_FUNCTION)
		lower_function(lowering, node->symbol->routine);
	else if (keyword == KEYWORD_RETURN)
		lower_return(lowering, node->first, node);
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
