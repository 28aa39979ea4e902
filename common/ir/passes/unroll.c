/*
 * Speculative partial evaluation, for counters that are spread over several cells. Adding one to a
 * binary number takes a scan and a walk whose lengths differ from one iteration to the next, so no
 * two iterations are alike. But whenever the low digits are zero, the next iterations are always
 * the same. They are run here, once, and their result goes in front of the body as a leap. With
 * three digits:
 *
 *     while p[0] {                           while p[0] {
 *       while p[4]: p += 2                     if p[2], p[4], p[6] and p[8] are 0, and p[0] > 7 {
 *       p[4] = 2                       =>        p[4] = 1; p[6] = 1; p[8] = 1; p[0] -= 7
 *       while p[4] { p[4] -= 1; p -= 2 }       }
 *       p[2] -= 1; p += 2                      (the body as it was)
 *     }                                      }
 *
 * Precondition: these iterations have no input or output, each ends where it began, and only the
 * loop's own test looks at the loop's cell. Every other cell that is read is guarded to be zero.
 */
#include "common/ir/analysis/dry_run.h"
#include "common/ir/passes/rewrite.h"

enum { MOST_GUARDS = 16, MOST_STEPS = 2000, FEWEST_ITERATIONS = 15, MOST_ITERATIONS = 128 };

/*
 * Leaves in `best` the tape just before the last iteration that read another cell: the carry into a
 * new digit, which comes each time that the number of iterations doubles. Returns the iterations
 * until then.
 */
static uint32_t run_iterations(DryRun *run, BlankTape *best)
{
	const BlankTape *tape = &run->tape;
	uint32_t step = 0, best_iterations = 0;

	for (uint32_t iterations = 0;
	     iterations < MOST_ITERATIONS && iterations <= 2 * best_iterations + 1; iterations++) {
		BlankTape before = *tape;

		if (!dry_run_iteration(run))
			break;
		if (tape->read_count > before.read_count) {
			*best = before;
			best_iterations = iterations;
		}
		step = iterations ? step : tape->values[OWN_CELL];
		if (tape->read_count > MOST_GUARDS || tape->is_settled[OWN_CELL] ||
		    (step > 1 && step != run->mask) ||
		    tape->values[OWN_CELL] != ((iterations + 1) * step & run->mask))
			break;
	}
	return best_iterations;
}

/* Opens a block that runs if the loop's cell, which counts up or down, outlasts the iterations. */
static bool guard_iterations(BlockRewriter *rewriter, const Op *loop, uint32_t count,
                             bool counts_up)
{
	Algebra *algebra = &rewriter->algebra;
	Sum iterations = sum_constant(algebra, count);
	Sum left = sum_scale(algebra, counts_up ? UINT32_MAX : 1, sum_cell(algebra, loop->target));
	Sum allowed =
	    sum_apply(algebra, OP_MINIMUM, sum_plus(algebra, left, UINT32_MAX), iterations);

	return effect_emit_test(algebra, sum_subtract(algebra, allowed, iterations),
	                        (Op){.kind = OP_UNLESS, .origin = loop->origin}, &rewriter->fresh);
}

static void put(BlockRewriter *rewriter, OpKind kind, int32_t index, uint32_t constant)
{
	const Op *loop = &rewriter->ops.items[rewriter->open];

	PUSH(rewriter->fresh, (Op){.kind = (uint8_t)kind,
	                           .target = loop->target + index - OWN_CELL,
	                           .constant = constant,
	                           .origin = loop->origin});
}

static bool emit_leap(BlockRewriter *rewriter, const BlankTape *tape, uint32_t iterations)
{
	uint32_t counted = tape->values[OWN_CELL];
	bool was_zero[BLANK_CELLS] = {false};

	for (uint32_t i = 0; i < tape->read_count; i++) {
		put(rewriter, OP_UNLESS, tape->read[i], 0);
		was_zero[tape->read[i]] = true;
	}
	if (counted && !guard_iterations(rewriter, &rewriter->ops.items[rewriter->open], iterations,
	                                 counted == iterations))
		return false;
	for (int32_t i = 0; i < BLANK_CELLS; i++)
		if (tape->values[i] || (tape->is_settled[i] && !was_zero[i]))
			put(rewriter, tape->is_settled[i] ? OP_SET : OP_ADD, i, tape->values[i]);
	for (size_t side = 0; side < COUNT_OF(tape->footprints); side++)
		if (tape->footprints[side])
			PUSH(rewriter->fresh, (Op){.kind = OP_SET,
			                           .target = tape->footprints[side],
			                           .constant = ROUGH_FOOTPRINT});
	for (uint32_t guards = tape->read_count + (counted != 0); guards; guards--)
		put(rewriter, OP_END_IF, OWN_CELL, 0);
	return true;
}

bool rule_unroll(BlockRewriter *rewriter)
{
	size_t steps = MIN(rewriter->budget, MOST_STEPS);
	BlankTape best;
	DryRun run;

	dry_run_start(&run, rewriter->ops.items, rewriter->open, rewriter->mask, steps);
	uint32_t iterations = run_iterations(&run, &best);
	rewriter->budget -= steps - run.steps_left;
	/* A loop that only lays a trail needs a guard for each iteration, and gains nothing. */
	if (iterations < FEWEST_ITERATIONS || iterations < 2 * best.read_count)
		return false;
	PUSH(rewriter->fresh, *run.loop);
	if (!emit_leap(rewriter, &best, iterations))
		return false;
	end_leap(rewriter);
	return true;
}
