/*
 * Variables have addresses relative to a region: a stretch of the program in which the cursor's
 * position is known. An unstable loop starts a new region, which puts every variable out of reach.
 * `assume stable` returns to the old region, and merges the last one into it by weighted
 * union-find:
 *
 *     declare (a) at a           region 0: a at 0
 *     assume stable {
 *         unstable [>]           region 1: a is out of reach
 *         declare (b) at b >>    region 1: b at 0, the cursor at 2
 *     }                          region 0: a at 0, the cursor at 0, so b at -2
 *
 * A variable that is redeclared inside the block is saved by that block, and restored at its end.
 * No step takes time in proportion to the number of variables.
 */
#include "cmd/bf-from-bfpp/expand/scope.h"

void scope_reset(Scope *scope)
{
	scope->variables.count = scope->regions.count = scope->region = 0;
	scope->cursor = (Location){0};
	PUSH(scope->regions, (CursorRegion){.used = true});
}

size_t scope_add_slots(Scope *scope, size_t count)
{
	size_t first = scope->variables.count;

	RESERVE(scope->variables, count);
	while (count--)
		scope->variables.items[scope->variables.count++] = (BoundVariable){0};
	return first;
}

/* The find of union-find, with path halving: gives the variable an address in its root region. */
static void rebase(Scope *scope, BoundVariable *variable)
{
	for (CursorRegion *region;
	     (region = &scope->regions.items[variable->region])->parent != variable->region;) {
		const CursorRegion *parent = &scope->regions.items[region->parent];

		if (parent->parent != region->parent) {
			region->shift += parent->shift;
			region->parameter = parent->parameter;
			region->parent = parent->parent;
		}
		variable->location.cell += region->shift;
		variable->location.parameter = region->parameter;
		variable->region = region->parent;
	}
}

static BoundVariable *overwrite(Scope *scope, size_t index)
{
	BoundVariable *variable = &scope->variables.items[index];

	if (variable->member && !variable->undeclared_by) {
		rebase(scope, variable);
		StableBlock *stable = scope->regions.items[variable->region].stable;
		if (stable && variable->time < stable->time)
			PUSH(stable->hidden, (ShadowedVariable){index, *variable});
	}
	return variable;
}

void scope_declare(Scope *scope, size_t index, const Member *member, Location location)
{
	*overwrite(scope, index) =
	    (BoundVariable){member, NULL, location, scope_region(scope), scope->time};
}

void scope_undeclare(Scope *scope, size_t index, const Member *mention)
{
	overwrite(scope, index)->undeclared_by = mention;
}

const BoundVariable *scope_find(Scope *scope, size_t index)
{
	BoundVariable *variable = &scope->variables.items[index];

	if (!variable->member || variable->undeclared_by)
		return NULL;
	rebase(scope, variable);
	return variable->region == scope->region ? variable : NULL;
}

uint32_t scope_region(Scope *scope)
{
	scope->regions.items[scope->region].used = true;
	return scope->region;
}

void scope_lose(Scope *scope, CursorLoss loss)
{
	CursorRegion *region = &scope->regions.items[scope->region];

	scope->cursor = (Location){0};
	if (!region->used) {
		region->began = loss;
		return;
	}
	region->ended = loss;
	scope->region = (uint32_t)scope->regions.count;
	PUSH(scope->regions, (CursorRegion){loss, .parent = scope->region});
}

void scope_return(Scope *scope, uint32_t region, Location cursor)
{
	CursorRegion *current = &scope->regions.items[scope->region];

	if (!current->used && scope->region + 1 == scope->regions.count) {
		scope->regions.count--;
	} else if (scope->region != region) {
		current->parent = region;
		current->parameter = cursor.parameter;
		current->shift = cursor.cell - scope->cursor.cell;
	}
	scope->region = region;
	scope->cursor = cursor;
}

void scope_enter_stable(Scope *scope, StableBlock *stable)
{
	CursorRegion *region = &scope->regions.items[scope_region(scope)];

	*stable =
	    (StableBlock){region->stable, scope->region, scope->cursor, .time = ++scope->time};
	region->stable = stable;
}

void scope_leave_stable(Scope *scope, StableBlock *stable)
{
	scope_return(scope, stable->region, stable->cursor);
	scope->regions.items[stable->region].stable = stable->outer;
	for (size_t i = 0; i < stable->hidden.count; i++)
		scope->variables.items[stable->hidden.items[i].index] =
		    stable->hidden.items[i].variable;
	release(stable->hidden.items);
}
