/* Instruction selection for arithmetic: in a register if the result is wanted, else in memory. */
#include "cmd/bf-run/x86/select.h"

/* target = factor * source + constant */
static void scale(JitCompiler *compiler, Register target, Register source, int32_t factor,
                  int32_t constant)
{
	Assembler *code = compiler->code;

	if (factor == 1 && target != source) {
		x86_op(code, 4, constant ? LEA : MOV_FROM, target,
		       constant ? in_memory(source, constant) : in_register(source));
		return;
	}
	for (unsigned shift = 0; shift < 4; shift++) {
		bool is_power = factor == 1 << shift && shift > 1;

		if (is_power || factor == (1 << shift) + 1) {
			x86_op(code, 4, LEA, target,
			       indexed(is_power ? ZERO : source, source, shift, constant));
			return;
		}
	}
	if (factor == -1) {
		if (target != source)
			x86_op(code, 4, MOV_FROM, target, in_register(source));
		x86_op(code, 4, UNARY, UNARY_NEG, in_register(target));
	} else if (factor != 1) {
		x86_multiply(code, target, source, factor);
	}
	x86_add_constant(code, 4, in_register(target), constant);
}

static void compile_add(JitCompiler *compiler, const Op *op)
{
	/* Store forwarding makes "add [counter], -1" faster than a load, an add and a store. */
	bool is_counter = op + 1 < compiler->end && op[1].kind == OP_END_LOOP &&
	                  !compiler->carried.held &&
	                  cache_find(&compiler->cache, op->target) == NO_REGISTER;
	Register target = is_counter ? NO_REGISTER : updated_register(compiler, op->target);
	int32_t constant = as_signed(compiler, op->constant);

	if (target == NO_REGISTER) {
		x86_add_constant(compiler->code, compiler->width, slot_home(compiler, op->target),
		                 constant);
		return;
	}
	x86_add_constant(compiler->code, 4, in_register(target), constant);
	write_through(compiler, target);
}

static void compile_set(JitCompiler *compiler, const Op *op)
{
	Register target = result_register(compiler, op->target);
	X86Operand home = slot_home(compiler, op->target);

	if (target != RAX) {
		x86_load_constant(compiler->code, target, op->constant);
		write_through(compiler, target);
	} else if (op->constant) {
		x86_store_constant(compiler->code, compiler->width, home, op->constant);
	} else {
		x86_op(compiler->code, compiler->width, MOV_TO, ZERO, home);
	}
}

static void compile_add_scaled(JitCompiler *compiler, const Op *op)
{
	int32_t factor = as_signed(compiler, op->factor),
	        constant = as_signed(compiler, op->constant);
	Register target = updated_register(compiler, op->target);
	Register source = cache_fetch(compiler, op->left, RAX);
	Assembler *code = compiler->code;

	for (unsigned shift = 0; shift < 4 && target != NO_REGISTER; shift++) {
		if (factor == 1 << shift && (shift || constant)) {
			x86_op(code, 4, LEA, target, indexed(target, source, shift, constant));
			write_through(compiler, target);
			return;
		}
	}
	bool subtracts = factor < 0 && factor > INT32_MIN && constant > INT32_MIN;
	if (subtracts) {
		factor = -factor;
		constant = -constant;
	}
	if (factor != 1 || constant) {
		scale(compiler, RAX, source, factor, constant);
		source = RAX;
	}
	if (target == NO_REGISTER) {
		x86_op(code, compiler->width, subtracts ? SUB_TO : ADD_TO, source,
		       slot_home(compiler, op->target));
		return;
	}
	x86_op(code, 4, subtracts ? SUB_TO : ADD_TO, source, in_register(target));
	write_through(compiler, target);
}

static void compile_copy(JitCompiler *compiler, const Op *op)
{
	int32_t factor = as_signed(compiler, op->factor),
	        constant = as_signed(compiler, op->constant);
	Register source = cache_fetch(compiler, op->left, RAX);
	Register target = result_register(compiler, op->target);

	if (target == RAX && factor == 1 && !constant) {
		x86_op(compiler->code, compiler->width, MOV_TO, source,
		       slot_home(compiler, op->target));
		return;
	}
	scale(compiler, target, source, factor, constant);
	write_through(compiler, target);
}

void x86_load_exact(JitCompiler *compiler, Register scratch, Slot slot)
{
	Register cached = cache_find(&compiler->cache, slot);

	x86_load(compiler->code, compiler->width, scratch,
	         cached == NO_REGISTER ? slot_home(compiler, slot) : in_register(cached));
}

/* RAX = RAX / RCX, or 0. */
static void divide(Assembler *code)
{
	Label by_zero = new_label(code);

	x86_op(code, 4, TEST, RCX, in_register(RCX));
	x86_jump(code, IF_ZERO, by_zero);
	x86_op(code, 4, UNARY, UNARY_DIV, in_register(RCX));
	x86_op(code, 4, MOV_FROM, RCX, in_register(RAX));
	bind_label(code, by_zero);
	x86_op(code, 4, MOV_FROM, RAX, in_register(RCX));
	x86_load_constant(code, ZERO, 0);
}

/* OP_TRIANGLE and OP_QUOTIENT, whose results depend on the bits above the cell width. */
static void compile_exact_function(JitCompiler *compiler, const Op *op)
{
	Assembler *code = compiler->code;

	x86_load_exact(compiler, RAX, op->left);
	if (op->kind == OP_QUOTIENT) {
		x86_load_exact(compiler, RCX, op->right);
		divide(code);
	} else {
		x86_op(code, 8, LEA, RCX, in_memory(RAX, -1));
		x86_op(code, 8, IMUL, RAX, in_register(RCX));
		x86_op(code, 8, SHIFT_ONCE, SHIFT_RIGHT, in_register(RAX));
	}
	x86_op(code, 4, MOV_FROM, cache_claim(compiler, op->target), in_register(RAX));
}

static void compile_nonzero(JitCompiler *compiler, const Op *op)
{
	Register source = cache_fetch(compiler, op->left, RAX);
	Register target = cache_claim(compiler, op->target);

	if (target != source)
		x86_load_constant(compiler->code, target, 0);
	x86_op(compiler->code, compiler->width, TEST, source, in_register(source));
	x86_op(compiler->code, 4, SET_NONZERO, 0, in_register(target));
	if (target == source)
		x86_load(compiler->code, 1, target, in_register(target));
}

/* OP_PRODUCT and OP_MINIMUM. They commute, so the target may be either operand. */
static void compile_commutative(JitCompiler *compiler, const Op *op)
{
	Assembler *code = compiler->code;
	Register left = cache_fetch(compiler, op->left, RAX);
	Register right = cache_fetch(compiler, op->right, RCX);
	Register target = cache_claim(compiler, op->target);
	Register other = target == right ? left : right;

	if (target != left && target != right)
		x86_op(code, 4, MOV_FROM, target, in_register(left));
	if (op->kind == OP_PRODUCT) {
		x86_op(code, 4, IMUL, target, in_register(other));
	} else {
		x86_op(code, compiler->width, CMP_FROM, target, in_register(other));
		x86_op(code, 4, CMOV_ABOVE, target, in_register(other));
	}
}

void x86_arithmetic(JitCompiler *compiler)
{
	const Op *op = compiler->op;

	if (op->kind == OP_ADD)
		compile_add(compiler, op);
	else if (op->kind == OP_SET)
		compile_set(compiler, op);
	else if (op->kind == OP_ADD_SCALED)
		compile_add_scaled(compiler, op);
	else if (op->kind == OP_COPY)
		compile_copy(compiler, op);
	else if (op->kind == OP_NONZERO)
		compile_nonzero(compiler, op);
	else if (op->kind == OP_PRODUCT || op->kind == OP_MINIMUM)
		compile_commutative(compiler, op);
	else
		compile_exact_function(compiler, op);
}

void x86_branch(JitCompiler *compiler, Slot slot, bool if_zero, Label label)
{
	Register which = cache_find(&compiler->cache, slot);

	if (which == NO_REGISTER)
		x86_op(compiler->code, compiler->width, CMP_TO, ZERO, slot_home(compiler, slot));
	else
		x86_op(compiler->code, compiler->width, TEST, which, in_register(which));
	x86_jump(compiler->code, if_zero ? IF_ZERO : IF_NONZERO, label);
}
