/* The IR as C-like text, in which p[N] is a cell and tN a temporary. */
#include <inttypes.h>
#include <stdio.h>

#include "common/ir/ir.h"

/* Deeper nests are not indented further, which keeps the text linear in the program. */
enum { DEEPEST_INDENT = 32 };

SlotName slot_name(Slot slot)
{
	SlotName name;

	if (is_temporary(slot))
		snprintf(name.text, sizeof name.text, "t%" PRId32, slot - FIRST_TEMPORARY);
	else
		snprintf(name.text, sizeof name.text, "p[%" PRId32 "]", slot);
	return name;
}

static void print_step(Buffer *text, const char *name, int64_t amount)
{
	buffer_printf(text, "%s %c= %jd", name, amount < 0 ? '-' : '+', imaxabs(amount));
}

static void print_scaled(Buffer *text, const Op *op, uint32_t mask)
{
	int64_t factor = signed_value(op->factor, mask),
	        constant = signed_value(op->constant, mask);

	buffer_printf(text, "%s %s %s", slot_name(op->target).text,
	              op->kind == OP_COPY ? "=" : "+=", factor == -1 ? "-" : "");
	if (imaxabs(factor) != 1)
		buffer_printf(text, "%" PRId64 " * ", factor);
	buffer_puts(text, slot_name(op->left).text);
	if (constant)
		buffer_printf(text, " %c %jd", constant < 0 ? '-' : '+', imaxabs(constant));
}

static void print_function(Buffer *text, const Op *op)
{
	static const char *const functions[] = {
	    [OP_NONZERO] = "nonzero", [OP_TRIANGLE] = "triangle", [OP_PRODUCT] = "product",
	    [OP_MINIMUM] = "minimum", [OP_QUOTIENT] = "quotient",
	};

	buffer_printf(text, "%s = %s(%s", slot_name(op->target).text, functions[op->kind],
	              slot_name(op->left).text);
	if (op_reads_right(op))
		buffer_printf(text, ", %s", slot_name(op->right).text);
	buffer_put(text, ')');
}

static void print_op(Buffer *text, const Op *op, uint32_t mask)
{
	SlotName target = slot_name(op->target);

	switch ((OpKind)op->kind) {
	case OP_ADD:
		print_step(text, target.text, signed_value(op->constant, mask));
		break;
	case OP_SET:
		buffer_printf(text, "%s = %" PRIu32, target.text, op->constant);
		break;
	case OP_ADD_SCALED:
	case OP_COPY:
		print_scaled(text, op, mask);
		break;
	case OP_READ:
	case OP_WRITE:
		buffer_printf(text, "%s %s", op->kind == OP_READ ? "read" : "write", target.text);
		break;
	case OP_WRITE_CONSTANT:
		buffer_printf(text, "write %" PRIu32, op->constant & 0xff);
		break;
	case OP_SCAN:
		buffer_printf(text, "while %s: ", target.text);
		print_step(text, "p", op->distance);
		break;
	case OP_MOVE:
		print_step(text, "p", op->distance);
		break;
	case OP_IF:
	case OP_UNLESS:
		buffer_printf(text, "%s %s {", op->kind == OP_IF ? "if" : "unless", target.text);
		break;
	case OP_LOOP:
		buffer_printf(text, "while %s {", target.text);
		break;
	case OP_ELSE:
		buffer_puts(text, "} else {");
		break;
	case OP_END_IF:
	case OP_END_LOOP:
		buffer_put(text, '}');
		break;
	default:
		print_function(text, op);
	}
}

void ir_print(const Ir *ir, Buffer *text)
{
	size_t depth = 0;

	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *op = &ir->ops.items[at];

		depth -= op_closes(op);
		buffer_repeat(text, ' ', 2 * MIN(depth, DEEPEST_INDENT));
		print_op(text, op, ir->mask);
		buffer_put(text, '\n');
		depth += op_opens(op);
	}
}
