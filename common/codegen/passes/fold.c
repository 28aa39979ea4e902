/*
 * One forward pass that carries a range for every variable and copies out simpler code. A loop
 * starts by forgetting all that it writes, and two branches end by keeping what holds in both.
 * Either costs time for each level around an instruction, so past DEEPEST_FACTS levels the facts
 * are frozen, which keeps the pass linear.
 */
#include <stdio.h>

#include "common/codegen/passes/facts.h"
#include "common/codegen/passes/passes.h"

enum { DEEPEST_FACTS = 48 };

/* A block that has been entered. */
typedef struct {
	bool kept;        /* its brackets are written out */
	bool froze;       /* the facts are frozen from here in */
	Instruction test; /* as a comparison */
	size_t trail_mark, saved_mark;
	size_t opened_at; /* in the new code */
	bool counted;
	Trips trips;
	Operand counter;
} Scope;

typedef struct {
	Program *program;
	Facts facts;
	Code code;
	Buffer pool;
	ARRAY(Scope) scopes;
	size_t open_text; /* 1 + the OP_PRINT_TEXT that more text can join, or 0 */
} Folder;

static void write_out(Folder *folder, Instruction instruction)
{
	instruction.most_a = fact_of(&folder->facts, instruction.a).most;
	instruction.most_b = fact_of(&folder->facts, instruction.b).most;
	if (is_bracket(instruction.op) || is_input_or_output(instruction.op))
		folder->open_text = 0;
	PUSH(folder->code, instruction);
}

static void write_like(Folder *folder, const Instruction *model, Opcode op, Operand to, Operand a,
                       Operand b)
{
	write_out(folder, (Instruction){op, to, a, b, .at = model->at, .call = model->call});
}

static void write_text(Folder *folder, const Instruction *model, const char *text, size_t length)
{
	if (!length)
		return;
	if (!folder->open_text ||
	    span_end(folder->code.items[folder->open_text - 1].bytes) != folder->pool.count) {
		write_like(folder, model, OP_PRINT_TEXT, 0, 0, 0);
		LAST(folder->code).bytes.start = (Offset)folder->pool.count;
		folder->open_text = folder->code.count;
	}
	buffer_append(&folder->pool, text, length);
	folder->code.items[folder->open_text - 1].bytes.length += (uint32_t)length;
}

static void write_decimal(Folder *folder, const Instruction *model, unsigned number, bool spaced)
{
	char text[8];
	int length = snprintf(text, sizeof text, spaced ? "%u " : "%u", number);

	write_text(folder, model, text, (size_t)length);
}

static Operand resolve(Folder *folder, Operand operand)
{
	Fact fact = fact_of(&folder->facts, operand);
	bool single = !is_variable(operand) || !folder->program->shapes.items[operand].is_array;

	return single && is_exact(fact) ? fact.least : operand;
}

static uint8_t known_element(const Folder *folder, Span bytes, size_t index)
{
	return index < bytes.length ? (uint8_t)folder->program->pool.items[bytes.start + index] : 0;
}

/* A test of a result against zero can be a test of what the instruction before it compared. */
static void look_through(const Folder *folder, Instruction *test)
{
	if ((test->op != OP_EQUAL && test->op != OP_UNEQUAL) || test->b != 0 || !folder->code.count)
		return;
	Instruction source = LAST(folder->code);
	if (source.op == OP_ADD && !is_variable(source.b))
		source.b = (uint8_t)-source.b;
	else if (source.op != OP_COPY && source.op != OP_SUBTRACT &&
	         (source.op < OP_EQUAL || source.op > OP_AT_LEAST))
		return;
	if (source.to != test->a || source.to == source.a || source.to == source.b ||
	    !is_variable(source.a))
		return;
	Opcode op = source.op < OP_EQUAL ? OP_UNEQUAL : source.op;
	test->op = test->op == OP_EQUAL ? opposite_of(op) : op;
	test->a = source.a;
	test->b = source.b;
}

static void fold_arithmetic(Folder *folder, Instruction instruction)
{
	Facts *facts = &folder->facts;

	look_through(folder, &instruction);
	simplify(facts, &instruction);
	if (instruction.op == OP_COPY && instruction.a == instruction.to)
		return;
	write_out(folder, instruction);
	learn(facts, instruction.to,
	      result_of(instruction.op, fact_of(facts, instruction.a),
	                fact_of(facts, instruction.b)));
}

static void fold_fill(Folder *folder, Instruction fill)
{
	size_t size = folder->program->shapes.items[fill.to].size;
	Fact fact =
	    between(known_element(folder, fill.bytes, 0), known_element(folder, fill.bytes, 0));

	for (size_t i = 1; i < size && i <= fill.bytes.length; i++) {
		uint8_t element = known_element(folder, fill.bytes, i);

		fact = either(fact, between(element, element));
	}
	fact.has_bytes = true;
	fact.bytes = fill.bytes;
	learn(&folder->facts, fill.to, fact);
	fill.bytes.start = (Offset)folder->pool.count;
	buffer_append(&folder->pool, folder->program->pool.items + fact.bytes.start,
	              fill.bytes.length);
	write_out(folder, fill);
}

static void fold_fetch(Folder *folder, Instruction fetch)
{
	Fact array = fact_of(&folder->facts, fetch.a);
	Fact element = between(array.least, array.most);

	if (fetch.op == OP_LOAD && !is_variable(fetch.b) && array.has_bytes)
		element.least = element.most = known_element(folder, array.bytes, fetch.b);
	if (is_exact(element))
		write_like(folder, &fetch, OP_COPY, fetch.to, element.least, 0);
	else
		write_out(folder, fetch);
	learn(&folder->facts, fetch.to, element);
}

/* False if what it prints is not known. */
static bool fold_print(Folder *folder, const Instruction *print)
{
	const char *pool = folder->program->pool.items;
	Fact fact = fact_of(&folder->facts, print->a);

	if (print->op == OP_PRINT_TEXT)
		write_text(folder, print, pool + print->bytes.start, print->bytes.length);
	else if (is_variable(print->a) && !fact.has_bytes)
		return false;
	else if (print->op == OP_PRINT_CHAR)
		write_text(folder, print, &(char){(char)print->a}, 1);
	else if (print->op == OP_PRINT_NUMBER)
		write_decimal(folder, print, print->a, false);
	else if (print->op == OP_PRINT_STRING)
		write_text(folder, print, pool + fact.bytes.start,
		           strnlen(pool + fact.bytes.start, fact.bytes.length));
	else
		for (size_t i = 0; i < print->b; i++)
			write_decimal(folder, print, known_element(folder, fact.bytes, i), true);
	return true;
}

static void fold_plain(Folder *folder, Instruction instruction)
{
	Facts *facts = &folder->facts;
	Opcode op = instruction.op;

	if (op <= OP_AT_LEAST) {
		fold_arithmetic(folder, instruction);
	} else if (op == OP_LOAD || op == OP_NEXT) {
		fold_fetch(folder, instruction);
	} else if (op == OP_FILL) {
		fold_fill(folder, instruction);
	} else if (op < OP_PRINT_TEXT || !fold_print(folder, &instruction)) {
		write_out(folder, instruction);
		if (op == OP_STORE || op == OP_APPEND)
			learn(
			    facts, instruction.to,
			    either(fact_of(facts, instruction.to), fact_of(facts, instruction.b)));
		else if (op != OP_REWIND)
			learn(facts, instruction.to, ANY_VALUE);
	}
}

static void forget_writes(Folder *folder, Block block)
{
	for (size_t at = block.open; !folder->facts.frozen && at < block.close; at++) {
		const Instruction *instruction = &folder->program->code.items[at];
		Fact fact = fact_of(&folder->facts, instruction->to);

		if (instruction->op != OP_REWIND &&
		    (fact.has_bytes || fact.most - fact.least < UINT8_MAX))
			learn(&folder->facts, instruction->to, ANY_VALUE);
	}
}

static Scope *enter_scope(Folder *folder, Block block)
{
	bool freezes = folder->scopes.count == DEEPEST_FACTS;

	if (freezes) {
		forget_writes(folder, block);
		folder->facts.frozen = true;
	}
	PUSH(folder->scopes, (Scope){.froze = freezes, .opened_at = folder->code.count});
	return &LAST(folder->scopes);
}

static void leave_scope(Folder *folder)
{
	if (POP(folder->scopes).froze)
		folder->facts.frozen = false;
}

/*
 * Gives the comparison that a bracket stands for, or an OP_COPY of its outcome if that is known.
 * The bracket itself takes over that comparison if it can.
 */
static Instruction fold_test(Folder *folder, Instruction *bracket)
{
	if (!is_variable(bracket->a)) {
		Operand constant = bracket->a;

		bracket->a = bracket->b;
		bracket->b = constant;
	}
	Instruction test = *bracket;

	test.op = bracket->op == OP_IF_EQUAL ? OP_EQUAL : OP_UNEQUAL;
	look_through(folder, &test);
	simplify(&folder->facts, &test);
	if (test.op == OP_COPY && is_variable(test.a))
		test.op = OP_UNEQUAL;
	if (test.op == OP_UNEQUAL || (test.op == OP_EQUAL && bracket->op != OP_WHILE)) {
		if (bracket->op != OP_WHILE)
			bracket->op = test.op == OP_EQUAL ? OP_IF_EQUAL : OP_IF;
		bracket->a = test.a;
		bracket->b = test.b;
	}
	return test;
}

static void assume_test(Folder *folder, const Scope *scope, bool outcome)
{
	if (scope->test.op != OP_COPY)
		assume(&folder->facts, scope->test.op, scope->test.a, scope->test.b, outcome);
}

/* Each of these returns the place of the last instruction that is dealt with. */
static size_t fold_if(Folder *folder, Instruction bracket, Block block)
{
	Instruction test = fold_test(folder, &bracket);

	if (test.op != OP_COPY)
		write_out(folder, bracket);
	Scope *scope = enter_scope(folder, block);
	scope->test = test;
	scope->kept = test.op != OP_COPY;
	scope->trail_mark = folder->facts.trail.count;
	scope->saved_mark = folder->facts.saved.count;
	assume_test(folder, scope, true);
	return scope->kept || test.a ? block.open : block.middle;
}

static size_t fold_else(Folder *folder, Instruction bracket, Block block)
{
	Scope *scope = &LAST(folder->scopes);

	if (!scope->kept)
		return block.close - 1;
	write_out(folder, bracket);
	save_branch(&folder->facts, scope->trail_mark);
	assume_test(folder, scope, false);
	return block.middle;
}

static size_t fold_end_if(Folder *folder, Instruction bracket, Block block)
{
	Scope *scope = &LAST(folder->scopes);

	if (scope->kept) {
		write_out(folder, bracket);
		merge_branches(&folder->facts, scope->trail_mark, scope->saved_mark);
	}
	leave_scope(folder);
	return block.close;
}

/* A loop that runs a known number of times counts down to zero, which is the cheapest test. */
static size_t fold_loop(Folder *folder, Instruction bracket, Block block)
{
	Scope *scope = enter_scope(folder, block);
	Facts *facts = &folder->facts;

	scope->counted =
	    !facts->frozen && count_trips(folder->program, facts, block, &scope->trips);
	scope->kept = !scope->counted || scope->trips.trips > 1;
	if (!scope->kept)
		return block.open;
	forget_writes(folder, block);
	if (!scope->counted) {
		write_out(folder, bracket);
		return block.open;
	}
	scope->counter = new_variable(folder->program, (Shape){0});
	write_like(folder, &bracket, OP_COPY, scope->counter, scope->trips.trips, 0);
	bracket.finite = true;
	write_out(folder, bracket);
	write_like(folder, &bracket, OP_WHILE, 0, scope->counter, 0);
	learn(facts, scope->trips.variable, scope->trips.inside);
	return block.open;
}

static size_t fold_while(Folder *folder, Instruction bracket, Block block)
{
	Scope *scope = &LAST(folder->scopes);

	if (scope->counted)
		return scope->trips.trips ? block.middle : block.close - 1;
	scope->test = fold_test(folder, &bracket);
	scope->trail_mark = folder->facts.trail.count;
	if (scope->test.op == OP_COPY && !scope->test.a) {
		folder->code.items[scope->opened_at].op = OP_NOTHING;
		scope->kept = false;
		return block.close - 1;
	}
	if (scope->test.op == OP_COPY) {
		bracket.a = 1;
		bracket.b = 0;
	}
	write_out(folder, bracket);
	assume_test(folder, scope, true);
	return block.middle;
}

static size_t fold_end_loop(Folder *folder, Instruction bracket, Block block)
{
	Scope scope = LAST(folder->scopes);

	if (scope.kept && scope.counted) {
		write_like(folder, &bracket, OP_ADD, scope.counter, scope.counter, UINT8_MAX);
		write_out(folder, bracket);
		learn(&folder->facts, scope.trips.variable,
		      between(scope.trips.final, scope.trips.final));
	} else if (scope.kept) {
		write_out(folder, bracket);
		undo_facts(&folder->facts, scope.trail_mark);
		assume_test(folder, &scope, false);
	}
	/* A test runs once more than the body, and may leave its result in a variable. */
	if (scope.counted && block.middle > block.open + 1)
		fold_arithmetic(folder,
		                (Instruction){OP_COPY, folder->program->code.items[block.middle].a,
		                              .at = bracket.at, .call = bracket.call});
	leave_scope(folder);
	bool endless = scope.kept && !scope.counted && scope.test.op == OP_COPY;
	return endless && !folder->scopes.count ? folder->program->code.count : block.close;
}

void fold(Program *program)
{
	static size_t (*const brackets[])(Folder *, Instruction, Block) = {
	    [OP_IF] = fold_if,
	    [OP_IF_EQUAL] = fold_if,
	    [OP_ELSE] = fold_else,
	    [OP_END_IF] = fold_end_if,
	    [OP_LOOP] = fold_loop,
	    [OP_WHILE] = fold_while,
	    [OP_END_LOOP] = fold_end_loop,
	};
	Folder folder = {.program = program};

	RESERVE(folder.pool, 1);
	for (size_t at = 0; at < program->code.count; at++) {
		Instruction instruction = program->code.items[at];

		instruction.a = resolve(&folder, instruction.a);
		instruction.b = resolve(&folder, instruction.b);
		if (is_bracket(instruction.op))
			at = brackets[instruction.op](&folder, instruction, block_at(program, at));
		else
			fold_plain(&folder, instruction);
		if (!folder.scopes.count)
			folder.facts.trail.count = 0;
	}
	release(program->pool.items);
	program->pool = folder.pool;
	replace_code(program, folder.code);
	release_facts(&folder.facts);
	release(folder.scopes.items);
}
