/*
 * Constant propagation by abstract interpretation: runs the program forwards from a zeroed tape,
 * with sets in place of values. After ",[>+<[-]]" the first cell is {0} and the second {0, 1}.
 *
 * A transfer loop is taken in one step, since its effect is a multiple of its body. A read gives
 * any value, which covers every rule for the end of input. A loop that never ends is treated as if
 * it did.
 */
#include "cmd/bf-opt/analysis/known_values.h"

#include "cmd/bf-opt/analysis/dataflow.h"

typedef struct {
	const CellProgram *program;
	ValueDetail detail;
	KnownValues *known;
	Dataflow flow;
} ValueAnalysis;

static ValueSet record_known(ValueAnalysis *analysis, size_t at)
{
	int32_t cell = analysis->program->ops.items[at].cell;
	AbstractTape *tape = &analysis->flow.now;

	if (cell < tape->leftmost)
		tape->leftmost = cell;
	analysis->known[at] = (KnownValues){
	    abstract_get(tape, cell), tape->leftmost,
	    analysis->detail == NEARBY_ZEROS_TOO ? abstract_zeros_near(tape, cell) : 0};
	return analysis->known[at].values;
}

/* Says that nothing is known inside the loop at `open`, and returns where it closes. */
static size_t pass_over(ValueAnalysis *analysis, size_t open)
{
	const CellOp *ops = analysis->program->ops.items;

	for (size_t at = open + 1; at <= ops[open].partner; at++)
		analysis->known[at] = (KnownValues){SET_ANY, ops[at].cell, 0};
	return ops[open].partner;
}

static void add_targets(ValueAnalysis *analysis, size_t open, int64_t iterations)
{
	const CellProgram *program = analysis->program;
	const CellOp *ops = program->ops.items;
	AbstractTape *tape = &analysis->flow.now;

	for (size_t at = open + 1; at < ops[open].partner; at++) {
		int32_t cell = ops[at].cell;
		ValueSet sum = SET_ANY;

		if (cell == ops[open].cell)
			continue;
		if (iterations)
			sum = set_plus(abstract_get(tape, cell),
			               wrapped(program, iterations * ops[at].amount),
			               program->cell_bits);
		abstract_set(tape, cell, sum);
	}
}

static void visit_transfer(ValueAnalysis *analysis, size_t open, ValueSet counter)
{
	int32_t cell = analysis->program->ops.items[open].cell;
	AbstractTape *tape = &analysis->flow.now, skipped;

	if (!has_one_value(counter) || is_clear(analysis->program, open)) {
		add_targets(analysis, open, 0);
	} else {
		abstract_copy(&skipped, tape);
		add_targets(analysis, open,
		            transfer_iterations(analysis->program, open, set_value(counter)));
		if (may_be_zero(counter))
			abstract_join(tape, &skipped, cell);
	}
	abstract_set(tape, cell, SET_ZERO);
}

/* These two return the operation after which the analysis goes on. */
static size_t visit_open(ValueAnalysis *analysis, size_t at, ValueSet values)
{
	const CellOp *ops = analysis->program->ops.items;

	if (values == SET_ZERO) {
		abstract_shift(&analysis->flow.now, ops[ops[at].partner].cell - ops[at].cell);
		return pass_over(analysis, at);
	}
	if (ops[at].transfer) {
		visit_transfer(analysis, at, values);
		return pass_over(analysis, at);
	}
	dataflow_enter(&analysis->flow, at, without_zero(values));
	return at;
}

static size_t visit_close(ValueAnalysis *analysis, size_t at, ValueSet values)
{
	CellOp close = analysis->program->ops.items[at];

	if (close.once)
		analysis->known[at].values = SET_ZERO;
	else if (values != SET_ZERO && dataflow_repeat(&analysis->flow, at, without_zero(values)))
		return close.partner;
	dataflow_leave(&analysis->flow, at, may_be_zero(analysis->known[close.partner].values),
	               SET_ZERO);
	return at;
}

KnownValues *analyze_values(const CellProgram *program, ValueDetail detail)
{
	ValueAnalysis analysis = {program, detail,
	                          .known = allocate(program->ops.count + 1, sizeof(KnownValues))};

	dataflow_start(&analysis.flow, program);
	for (size_t at = 0; at < program->ops.count; at++) {
		CellOp op = program->ops.items[at];
		ValueSet values = record_known(&analysis, at);

		if (op.kind == OP_ADD)
			abstract_set(&analysis.flow.now, op.cell,
			             set_plus(values, op.amount, program->cell_bits));
		else if (op.kind == OP_READ)
			abstract_set(&analysis.flow.now, op.cell, SET_ANY);
		else if (op.kind == OP_OPEN)
			at = visit_open(&analysis, at, values);
		else if (op.kind == OP_CLOSE)
			at = visit_close(&analysis, at, values);
	}
	dataflow_release(&analysis.flow);
	return analysis.known;
}
