#include "cmd/bf-to-c/sites.h"

#include <inttypes.h>

#include "common/shortcut/walk.h"

void sites_find(Shortcuts *shortcuts, const Ir *ir, const Machine *machine)
{
	size_t kept = 0;

	shortcuts_find(shortcuts, ir, machine->cell_bits / 8, NATIVE_BREAK_EVEN);
	for (size_t i = 0; i < shortcuts->site_count; i++) {
		Shortcut *site = &shortcuts->sites[i];

		if (!site->is_walk || shortcut_plan(site))
			shortcuts->sites[kept++] = *site;
	}
	shortcuts->site_count = kept;
}

bool needs_shortcuts(const Ir *ir, Shortcuts *shortcuts)
{
	for (const Op *op = ir->ops.items; op < ir->ops.items + ir->ops.count; op++)
		if (op->kind == OP_SCAN && shortcuts_lane(shortcuts, op->distance))
			return true;
	return shortcuts->site_count != 0;
}

static void write_wire(Buffer *text, Wire wire)
{
	buffer_printf(text, "{%d, %" PRIu32 "u}", wire.source, wire.constant);
}

static void write_origin(Buffer *text, WireOrigin origin)
{
	buffer_printf(text, "{%d, %zu, %" PRIu32 "u}", origin.root, origin.delay, origin.constant);
}

static void write_plan(Buffer *text, size_t number, const WalkPlan *plan)
{
	buffer_printf(text,
	              "static WalkPlan plan%zu = {.mask = %" PRIu32
	              "u, .cell_count = %d, .trail_count = %d, .lead_in = %zu, .test = ",
	              number, plan->mask, plan->cell_count, plan->trail_count, plan->lead_in);
	write_origin(text, plan->test);
	buffer_puts(text, ",\n\t.cells = {");
	for (const WindowCell *cell = plan->cells; cell < plan->cells + plan->cell_count; cell++) {
		buffer_printf(text, "{%td, %d, %d, ", cell->offset, cell->is_fresh,
		              cell->must_be_zero);
		write_wire(text, cell->next);
		buffer_puts(text, "},");
	}
	buffer_puts(text, "},\n\t.trails = {");
	for (const Trail *trail = plan->trails; trail < plan->trails + plan->trail_count; trail++) {
		buffer_printf(text, "{%td, %d, ", trail->offset, trail->fresh);
		write_wire(text, trail->wire);
		buffer_puts(text, ", ");
		write_origin(text, trail->origin);
		buffer_puts(text, "},");
	}
	buffer_puts(text, "}};\n");
}

/* The table of ops holds only those of the sites, so each is `skipped` places further up. */
static void write_op(Buffer *text, Op op, size_t skipped)
{
	if (op_opens(&op) || op_closes(&op))
		op.partner -= (uint32_t)skipped;
	buffer_printf(text, "\tOP(%d, %" PRId32 ", %" PRId32 ", %" PRIu32 "u, %" PRIu32 "u),\n",
	              op.kind, op.target, op.left, op.factor, op.constant);
}

/* Fills in where each site's loop is in the table. A site inside another shares its ops. */
static void write_ops(Buffer *text, const Shortcuts *shortcuts, size_t *places)
{
	size_t next = 0, skipped = 0;

	buffer_puts(text, "static const Op site_ops[] = {\n");
	for (size_t i = 0; i < shortcuts->site_count; i++) {
		const Op *loop = shortcuts->sites[i].loop;
		size_t first = (size_t)(loop - shortcuts->ops);

		if (first > next) {
			skipped += first - next;
			next = first;
		}
		for (; next <= loop->partner; next++)
			write_op(text, shortcuts->ops[next], skipped);
		places[i] = first - skipped;
	}
	buffer_puts(text, "};\n");
}

static void write_tables(Buffer *text, const Shortcuts *shortcuts)
{
	size_t *places = allocate(shortcuts->site_count, sizeof *places);

	write_ops(text, shortcuts, places);
	for (size_t i = 0; i < shortcuts->site_count; i++)
		if (shortcuts->sites[i].is_walk)
			write_plan(text, i, shortcuts->sites[i].plan);
	buffer_puts(text, "static Shortcut sites[] = {\n");
	for (size_t i = 0; i < shortcuts->site_count; i++) {
		buffer_printf(text, "\t{.all = &all_shortcuts, .loop = site_ops + %zu", places[i]);
		if (shortcuts->sites[i].is_walk)
			buffer_printf(text, ", .is_walk = true, .plan = &plan%zu", i);
		buffer_puts(text, "},\n");
	}
	buffer_puts(text, "};\n");
	release(places);
}

void write_sites(Buffer *text, const Shortcuts *shortcuts)
{
	buffer_puts(text, "\n#ifdef HAS_SHORTCUTS\n");
	if (shortcuts->site_count)
		write_tables(text, shortcuts);
	buffer_printf(text,
	              "static Shortcuts all_shortcuts = {.ops = %s, .mask = %" PRIu32
	              "u, .width = %u, .break_even = %" PRId32 "};\n#endif\n",
	              shortcuts->site_count ? "site_ops" : "NULL", shortcuts->mask,
	              shortcuts->width, shortcuts->break_even);
}
