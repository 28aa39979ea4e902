/*
 * Only numbers are saved around a recursive call. An array goes onto the same stack by a routine
 * that itself recurses, once for each item, and makes the real call at its deepest:
 *
 *	k = length;  through()
 *	through() { if k { k -= 1;  v = a[k];  through();  a[k] = v;  k += 1 }
 *	            else { call;  k = 0 } }
 */
#include "cmd/bf-gen/analysis/call_graph.h"
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/build/builder.h"

/* A variable, and the one that holds its count of items, or its old value, during a call. */
typedef struct {
	Operand variable, helper;
} Spill;

typedef struct {
	ModuleBuilder *builder;
	DefUse def_use;
	Emitter inserted;
	ARRAY(Operand) owned; /* by the function at hand: its arrays, and all that it preserves */
	ARRAY(Spill) arrays, numbers;
} Spiller;

static bool is_mailbox_of_kind(const Module *module, Operand operand, VariableKind kind)
{
	return is_variable(operand) && variable_of(module, operand)->kind == kind;
}

size_t last_of_call(const Module *module, size_t call)
{
	while (is_mailbox_of_kind(module, module->code.items[call + 1].a, KIND_RESULT))
		call++;
	return call;
}

void gen_preserve(ModuleBuilder *builder, Operand variable)
{
	Declaration declaration = *declaration_of(builder, variable);
	Operand length =
	    declaration.table ? text_table_of(builder, variable)->lengths : declaration.length;

	if (declaration.table && !length)
		return;
	PUSH(builder->signatures.items[builder->function].preserved, variable);
	if (length)
		PUSH(builder->signatures.items[builder->function].preserved, length);
}

/* Going by the order of the code: its declaration has run, and something names it afterwards. */
static bool may_be_needed(const Spiller *spiller, Operand operand, size_t call)
{
	const Module *module = &spiller->builder->module;
	const Variable *variable = variable_of(module, operand);
	Mentions mentions = mentions_of(&spiller->def_use, operand);
	size_t from = call;

	if (variable->shared)
		return true;
	if (!mentions.count || mentions.at[0] > call)
		return false;
	for (size_t at = module->code.items[call].stretch; at > mentions.at[0];
	     at = module->code.items[at].stretch)
		if (block_kind(module, at) == OP_LOOP && block_at(module, at).open > mentions.at[0])
			from = block_at(module, at).open;
	return variable->observed || mentions.at[mentions.count - 1] > from;
}

/* Opens the routine for one array, up to where its deepest activation goes on. */
static FunctionId open_through(ModuleBuilder *builder, Spill spill)
{
	Emitter *emitter = &builder->emitter;
	FunctionId through = gen_declaration(builder, NULL, (NumberType){0, false}, NULL, 0);

	gen_function(builder, through, NULL);
	gen_if(builder, spill.helper);
	emit(emitter, OP_SUBTRACT, spill.helper, spill.helper, 1);
	Operand item = gen_item(builder, spill.variable, spill.helper);
	gen_call(builder, through, NULL);
	gen_store_item(builder, spill.variable, spill.helper, item);
	emit(emitter, OP_ADD, spill.helper, spill.helper, 1);
	gen_else(builder);
	return through;
}

/* The mailboxes are now filled and emptied by a routine, so the caller uses these in their place.
 */
static Operand stand_in(Module *module, Operand mailbox)
{
	return new_variable(module, KIND_DECLARED, variable_of(module, mailbox)->type);
}

static void call_through_routines(Spiller *spiller, size_t first, size_t call, size_t last)
{
	ModuleBuilder *builder = spiller->builder;
	Module *module = &builder->module;
	Instruction *code = module->code.items;
	FunctionId next = 0;

	builder->emitter.place = code[call].place;
	for (size_t i = 0; i < spiller->arrays.count; i++) {
		FunctionId through = open_through(builder, spiller->arrays.items[i]);

		if (next)
			gen_call(builder, next, NULL);
		for (size_t at = first; !next && at <= last; at++) {
			Instruction moved = code[at];

			if (at < call)
				moved.a = code[at].to = stand_in(module, moved.to);
			if (at > call)
				moved.to = code[at].a = stand_in(module, moved.a);
			emit(&builder->emitter, moved.op, moved.to, moved.a, 0)->function =
			    moved.function;
		}
		gen_store(builder, spiller->arrays.items[i].helper, 0);
		gen_end(builder);
		gen_end_function(builder);
		next = through;
	}
	if (next)
		code[call].function = (int32_t)next;
}

static void spill_around(Spiller *spiller, size_t call)
{
	ModuleBuilder *builder = spiller->builder;
	Module *module = &builder->module;
	size_t first = call, last = last_of_call(module, call);

	while (is_mailbox_of_kind(module, module->code.items[first - 1].to, KIND_PARAMETER))
		first--;
	spiller->arrays.count = spiller->numbers.count = 0;
	emit_before(&spiller->inserted, first);
	for (size_t i = 0; i < spiller->owned.count; i++) {
		Operand variable = spiller->owned.items[i];
		uint32_t items = variable_of(module, variable)->length;

		if (!items) {
			PUSH(spiller->numbers, (Spill){variable, emit_value(&spiller->inserted,
			                                                    OP_COPY, variable, 0)});
		} else if (may_be_needed(spiller, variable, call)) {
			Operand length = declaration_of(builder, variable)->length;
			Operand helper = new_bounded(module, KIND_DECLARED, between(0, items));

			emit(&spiller->inserted, OP_COPY, helper,
			     length ? length : count_operand(builder, items), 0);
			PUSH(spiller->arrays, (Spill){variable, helper});
		}
	}
	call_through_routines(spiller, first, call, last);
	emit_after(&spiller->inserted, last);
	for (size_t i = 0; i < spiller->numbers.count; i++)
		emit(&spiller->inserted, OP_COPY, spiller->numbers.items[i].variable,
		     spiller->numbers.items[i].helper, 0);
}

static void find_owned(Spiller *spiller, FunctionId function, Block body)
{
	const Module *module = &spiller->builder->module;
	const Signature *signature = &spiller->builder->signatures.items[function];
	Map listed = {0};

	spiller->owned.count = 0;
	for (size_t i = 0; i < signature->preserved.count; i++)
		if (!(*map_slot(&listed, signature->preserved.items[i]))++)
			PUSH(spiller->owned, signature->preserved.items[i]);
	for (size_t at = body.open; at < body.close; at++) {
		Operand set = module->code.items[at].to;

		if (variable_of(module, set)->is_array && !variable_of(module, set)->shared &&
		    !(*map_slot(&listed, set))++)
			PUSH(spiller->owned, set);
	}
	map_release(&listed);
}

void spill_in_recursion(ModuleBuilder *builder)
{
	Module *module = &builder->module;
	CallGraph graph = find_call_graph(module);
	Spiller spiller = {builder, find_def_use(module), .inserted = {.module = module}};

	for (size_t i = 0; i < graph.order.count; i++) {
		CallNode node = graph.nodes[graph.order.items[i]];

		if (!node.recursive)
			continue;
		find_owned(&spiller, graph.order.items[i], node.body);
		for (size_t at = node.body.open; at < node.body.close; at++)
			if (module->code.items[at].op == OP_CALL &&
			    graph.nodes[module->code.items[at].function].component ==
			        node.component)
				spill_around(&spiller, at);
	}
	emit_after(&spiller.inserted, module->code.count - 1);
	for (size_t at = 0; at < builder->finished.count; at++)
		emit_again(&spiller.inserted, builder->finished.items[at]);
	release_def_use(&spiller.def_use);
	insert_emitted(&spiller.inserted);
	release(spiller.owned.items);
	release(spiller.arrays.items);
	release(spiller.numbers.items);
	release_call_graph(&graph);
}
