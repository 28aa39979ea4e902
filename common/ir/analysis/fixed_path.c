/* The part of specialize.c that keeps track of values along one path, between the tests. */
#include "common/ir/analysis/specialize.h"

Slot path_slot(const FixedPath *path, Slot slot)
{
	return is_temporary(slot) ? slot : slot + path->shift;
}

PathValue path_value(const Specializer *specializer, const FixedPath *path, Slot cell)
{
	PathValue value = path_values_get(&path->values, cell);

	for (uint32_t i = 0; value.kind == VALUE_INITIAL && i < specializer->guards.count; i++)
		if (specializer->guards.items[i].cell == cell)
			return path_value_plus(specializer->guards.items[i], value.constant,
			                       specializer->mask, cell);
	return value;
}

bool add_guard(Specializer *specializer, PathValue value, uint32_t initial)
{
	if (value.kind != VALUE_INITIAL || specializer->guards.count == specializer->most_guards)
		return false;
	specializer->guards.items[specializer->guards.count++] =
	    constant_in(value.cell, initial & specializer->mask);
	return true;
}

void path_apply_guards(const Specializer *specializer, FixedPath *path)
{
	for (uint32_t i = 0; i < specializer->guards.count; i++)
		path_values_set(&path->values,
		                path_value(specializer, path, specializer->guards.items[i].cell));
}

static PathValue result_of(const Specializer *specializer, const FixedPath *path, const Op *op)
{
	if (op->kind == OP_SET)
		return constant_in(op->target, op->constant);
	if (op->kind != OP_ADD && (op->kind != OP_COPY || op->factor != 1))
		return (PathValue){.cell = op->target, .kind = VALUE_UNKNOWN};
	return path_value_plus(
	    path_value(specializer, path, op->kind == OP_ADD ? op->target : op->left), op->constant,
	    specializer->mask, op->target);
}

void specialize_op(Specializer *specializer, FixedPath *path, Op op)
{
	if (op_reads_right(&op))
		op.right = path_slot(path, op.right);
	if (op_reads_left(&op))
		op.left = path_slot(path, op.left);
	op.target = path_slot(path, op.target);
	if (op.kind == OP_ADD_SCALED || op.kind == OP_COPY) {
		PathValue left = path_value(specializer, path, op.left);

		if (left.kind == VALUE_CONSTANT)
			op = op_with_constant(op, op.kind == OP_COPY ? OP_SET : OP_ADD,
			                      (op.constant + op.factor * left.constant) &
			                          specializer->mask);
	}
	PathValue old = path_value(specializer, path, op.target);
	if (old.kind == VALUE_CONSTANT && (op.kind == OP_ADD || op.kind == OP_ADD_SCALED)) {
		op.kind = op.kind == OP_ADD ? OP_SET : OP_COPY;
		op.constant = (op.constant + old.constant) & specializer->mask;
	}
	if (op.kind == OP_SET ? old.kind == VALUE_CONSTANT && old.constant == op.constant
	                      : op.kind == OP_ADD && !op.constant)
		return;
	if (op_writes_target(&op))
		path_values_set(&path->values, result_of(specializer, path, &op));
	PUSH(specializer->out, op);
}

void path_learn_outcome(const Specializer *specializer, FixedPath *path, Slot cell, bool nonzero)
{
	path_values_set(&path->values,
	                path_value_tested(path_value(specializer, path, cell), nonzero));
}
