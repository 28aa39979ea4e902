/*
 * An index is taken apart by following its definition: "t = y * 10;  u = t + x;  i = u + 1" is the
 * terms x and 10 y, with the offset 1. The cursor then never needs the product or the sum.
 */
#include "cmd/bf-gen/arrays/position.h"

/* In items. The way to a farther one is longer to write than a move of the cursor is. */
enum { FARTHEST_DIRECT = 40, FARTHEST_OFFSET = 3, DEEPEST_SUM = 4 };

static Operand array_of(const Instruction *access)
{
	return access->op == OP_LOAD ? access->a : access->to;
}

static Range index_range(const Module *module, const Instruction *access)
{
	return access->op == OP_LOAD ? range_of_b(module, access) : range_of_a(module, access);
}

bool needs_cursor(const Module *module, const Instruction *instruction)
{
	if (instruction->op != OP_LOAD && instruction->op != OP_STORE)
		return false;
	const Variable *array = variable_of(module, array_of(instruction));
	Operand index = instruction->op == OP_LOAD ? instruction->b : instruction->a;

	const Table *table = table_of(module, array_of(instruction));

	if (table)
		return table->position || index >= FIRST_VARIABLE || index >= array->length ||
		       index * table->row_bytes > 2 * FARTHEST_DIRECT;
	return index >= FIRST_VARIABLE || index >= array->length ||
	       index * type_for(array->range).bytes > FARTHEST_DIRECT;
}

/* The arithmetic that made an operand, if that is exact and could be done at `at` just as well. */
static const Instruction *exact_source(const DefUse *def_use, Operand operand, size_t at)
{
	const Module *module = def_use->module;
	const Instruction *source = sole_definition(def_use, operand, at);

	if (!source || !(has_trait(source->op, TRAIT_SUM) || source->op == OP_MULTIPLY) ||
	    may_wrap(module, source) || may_be_negative(range_of_a(module, source)) ||
	    may_be_negative(range_of_b(module, source)) ||
	    most_of(range_of_b(module, source)) > UINT32_MAX ||
	    (source->op != OP_ADD && is_variable(source->b)))
		return NULL;
	size_t source_at = (size_t)(source - module->code.items);
	return source->a != operand && source->b != operand &&
	               reaches_unchanged(def_use, source->a, source_at, at) &&
	               reaches_unchanged(def_use, source->b, source_at, at)
	           ? source
	           : NULL;
}

/* False if there are too many terms. */
static bool add_term(const DefUse *def_use, size_t at, CursorPosition *position, IndexTerm term,
                     int depth)
{
	const Module *module = def_use->module;

	if (!is_variable(term.variable)) {
		position->offset +=
		    most_of(range_meet(term.range, between(0, UINT16_MAX))) * term.scale;
		return true;
	}
	const Instruction *source = depth ? exact_source(def_use, term.variable, at) : NULL;
	if (!source || term.scale > UINT16_MAX) {
		if (position->term_count == MOST_TERMS)
			return false;
		position->terms[position->term_count++] = term;
		return true;
	}
	IndexTerm a = {source->a, term.scale, range_of_a(module, source)};
	IndexTerm b = {source->b, term.scale, range_of_b(module, source)};
	if (source->op == OP_MULTIPLY)
		a.scale *= most_of(b.range);
	if (source->op == OP_SUBTRACT)
		position->offset -= most_of(b.range) * term.scale;
	return add_term(def_use, at, position, a, depth - 1) &&
	       (source->op != OP_ADD || add_term(def_use, at, position, b, depth - 1));
}

/* An index outside the array is undefined, so each term may be taken to lie inside. */
static void clamp_position(CursorPosition *position, int64_t length)
{
	IndexTerm *terms = position->terms;

	if (position->offset >= length)
		position->offset = length - 1;
	for (size_t i = 0; i < position->term_count; i++) {
		terms[i].scale = terms[i].scale < 1        ? 1
		                 : terms[i].scale < length ? terms[i].scale
		                                           : length;
		terms[i].range = range_meet(
		    terms[i].range, between(0, (length - 1 - position->offset) / terms[i].scale));
	}
	if (position->term_count == 2 && terms[0].scale > terms[1].scale) {
		IndexTerm larger = terms[0];

		terms[0] = terms[1];
		terms[1] = larger;
	}
	if (position->offset > FARTHEST_OFFSET) {
		position->base = position->offset;
		position->offset = 0;
	}
}

CursorPosition position_of(const DefUse *def_use, size_t at)
{
	const Module *module = def_use->module;
	const Instruction *access = &module->code.items[at];
	IndexTerm index = {access->op == OP_LOAD ? access->b : access->a, 1,
	                   index_range(module, access)};
	CursorPosition position;

	for (int depth = DEEPEST_SUM;; depth--) {
		position = (CursorPosition){.term_count = 0};
		if (add_term(def_use, at, &position, index, depth) && position.offset >= -1)
			break;
	}
	clamp_position(&position, variable_of(module, array_of(access))->length);
	const Table *table = table_of(module, array_of(access));

	if (table && table->is_folded) {
		position.base += position.offset;
		position.offset = 0;
	}
	return position;
}

bool is_same_cursor(const CursorPosition *one, const CursorPosition *other)
{
	if (one->term_count != other->term_count || one->base != other->base)
		return false;
	for (size_t i = 0; i < one->term_count; i++)
		if (one->terms[i].variable != other->terms[i].variable ||
		    one->terms[i].scale != other->terms[i].scale)
			return false;
	return true;
}

bool mends_end_of_input(const Instruction *code, Operand byte)
{
	static const Opcode wanted[MENDING_LENGTH] = {OP_ADD, OP_IF, OP_SUBTRACT, OP_ELSE, OP_END};

	for (size_t i = 0; i < COUNT_OF(wanted); i++)
		if (code[i].op != wanted[i] ||
		    (i < 3 && (code[i].a != byte || code[i].b != (i != 1) ||
		               code[i].to != (i == 1 ? 0 : byte))))
			return false;
	return true;
}
