/*
 * Notes for debuggers. Observed variables never move, so their scopes are described once. Others
 * move, and die when their last use has taken them, so before each note those that have changed
 * get a new entry, which hides their old one.
 */
#include "cmd/bf-gen/generate/generator.h"

typedef struct {
	Operand variable;
	bool was_held;
} HeldChange;

typedef struct {
	bool held, is_stale;
	bool is_described;
	Spot described; /* NOWHERE for "not held" */
} TrackedSymbol;

struct DebugTracker {
	Generator *generator;
	uint32_t *symbols;      /* by operand */
	TrackedSymbol *tracked; /* by symbol */
	ARRAY(HeldChange) trail;
	ARRAY(uint32_t) stale;
	Map newest; /* from a name's address to the last symbol that has it */
	uint32_t declared;
};

static void describe(Generator *generator, const DebugSymbol *symbol, DebugScope outer, bool held)
{
	DraftVariable drafted = {
	    .variable = {.name = symbol->name, .outer = outer, .declaration = symbol->declaration}};
	DebugVariable *variable = &drafted.variable;
	bool characters = symbol->display == SHOW_CHARACTERS;

	variable->bytes = held && symbol->type.bytes <= MAX_VALUE_BYTES ? symbol->type.bytes : 0;
	variable->is_shared =
	    variable->bytes && variable_of(generator->module, symbol->variable)->shared;
	variable->format = symbol->type.is_signed ? FORMAT_SIGNED
	                   : characters           ? FORMAT_CHAR
	                                          : FORMAT_UNSIGNED;
	for (uint32_t i = 0; i < variable->bytes; i++)
		drafted.cells[i] = symbol->columns ? item_at(generator->draft,
		                                             *home_of(generator, symbol->variable),
		                                             (int)(symbol->column + i))
		                                   : *home_of(generator, symbol->variable + i);
	if (symbol->columns) {
		bool grid = symbol->rows > 1 || symbol->display == SHOW_GRID;
		int64_t stride = table_of(generator->module, symbol->variable)
		                     ? cell_of(generator->draft, drafted.cells[0])->stride
		                     : 2 * symbol->type.bytes;

		variable->counts[0] = symbol->rows;
		variable->strides[0] = stride * symbol->columns;
		variable->counts[grid] = symbol->columns;
		variable->strides[grid] = stride;
		variable->format = symbol->length ? FORMAT_TEXT
		                   : characters   ? FORMAT_STRING
		                                  : variable->format;
		drafted.length = symbol->length ? *home_of(generator, symbol->length) : NOWHERE;
	}
	PUSH(generator->draft->variables, drafted);
}

DebugTracker *start_tracking(Generator *generator)
{
	const Module *module = generator->module;
	DebugTracker *tracker = NEW(DebugTracker);

	tracker->generator = generator;
	tracker->symbols = allocate(module->variables.count, sizeof *tracker->symbols);
	tracker->tracked = allocate(module->symbols.count, sizeof *tracker->tracked);
	for (uint32_t i = 1; i < module->symbols.count; i++) {
		const DebugSymbol *symbol = &module->symbols.items[i];

		if (module->kept.variables)
			describe(generator, symbol, symbol->outer, symbol->variable);
		else if (module->kept.statements && symbol->variable)
			tracker->symbols[symbol->variable] = i;
	}
	return tracker;
}

static void make_stale(DebugTracker *tracker, uint32_t symbol)
{
	if (!tracker->tracked[symbol].is_stale)
		PUSH(tracker->stale, symbol);
	tracker->tracked[symbol].is_stale = true;
}

/* Call it for any variable that may have moved, too. */
void set_held(DebugTracker *tracker, Operand variable, bool held)
{
	uint32_t symbol = is_variable(variable) ? tracker->symbols[variable] : 0;

	if (!symbol || tracker->generator->liveness.lives[variable].pinned)
		return;
	PUSH(tracker->trail, (HeldChange){variable, tracker->tracked[symbol].held});
	tracker->tracked[symbol].held = held;
	make_stale(tracker, symbol);
}

size_t held_mark(const DebugTracker *tracker)
{
	return tracker->trail.count;
}

void undo_held(DebugTracker *tracker, size_t mark)
{
	while (tracker->trail.count > mark) {
		HeldChange change = POP(tracker->trail);

		tracker->tracked[tracker->symbols[change.variable]].held = change.was_held;
		make_stale(tracker, tracker->symbols[change.variable]);
	}
}

static uint32_t *newest_named(DebugTracker *tracker, uint32_t symbol)
{
	return map_slot(&tracker->newest,
	                (uintptr_t)tracker->generator->module->symbols.items[symbol].name);
}

static DebugScope update_scope(DebugTracker *tracker, uint32_t declared)
{
	Generator *generator = tracker->generator;

	while (tracker->declared < declared) {
		tracker->declared++;
		*newest_named(tracker, tracker->declared) = tracker->declared;
		make_stale(tracker, tracker->declared);
	}
	for (size_t i = 0; i < tracker->stale.count; i++) {
		uint32_t number = tracker->stale.items[i];
		const DebugSymbol *symbol = &generator->module->symbols.items[number];
		TrackedSymbol *tracked = &tracker->tracked[number];
		Spot spot = tracked->held ? generator->homes[symbol->variable].spot : NOWHERE;

		tracked->is_stale = false;
		if (*newest_named(tracker, number) != number ||
		    (tracked->is_described && tracked->described.cell == spot.cell))
			continue;
		tracked->is_described = true;
		tracked->described = spot;
		describe(generator, symbol, (DebugScope)generator->draft->variables.count,
		         spot.cell);
	}
	tracker->stale.count = 0;
	return (DebugScope)generator->draft->variables.count;
}

void generate_note(Generator *generator, const Instruction *note)
{
	const Module *module = generator->module;
	Draft *draft = generator->draft;
	DebugPoint point = {(NoteKind)note->note_kind, .scope = 0};

	if (module->kept.variables)
		point.scope = (DebugScope)note->symbol;
	else if (module->kept.statements)
		point.scope = update_scope(generator->tracker, (uint32_t)note->symbol);
	if (note_has_text(point.kind))
		point.text = arena_copy(&module->output->arena,
		                        module->pool.items + note->bytes.start, note->bytes.length);
	come_home(draft);
	Mark mark = LAST(draft->marks);
	mark.at = (Offset)draft->commands.count;
	PUSH(draft->notes, (DraftNote){mark, (uint32_t)draft->gaps.count, point, draft->pointer});
}

void release_tracker(DebugTracker *tracker)
{
	release(tracker->symbols);
	release(tracker->tracked);
	release(tracker->trail.items);
	release(tracker->stale.items);
	map_release(&tracker->newest);
	release(tracker);
}
