/* What a piece of code does to the tape: a formula for each slot that it writes. */
#ifndef IR_ANALYSIS_EFFECT_H
#define IR_ANALYSIS_EFFECT_H

#include "common/ir/analysis/algebra.h"

enum { MAX_FORMULAS = 40 };

typedef struct {
	Slot slot;
	Offset origin;
	Sum value;
} SlotFormula;

/* Only the first `count` formulas need be set. A cell without one keeps its value. */
typedef struct {
	uint32_t count;
	SlotFormula formulas[MAX_FORMULAS];
} Effect;

void effect_copy(Effect *to, const Effect *from);
const SlotFormula *effect_find(const Effect *effect, Slot slot);
Sum effect_get(Algebra *algebra, const Effect *effect, Slot slot);
void effect_set(Algebra *algebra, Effect *effect, SlotFormula formula);
/* Drops temporaries, and cells that end as they began. */
void effect_prune(const Algebra *algebra, Effect *effect);
/* The atoms of the cells that a pruned effect changes. */
AtomSet effect_changes(Algebra *algebra, const Effect *effect);

/* Extends the effect by an arithmetic operation, whose cells lie `shift` further right. */
void effect_step(Algebra *algebra, Effect *effect, const Op *op, int32_t shift);
/* Extends it by ops[first] to ops[end - 1]. False unless all are arithmetic or linked `if`s. */
bool effect_run(Algebra *algebra, Effect *effect, const Op *ops, size_t first, size_t end);

/* The value of a formula once `before` has happened. */
Sum effect_substitute(Algebra *algebra, const Effect *before, Sum sum);
/* Extends `effect` by `next`. */
void effect_then(Algebra *algebra, Effect *effect, const Effect *next);

/* The loop-invariant formulas of a pruned effect: repeating it sets the same values again. */
void effect_settled(Algebra *algebra, const Effect *effect, Effect *settled);
/* What is left of `step` to do when the cells of `settled` hold those values before and after. */
void effect_given(Algebra *algebra, const Effect *settled, const Effect *step, Effect *rest);
/* How much one `step` adds to a formula. */
Sum effect_growth(Algebra *algebra, const Effect *step, Sum sum);
/* Extends `effect` by `times` iterations of a pruned `step`. False if there is no closed form. */
bool effect_repeat(Algebra *algebra, Effect *effect, const Effect *step, Sum times);

/* Appends operations that have a pruned effect. False if the temporaries run out part way. */
bool effect_emit(Algebra *algebra, const Effect *effect, Ops *ops);
/* Appends an OP_IF or OP_UNLESS on a formula. False as above. */
bool effect_emit_test(Algebra *algebra, Sum test, Op branch, Ops *ops);

#endif
