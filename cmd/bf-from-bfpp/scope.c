/*
 * A variable is in force while its frame is the current one, so an unstable loop loses every name
 * by starting a new frame, and `assume stable` brings them back by returning to the old one. The
 * frame that the block ends in is then joined to the old one, as in union-find, so names declared
 * there stay usable. A name that is overwritten meanwhile is saved by the one promise that needs
 * it. No step depends on the number of variables.
 */
#include "cmd/bf-from-bfpp/scope.h"

void scope_reset(Scope *scope)
{
	scope->variables.count = scope->frames.count = scope->frame = 0;
	scope->cursor = (Location){0};
	PUSH(scope->frames, (Frame){.used = true});
}

size_t scope_add_slots(Scope *scope, size_t count)
{
	size_t first = scope->variables.count;

	RESERVE(scope->variables, count);
	while (count--)
		scope->variables.items[scope->variables.count++] = (Variable){0};
	return first;
}

/* Restates a variable in terms of the frame that its own has become part of. */
static void settle(Scope *scope, Variable *variable)
{
	for (Frame *frame;
	     (frame = &scope->frames.items[variable->frame])->parent != variable->frame;) {
		const Frame *parent = &scope->frames.items[frame->parent];

		if (parent->parent != frame->parent) {
			frame->shift += parent->shift;
			frame->parameter = parent->parameter;
			frame->parent = parent->parent;
		}
		variable->location.cell += frame->shift;
		variable->location.parameter = frame->parameter;
		variable->frame = frame->parent;
	}
}

static Variable *overwrite(Scope *scope, size_t index)
{
	Variable *variable = &scope->variables.items[index];

	if (variable->member && !variable->undeclared_by) {
		settle(scope, variable);
		Promise *promise = scope->frames.items[variable->frame].promise;
		if (promise && variable->time < promise->time)
			PUSH(promise->hidden, (Hidden){index, *variable});
	}
	return variable;
}

void scope_declare(Scope *scope, size_t index, const Member *member, Location location)
{
	*overwrite(scope, index) =
	    (Variable){member, NULL, location, scope_frame(scope), scope->time};
}

void scope_undeclare(Scope *scope, size_t index, const Member *mention)
{
	overwrite(scope, index)->undeclared_by = mention;
}

const Variable *scope_find(Scope *scope, size_t index)
{
	Variable *variable = &scope->variables.items[index];

	if (!variable->member || variable->undeclared_by)
		return NULL;
	settle(scope, variable);
	return variable->frame == scope->frame ? variable : NULL;
}

uint32_t scope_frame(Scope *scope)
{
	scope->frames.items[scope->frame].used = true;
	return scope->frame;
}

void scope_lose(Scope *scope, Loss loss)
{
	Frame *frame = &scope->frames.items[scope->frame];

	scope->cursor = (Location){0};
	if (!frame->used) {
		frame->began = loss;
		return;
	}
	frame->ended = loss;
	scope->frame = (uint32_t)scope->frames.count;
	PUSH(scope->frames, (Frame){loss, .parent = scope->frame});
}

void scope_return(Scope *scope, uint32_t frame, Location cursor)
{
	Frame *current = &scope->frames.items[scope->frame];

	if (!current->used && scope->frame + 1 == scope->frames.count) {
		scope->frames.count--;
	} else if (scope->frame != frame) {
		current->parent = frame;
		current->parameter = cursor.parameter;
		current->shift = cursor.cell - scope->cursor.cell;
	}
	scope->frame = frame;
	scope->cursor = cursor;
}

void scope_promise(Scope *scope, Promise *promise)
{
	Frame *frame = &scope->frames.items[scope_frame(scope)];

	*promise = (Promise){frame->promise, scope->frame, scope->cursor, .time = ++scope->time};
	frame->promise = promise;
}

void scope_keep_promise(Scope *scope, Promise *promise)
{
	scope_return(scope, promise->frame, promise->cursor);
	scope->frames.items[promise->frame].promise = promise->outer;
	for (size_t i = 0; i < promise->hidden.count; i++)
		scope->variables.items[promise->hidden.items[i].index] =
		    promise->hidden.items[i].variable;
	release(promise->hidden.items);
}
