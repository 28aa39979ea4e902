/* Instruction selection for arithmetic and tests. A result that is not wanted passes through X0. */
#include "cmd/bf-run/aarch64/select.h"

/* target = addend + factor * source, where the addend may be ZR. */
static void multiply_add(Assembler *code, Register target, Register addend, Register source,
                         int32_t factor)
{
	uint32_t bits = (uint32_t)factor;

	for (unsigned shift = 0; shift < 32; shift++) {
		uint32_t power = UINT32_C(1) << shift;

		if (bits == power || bits == 0 - power) {
			a64_op(code, (bits == power ? A64_ADD : A64_SUB) | SHIFTED_LEFT(shift),
			       target, addend, source);
			return;
		}
		if (addend == ZR && bits == power + 1) {
			a64_op(code, A64_ADD | SHIFTED_LEFT(shift), target, source, source);
			return;
		}
	}
	a64_load_constant(code, X2, bits);
	a64_op(code, A64_MADD | WITH_ADDEND(addend), target, source, X2);
}

/* OP_ADD and OP_ADD_SCALED. */
static void compile_update(JitCompiler *compiler, const Op *op)
{
	Register target = updated_register(compiler, op->target);

	if (target == NO_REGISTER) {
		target = SCRATCH;
		a64_load(compiler, target, op->target);
	}
	a64_add_constant(compiler->code, 0, target, target, as_signed(compiler, op->constant));
	if (op->kind == OP_ADD_SCALED)
		multiply_add(compiler->code, target, target, cache_fetch(compiler, op->left, X1),
		             as_signed(compiler, op->factor));
	write_through(compiler, target);
}

static void compile_set(JitCompiler *compiler, const Op *op)
{
	Register target = result_register(compiler, op->target);

	if (target == SCRATCH && !op->constant) {
		a64_store(compiler, op->target, ZR);
		return;
	}
	a64_load_constant(compiler->code, target, op->constant);
	write_through(compiler, target);
}

static void compile_copy(JitCompiler *compiler, const Op *op)
{
	int32_t factor = as_signed(compiler, op->factor);
	Register source = cache_fetch(compiler, op->left, X1);
	Register target = result_register(compiler, op->target);

	if (target == SCRATCH && factor == 1 && !op->constant) {
		a64_store(compiler, op->target, source);
		return;
	}
	if (factor != 1) {
		multiply_add(compiler->code, target, ZR, source, factor);
		source = target;
	}
	a64_add_constant(compiler->code, 0, target, source, as_signed(compiler, op->constant));
	write_through(compiler, target);
}

Register a64_exact_value(JitCompiler *compiler, Slot slot, Register scratch)
{
	Register cached = cache_find(&compiler->cache, slot);

	if (cached == NO_REGISTER)
		a64_load(compiler, scratch, slot);
	else if (compiler->width < 4)
		a64_op(compiler->code, A64_LOW_BITS | MASK_OF(8 * compiler->width), scratch, cached,
		       0);
	else
		return cached;
	return scratch;
}

/* The target may take over an operand's register, so only the last instruction writes it. */
static void compile_function(JitCompiler *compiler, const Op *op)
{
	Assembler *code = compiler->code;
	Register left = a64_exact_value(compiler, op->left, X0);
	Register right = op_reads_right(op) ? a64_exact_value(compiler, op->right, X1) : ZR;
	Register target = cache_claim(compiler, op->target);

	switch (op->kind) {
	case OP_NONZERO:
		a64_op(code, A64_SUBS, ZR, left, ZR);
		a64_op(code, A64_CSINC | ON_CONDITION(EQUAL), target, ZR, ZR);
		break;
	case OP_TRIANGLE:
		a64_add_constant(code, WIDE, X1, left, -1);
		a64_op(code, WIDE | A64_MADD | WITH_ADDEND(ZR), X1, left, X1);
		a64_op(code, WIDE | A64_ORR | SHIFTED_RIGHT(1), X1, ZR, X1);
		a64_copy(code, 0, target, X1);
		break;
	case OP_PRODUCT:
		a64_op(code, A64_MADD | WITH_ADDEND(ZR), target, left, right);
		break;
	case OP_MINIMUM:
		a64_op(code, A64_SUBS, ZR, left, right);
		a64_op(code, A64_CSEL | ON_CONDITION(LOWER), target, left, right);
		break;
	default:
		/* Division by zero gives zero, as OP_QUOTIENT asks. */
		a64_op(code, A64_UDIV, target, left, right);
	}
}

void a64_arithmetic(JitCompiler *compiler)
{
	const Op *op = compiler->op;

	if (op->kind == OP_ADD || op->kind == OP_ADD_SCALED)
		compile_update(compiler, op);
	else if (op->kind == OP_SET)
		compile_set(compiler, op);
	else if (op->kind == OP_COPY)
		compile_copy(compiler, op);
	else
		compile_function(compiler, op);
}

void a64_branch(JitCompiler *compiler, Slot slot, bool if_zero, Label label)
{
	Assembler *code = compiler->code;
	Register cached = cache_find(&compiler->cache, slot);

	if (cached != NO_REGISTER && compiler->width < 4) {
		a64_op(code, A64_TEST_LOW_BITS | MASK_OF(8 * compiler->width), ZR, cached, 0);
		a64_jump(code, JUMP_ON_FLAGS, if_zero ? EQUAL : NOT_EQUAL, label);
	} else {
		Register value = a64_exact_value(compiler, slot, SCRATCH);

		a64_jump(code, if_zero ? JUMP_IF_ZERO : JUMP_IF_NONZERO, value, label);
	}
}
