/*
 * Inlines calls and replaces names by moves, in a walk over the tree that tracks the cursor:
 *
 *     def f(x) at x { + }  declare (a, b, c) at a  run f(c) to b -   becomes   >>+<-
 *
 * The same walk checks a function where it is defined, with its parameters in adjacent cells. It
 * then emits nothing, and uses each callee's summary (where it leaves the cursor) instead of
 * inlining it, so checking is linear however deep calls go. Real arguments may lie anywhere, so
 * whether a loop is stable is checked again in every call.
 */
#include "cmd/bf-from-bfpp/expand/expand.h"

#include "cmd/bf-from-bfpp/expand/debug.h"
#include "cmd/bf-from-bfpp/expand/explain.h"
#include "cmd/bf-from-bfpp/expand/statements.h"

/* Some may lie in loops that are dropped, so more are taken than are shown. */
enum { MAX_SNAPSHOTS = 1000 };
enum { FREE_STEPS = MAX_IDLE_STEPS / 2, STEPS_PER_BYTE = 16 };

static BfppOp command_op(char command, int64_t times)
{
	BfppOpKind kind = command == '.'                     ? OP_PRINT
	                  : command == ','                   ? OP_READ
	                  : command == '+' || command == '-' ? OP_ADD
	                                                     : OP_MOVE;

	return (BfppOp){kind, .amount = command == '-' || command == '<' ? -times : times};
}

/* Emits each command `times` times, and returns how far that moves, with `distance` so far. */
static int64_t emit_stretch(Activation *here, Span span, int64_t times, int64_t distance)
{
	const char *text = here->expander->program->diag->source->text.items;

	spend(here, span.length, span);
	for (Offset at = span.start, end; at < span_end(span); at = end) {
		for (end = at + 1; end < span_end(span) && text[end] == text[at];)
			end++;
		if (!is_command(text[at]))
			continue;
		BfppOp op = command_op(text[at], (end - at) * times);
		mark_statement(here, at, false, distance);
		distance += op.kind == OP_MOVE ? op.amount : 0;
		emit(here, at, op);
	}
	return distance;
}

static void expand_commands(Activation *here, const BfppNode *node)
{
	int64_t distance = 0;

	if (node->times && (node->span.length == 1 || is_checking(here)))
		distance = emit_stretch(here, node->span, node->times, 0);
	else
		for (uint32_t iteration = 0; iteration < node->times; iteration++)
			distance = emit_stretch(here, node->span, 1, distance);
	here->scope->cursor = shifted(here, here->scope->cursor, distance, node->span);
}

static void declare_members(Activation *here, const AnchoredMembers *layout, Location anchor,
                            Span span)
{
	spend(here, layout->members.count, span);
	here->marks->scope_is_stale = true;
	anchor.vague |= layout->broken;
	here->expander->mistakes += layout->broken;
	for (uint32_t i = 0; i < layout->members.count; i++) {
		const Member *member = &layout->members.items[i];

		scope_declare(here->scope, here->first_slot + member->slot, member,
		              shifted(here, anchor, member->offset - layout->anchor_offset, span));
	}
}

static void expand_declare(Activation *here, const BfppNode *node)
{
	Location anchor = here->scope->cursor;

	if (node->layout->target.count && !locate_cell(here, &node->layout->target, &anchor)) {
		here->expander->mistakes++;
		anchor.vague = true;
	}
	declare_members(here, node->layout, anchor, node->span);
}

static void expand_undeclare(Activation *here, const BfppNode *node)
{
	spend(here, node->undeclared.count, node->span);
	here->marks->scope_is_stale = true;
	for (uint32_t i = 0; i < node->undeclared.count; i++) {
		const Member *mention = &node->undeclared.items[i];

		if (scope_find(here->scope, here->first_slot + mention->slot))
			scope_undeclare(here->scope, here->first_slot + mention->slot, mention);
		else
			explain_missing(here, mention->word, mention->slot);
	}
}

static void expand_to(Activation *here, const BfppNode *node)
{
	Location location;

	if (!locate_cell(here, node->path, &location)) {
		give_up(here, node->span);
		return;
	}
	if (location.vague)
		give_up(here, node->span);
	move_to(here, location, node->span);
}

static void expand_loop_body(Activation *here, const BfppNode *loop)
{
	here->marks->starts_loop = true;
	expand_statements(here, loop->body);
	here->marks->starts_loop = false;
}

static void expand_loop(Activation *here, const BfppNode *node)
{
	Scope *scope = here->scope;
	uint32_t region = scope_region(scope);
	Location start = scope->cursor;

	emit(here, node->span.start, (BfppOp){OP_OPEN, .use = node->use});
	expand_loop_body(here, node);
	if (scope->region != region ||
	    (scope->cursor.cell != start.cell && !scope->cursor.vague && !start.vague)) {
		explain_unstable(here, node->span, region, start);
		give_up(here, node->span);
	}
	emit(here, span_end(node->span) - 1, (BfppOp){.kind = OP_CLOSE});
	scope_return(scope, region, start);
}

static void expand_unstable_loop(Activation *here, const BfppNode *node)
{
	CursorLoss loss = {node->span, here->outermost_call};

	emit(here, node->span.start, (BfppOp){OP_OPEN, .use = node->use});
	emit(here, node->span.start, (BfppOp){.kind = OP_FORGET});
	lose_cursor(here, loss);
	expand_loop_body(here, node);
	emit(here, span_end(node->span) - 1, (BfppOp){.kind = OP_CLOSE});
	lose_cursor(here, loss);
}

static void expand_assume_stable(Activation *here, const BfppNode *node)
{
	StableBlock stable;

	scope_enter_stable(here->scope, &stable);
	expand_statements(here, node->body);
	scope_leave_stable(here->scope, &stable);
	here->marks->scope_is_stale = true;
	emit(here, node->span.start, (BfppOp){.kind = OP_FORGET});
}

static void expand_debug(Activation *here, const BfppNode *node)
{
	BfppOp op = {.kind = OP_DEBUG};

	if (!is_checking(here) && here->expander->snapshots++ < MAX_SNAPSHOTS)
		op.snapshot = take_snapshot(here, node->span);
	emit(here, node->span.start, op);
}

static void expand_group(Activation *here, const BfppNode *node)
{
	expand_statements(here, node->body);
}

/* Whether the node has code of its own, and not only what it holds. */
static bool makes_code(const BfppNode *node)
{
	return node->kind == NODE_LOOP || node->kind == NODE_UNSTABLE_LOOP ||
	       node->kind == NODE_TO || node->kind == NODE_RUN || node->kind == NODE_DEBUG;
}

static void expand_node(Activation *here, const BfppNode *node)
{
	static void (*const expanders[])(Activation *, const BfppNode *) = {
	    [NODE_GROUP] = expand_group,
	    [NODE_INCLUDE] = expand_group,
	    [NODE_LOOP] = expand_loop,
	    [NODE_UNSTABLE_LOOP] = expand_unstable_loop,
	    [NODE_ASSUME_STABLE] = expand_assume_stable,
	    [NODE_DECLARE] = expand_declare,
	    [NODE_UNDECLARE] = expand_undeclare,
	    [NODE_TO] = expand_to,
	    [NODE_RUN] = expand_run,
	    [NODE_DEBUG] = expand_debug,
	};

	spend(here, 1, node->span);
	if (node->kind == NODE_COMMANDS)
		expand_commands(here, node);
	else if (expanders[node->kind])
		for (uint32_t iteration = 0; iteration < node->times; iteration++) {
			spend(here, iteration > 0, node->span);
			if (makes_code(node))
				mark_statement(here, node->span.start,
				               node->kind == NODE_RUN || node->kind == NODE_DEBUG,
				               0);
			expanders[node->kind](here, node);
		}
}

void expand_statements(Activation *here, const BfppNode *node)
{
	if (node)
		check_nesting(&here->expander->program->stack, 0, "blocks and calls", node->span,
		              calls_of(here));
	for (; node; node = node->next)
		expand_node(here, node);
}

void expander_start(BfppExpander *expander, BfppProgram *program, BfppGenerator *generator)
{
	const Buffer *code = &generator->writer.output->text;

	*expander =
	    (BfppExpander){program, generator,
	                   .budget = {program->diag, FREE_STEPS, STEPS_PER_BYTE, .code = code}};
	scope_reset(&expander->running);
	scope_add_slots(&expander->running, program->slots.count);
}

static Activation top_level(BfppExpander *expander)
{
	return (Activation){expander, &expander->running, .slots = &expander->program->slots,
	                    .marks = &expander->top_marks};
}

void expand_statement(BfppExpander *expander, const BfppNode *node)
{
	Activation top = top_level(expander);

	expand_node(&top, node);
}

void expand_end(BfppExpander *expander)
{
	Activation top = top_level(expander);
	const BfppNode *last = expander->program->statements;

	while (last && last->next)
		last = last->next;
	if (last)
		mark_end(&top, span_end(last->span) - 1);
}

bool check_function(BfppExpander *expander, Function *function)
{
	Scope *scope = &expander->checking;
	Activation here = {expander, scope, function, .slots = &function->slots,
	                   .marks = &(BodyMarks){0}};
	const AnchoredMembers *layout = &function->parameters;
	const Member *members = layout->members.items;
	size_t mistakes = expander->mistakes;

	scope_reset(scope);
	scope_add_slots(scope, function->slots.count);
	for (uint32_t i = layout->members.count; i--;)
		scope_declare(scope, members[i].slot, &members[i],
		              (Location){members[i].offset, i, layout->broken});
	scope->cursor = (Location){layout->anchor_offset, layout->anchor_member, layout->broken};
	expand_statements(&here, function->body);
	if (layout->broken || expander->mistakes != mistakes)
		return false;
	Location end = scope->cursor;
	function->exit = (FunctionExit){scope->regions.items[scope->region].began.loop,
	                                end.parameter, end.cell - members[end.parameter].offset};
	return true;
}
