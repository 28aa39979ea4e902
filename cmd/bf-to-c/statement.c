/* Every constant is unsigned, so narrow cells never promote to an int that could overflow. */
#include "cmd/bf-to-c/statement.h"

#include <inttypes.h>

static void write_sign_and_size(Buffer *text, uint32_t value, uint32_t mask)
{
	bool is_negative = signed_value(value, mask) < 0;

	buffer_printf(text, " %c %" PRIu32 "u", is_negative ? '-' : '+',
	              (is_negative ? 0 - value : value) & mask);
}

static void write_sum(Buffer *text, const Op *op, uint32_t mask)
{
	buffer_puts(text, op_reads_target(op) ? slot_name(op->target).text : "0u");
	if (op_reads_left(op)) {
		write_sign_and_size(text, op->factor, mask);
		buffer_printf(text, " * %s", slot_name(op->left).text);
	}
	if (op->constant)
		write_sign_and_size(text, op->constant, mask);
}

static void write_value(Buffer *text, const Op *op, uint32_t mask)
{
	SlotName left = slot_name(op->left), right = slot_name(op->right);

	if (op->kind == OP_SET)
		buffer_printf(text, "%" PRIu32 "u", op->constant);
	else if (op->kind == OP_NONZERO)
		buffer_printf(text, "%s != 0", left.text);
	else if (op->kind == OP_TRIANGLE)
		buffer_printf(text, "(uint64_t)%s * (%s - 1u) / 2", left.text, left.text);
	else if (op->kind == OP_PRODUCT)
		buffer_printf(text, "1u * %s * %s", left.text, right.text);
	else if (op->kind == OP_MINIMUM)
		buffer_printf(text, "%s < %s ? %s : %s", left.text, right.text, left.text,
		              right.text);
	else if (op->kind == OP_QUOTIENT)
		buffer_printf(text, "%s ? %s / %s : 0", right.text, left.text, right.text);
	else
		write_sum(text, op, mask);
}

void write_statement(Buffer *text, const Op *op, uint32_t mask)
{
	SlotName target = slot_name(op->target);
	bool rightward = op->distance > 0;

	switch ((OpKind)op->kind) {
	case OP_READ:
		buffer_printf(text, "%s = get(%s);", target.text, target.text);
		break;
	case OP_WRITE:
		buffer_printf(text, "put(%s);", target.text);
		break;
	case OP_MOVE:
		buffer_printf(text, "%s(%" PRId32 ");", rightward ? "RIGHT" : "LEFT",
		              rightward ? op->distance : -op->distance);
		break;
	case OP_SCAN:
		/* It stops at the latest in the slack, so one check at the end will do. */
		buffer_printf(text, "{ SCAN(%" PRId32 ", %" PRId32 "); } %s(0);", op->target,
		              op->distance, rightward ? "RIGHT" : "LEFT");
		break;
	case OP_IF:
	case OP_UNLESS:
		buffer_printf(text, "if (%s%s) {", op->kind == OP_IF ? "" : "!", target.text);
		break;
	case OP_ELSE:
		buffer_puts(text, "} else {");
		break;
	case OP_LOOP:
		buffer_printf(text, "WHILE (%s) {", target.text);
		break;
	case OP_END_IF:
	case OP_END_LOOP:
		buffer_put(text, '}');
		break;
	default:
		buffer_printf(text, "%s = (cell)(", target.text);
		write_value(text, op, mask);
		buffer_puts(text, ");");
	}
	buffer_put(text, '\n');
}
