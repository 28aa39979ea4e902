/*
 * From text to IR in one pass. '<' and '>' only change the offset at which later commands act. A
 * loop that ends at another offset than it began moves the pointer by the difference, so the same
 * offset names the current cell before, inside and after it.
 */
#include "common/ir/ir.h"

#include "common/brainfuck/commands.h"

/* How far back an addition looks for another to the same cell. */
enum { LOOK_BACK = 8 };
/* The longest unfinished loop that a move is put in front of, in ops. */
enum { LONGEST_SHIFTED = 64 };
enum { LEAST_NEAR = 16, USUAL_NEAR = 1 << 16, MOST_NEAR = 1 << 22 };

typedef struct {
	Ir ir;
	Slot at;
	Offset last_move;
	ARRAY(uint32_t) open;
} IrParser;

static inline void push(IrParser *parser, OpKind kind, uint32_t constant, Offset origin)
{
	PUSH(parser->ir.ops, (Op){.kind = (uint8_t)kind,
	                          .target = parser->at,
	                          .constant = constant,
	                          .origin = origin});
}

static void move_pointer(IrParser *parser, int32_t distance)
{
	PUSH(parser->ir.ops,
	     (Op){.kind = OP_MOVE, .distance = distance, .origin = parser->last_move});
	parser->at -= distance;
}

static bool is_near(const IrParser *parser, Slot cell)
{
	return cell <= parser->ir.near && cell >= -parser->ir.near;
}

static bool is_near_after_move(const IrParser *parser, const Op *op, int32_t distance)
{
	return (op->kind == OP_MOVE || is_near(parser, op->target - distance)) &&
	       (!op_reads_left(op) || is_near(parser, op->left - distance));
}

/*
 * A move inside a loop would keep it from folding. So this brings the pointer to the cell of the
 * outermost open loop that is narrow enough, before that loop. False if there is none.
 */
static bool move_before_loop(IrParser *parser)
{
	Ops *ops = &parser->ir.ops;
	size_t depth = parser->open.count, first = ops->count;
	int32_t distance = 0;

	for (; depth && ops->count - parser->open.items[depth - 1] <= LONGEST_SHIFTED; depth--) {
		size_t open = parser->open.items[depth - 1], at = open;
		Slot cell = ops->items[open].target;

		while (at < ops->count && is_near_after_move(parser, &ops->items[at], cell))
			at++;
		if (at < ops->count || !is_near(parser, parser->at - cell))
			break;
		first = open;
		distance = cell;
	}
	if (first == ops->count)
		return false;
	move_pointer(parser, distance);
	Op move = LAST(*ops);
	for (size_t at = ops->count - 1; at > first; at--) {
		Op *op = &ops->items[at];

		*op = op[-1];
		op->target -= op->kind == OP_MOVE ? 0 : distance;
		op->left -= op_reads_left(op) ? distance : 0;
	}
	ops->items[first] = move;
	for (; depth < parser->open.count; depth++)
		parser->open.items[depth]++;
	return true;
}

/* Brings the pointer along when the current cell is too far from it. */
static void touch(IrParser *parser)
{
	if (!is_near(parser, parser->at) && !move_before_loop(parser))
		move_pointer(parser, parser->at);
}

static void add(IrParser *parser, uint32_t amount, Offset origin)
{
	Ops *ops = &parser->ir.ops;

	touch(parser);
	for (size_t back = 1; back <= LOOK_BACK && back <= ops->count; back++) {
		Op *op = &ops->items[ops->count - back];

		if (op->kind != OP_ADD && op->kind != OP_SET)
			break;
		if (op->target == parser->at) {
			op->constant = (op->constant + amount) & parser->ir.mask;
			return;
		}
	}
	push(parser, OP_ADD, amount & parser->ir.mask, origin);
}

/* A loop of additions and moves that ends where it began. */
typedef struct {
	uint32_t step;          /* of the loop's own cell */
	Op leftmost, rightmost; /* the additions that lie furthest out, by the pointer at the top */
} Transfer;

static bool find_transfer(const Ops *ops, uint32_t open, Transfer *transfer)
{
	int32_t shift = 0;

	for (size_t at = open + 1; at < ops->count; at++) {
		Op op = ops->items[at];

		if (op.kind == OP_MOVE) {
			shift += op.distance;
			continue;
		}
		if (op.kind != OP_ADD)
			return false;
		op.target += shift;
		if (op.target == ops->items[open].target)
			transfer->step += op.constant;
		if (op.target < transfer->leftmost.target)
			transfer->leftmost = op;
		if (op.target > transfer->rightmost.target)
			transfer->rightmost = op;
	}
	return !shift;
}

/* If the op's cell is not near, puts a move there and back at `index`, so that it is checked. */
static void insert_probe(IrParser *parser, size_t index, const Op *op)
{
	Ops *ops = &parser->ir.ops;

	if (is_near(parser, op->target))
		return;
	RESERVE(*ops, 2);
	Op *probe = ops->items + index;
	memmove(probe + 2, probe, (ops->count - index) * sizeof *probe);
	probe[0] = (Op){.kind = OP_MOVE, .distance = op->target, .origin = op->origin};
	probe[1] = (Op){.kind = OP_MOVE, .distance = -op->target, .origin = op->origin};
	ops->count += 2;
}

/*
 * A transfer that steps its own cell by an odd amount runs a known multiple of it. One that reaches
 * beyond `near` keeps its brackets, since it may leave the tape only if it runs at all:
 *
 *     while p[0] { p += 900; p -= 900; p[900] += p[0]; p[0] = 0 }
 */
static bool fold_multiplication(IrParser *parser, uint32_t open)
{
	Ops *ops = &parser->ir.ops;
	Op loop = ops->items[open];
	Transfer transfer = {0};

	if (!find_transfer(ops, open, &transfer) || transfer.step % 2 == 0)
		return false;

	uint32_t iterations_per_unit = odd_inverse(0 - transfer.step);
	bool is_far = !is_near(parser, transfer.leftmost.target) ||
	              !is_near(parser, transfer.rightmost.target);
	size_t end = ops->count;
	int32_t shift = 0;
	ops->count = open + is_far;
	for (size_t at = open + 1; at < end; at++) {
		Op op = ops->items[at];

		shift += op.kind == OP_MOVE ? op.distance : 0;
		op.target += shift;
		if (op.kind == OP_MOVE || op.target == loop.target || !op.constant)
			continue;
		op.kind = OP_ADD_SCALED;
		op.left = loop.target;
		op.factor = op.constant * iterations_per_unit & parser->ir.mask;
		op.constant = 0;
		ops->items[ops->count++] = op;
	}
	push(parser, OP_SET, 0, loop.origin);
	if (is_far) {
		insert_probe(parser, open + 1, &transfer.leftmost);
		insert_probe(parser, open + 1, &transfer.rightmost);
		push(parser, OP_END_LOOP, 0, loop.origin);
	}
	return true;
}

static void close_loop(IrParser *parser, Offset origin)
{
	Ops *ops = &parser->ir.ops;
	uint32_t open = POP(parser->open);
	int32_t distance = parser->at - ops->items[open].target;

	if (distance && ops->count == open + 1 && distance <= IR_LONGEST_STRIDE &&
	    distance >= -IR_LONGEST_STRIDE) {
		ops->items[open].kind = OP_SCAN;
		ops->items[open].distance = distance;
		ops->items[open].origin = parser->last_move;
		parser->at -= distance;
		return;
	}
	if (distance)
		move_pointer(parser, distance);
	if (!fold_multiplication(parser, open))
		push(parser, OP_END_LOOP, 0, origin);
}

static void parse_command(IrParser *parser, char command, uint32_t times, Offset origin)
{
	switch (command) {
	case '>':
	case '<':
		parser->at += command == '>' ? (int32_t)times : -(int32_t)times;
		parser->last_move = origin;
		break;
	case '+':
	case '-':
		add(parser, command == '+' ? times : 0 - times, origin);
		break;
	case '[':
		touch(parser);
		PUSH(parser->open, (uint32_t)parser->ir.ops.count);
		push(parser, OP_LOOP, 0, origin);
		break;
	case ']':
		close_loop(parser, origin);
		break;
	default:
		touch(parser);
		push(parser, command == '.' ? OP_WRITE : OP_READ, 0, origin);
	}
}

/*
 * A small part of the tape, so that a limit the user sets is not overshot by much. It costs address
 * space, so only a program that is long enough to go further gets more than the usual.
 */
static int32_t near_for(const Source *source, const Machine *machine)
{
	uint64_t part = (machine->reach ? machine->reach : DEFAULT_REACH) / 16;
	uint64_t useful = MIN(MAX(source->text.count, USUAL_NEAR), MOST_NEAR);

	return (int32_t)MAX(MIN(part, useful), LEAST_NEAR);
}

/* A word at a time where that is possible, since no processor predicts the length of a run. */
static Offset end_of_run(const Buffer *text, Offset at, char command)
{
#if defined __GNUC__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
	for (uint64_t word; at + sizeof word <= text->count; at += (Offset)sizeof word) {
		memcpy(&word, text->items + at, sizeof word);
		word ^= (unsigned char)command * UINT64_C(0x0101010101010101);
		if (word)
			return at + (Offset)__builtin_ctzll(word) / 8;
	}
#endif
	while (text->items[at] == command)
		at++;
	return at;
}

/* Returns the origin of the next insertion after `at`. */
static Offset insert_up_to(IrParser *parser, Insertions *insertions, Offset at)
{
	for (; insertions->count; insertions->items++, insertions->count--) {
		Op op = *insertions->items;

		if (op.origin > at)
			return op.origin;
		touch(parser);
		op.target += parser->at;
		PUSH(parser->ir.ops, op);
	}
	return UINT32_MAX;
}

Ir ir_parse(const Source *source, const Machine *machine)
{
	return ir_parse_with(source, machine, (Insertions){0});
}

Ir ir_parse_with(const Source *source, const Machine *machine, Insertions insertions)
{
	static const bool runs[256] = {['+'] = true, ['-'] = true, ['<'] = true, ['>'] = true};
	IrParser parser = {
	    .ir = {.mask = cell_mask(machine->cell_bits), .near = near_for(source, machine)}};
	const char *text = source->text.items;

	RESERVE(parser.open, 1);
	for (Offset at = 0; at < source->text.count;) {
		Offset start = at++;
		char command = text[start];

		if (!is_command(command))
			continue;
		Offset next_insertion = insert_up_to(&parser, &insertions, start);
		if (runs[(unsigned char)command])
			at = end_of_run(&source->text, at, command);
		at = MIN(at, next_insertion);
		parse_command(&parser, command, at - start, start);
	}
	insert_up_to(&parser, &insertions, UINT32_MAX);
	release(parser.open.items);
	ir_link(&parser.ir.ops, 0);
	return parser.ir;
}
