/* The tables of -p. Equally hot rows go by size and then by first appearance. */
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "cmd/bf-run/exact/profile.h"
#include "common/base/complain.h"

/* On a terminal, a longer table would scroll its hottest rows out of sight. */
enum { TERMINAL_ROWS = 15 };
enum { QUOTED_BYTES = 60 };

typedef struct {
	ProfileCount total, own;
	uint32_t index; /* of the line, or the macro's Name */
	uint32_t calls, under_way;
} ProfileRow;

typedef struct {
	const Profile *profile;
	FILE *out;
	uint64_t all_steps;
	int steps_width, size_width;
} ProfileTable;

static int hotter_first(const void *left, const void *right)
{
	const ProfileRow *a = left, *b = right;

	if (a->total.steps != b->total.steps)
		return a->total.steps > b->total.steps ? -1 : 1;
	if (a->total.size != b->total.size)
		return a->total.size > b->total.size ? -1 : 1;
	return (a->index > b->index) - (a->index < b->index);
}

static void show_total(const ProfileTable *table, ProfileCount cost)
{
	uint64_t part = cost.steps, whole = table->all_steps;

	for (; whole > UINT64_MAX / 2000; whole /= 2)
		part /= 2;
	unsigned tenths = whole ? (unsigned)((part * 1000 + whole / 2) / whole) : 0;
	fprintf(table->out, "%*" PRIu64 " %3u.%u%%", table->steps_width, cost.steps, tenths / 10,
	        tenths % 10);
}

static void quote(const ProfileTable *table, OriginLine line)
{
	size_t start = 0, end = line.length;

	while (start < end && (line.text[start] == ' ' || line.text[start] == '\t'))
		start++;
	while (start < end && (line.text[end - 1] == ' ' || line.text[end - 1] == '\t'))
		end--;
	bool cut = end - start > QUOTED_BYTES;
	if (cut)
		for (end = start + QUOTED_BYTES; end > start && (line.text[end] & 0xc0) == 0x80;)
			end--;
	print_escaped(table->out, line.text + start, end - start);
	fputs(cut ? " (cut)\n" : "\n", table->out);
}

static void show_line(const ProfileTable *table, const ProfileRow *row)
{
	OriginLine line = table->profile->lines.items[row->index].line;

	show_total(table, row->total);
	fprintf(table->out, " %*" PRIu64 "  ", table->size_width, row->total.size);
	print_escaped(table->out, line.file, strlen(line.file));
	fprintf(table->out, ":%" PRIu32 ": ", line.number);
	quote(table, line);
}

static void show_macro(const ProfileTable *table, const ProfileRow *row)
{
	const char *name = names_text(&table->profile->names, row->index);

	show_total(table, row->total);
	fprintf(table->out, " %*" PRIu64 " %*" PRIu64 " %*" PRIu64 " %*" PRIu32 "  ",
	        table->steps_width, row->own.steps, table->size_width, row->total.size,
	        table->size_width, row->own.size, table->size_width, row->calls);
	print_escaped(table->out, name, strlen(name));
	fputc('\n', table->out);
}

/* Sorts, shows and releases the rows. */
static void show_table(const ProfileTable *table, ProfileRow *rows, size_t count,
                       void (*show_row)(const ProfileTable *, const ProfileRow *))
{
	size_t shown = count > TERMINAL_ROWS && isatty(STDERR_FILENO) ? TERMINAL_ROWS : count;

	qsort(rows, count, sizeof *rows, hotter_first);
	for (size_t i = 0; i < shown; i++)
		show_row(table, &rows[i]);
	if (shown < count)
		fprintf(table->out, "and %zu more; send standard error to a file to see them\n",
		        count - shown);
	release(rows);
}

static void show_lines(const ProfileTable *table)
{
	const Profile *profile = table->profile;
	ProfileRow *rows = allocate(profile->lines.count, sizeof *rows);

	for (uint32_t i = 0; i < profile->lines.count; i++)
		rows[i] = (ProfileRow){.total = profile->lines.items[i].cost, .index = i};
	fprintf(table->out, "\n%*s  share %*s  line\n", table->steps_width, "steps",
	        table->size_width, "size");
	show_table(table, rows, profile->lines.count, show_line);
}

/* A call inside another of the same macro is part of that one's total already. */
static void show_macros(const ProfileTable *table)
{
	const Profile *profile = table->profile;
	ProfileRow *rows = allocate(profile->names.spellings.count, sizeof *rows);

	for (ContextWalk walk = {0}; walk_contexts(profile, &walk);) {
		const CallContext *context = &profile->contexts.items[walk.context];
		ProfileRow *row = &rows[context->name];

		if (walk.leaving) {
			row->under_way--;
			continue;
		}
		if (!row->under_way++)
			cost_add(&row->total, context->total);
		cost_add(&row->own, context->own);
		row->calls += context->calls;
		row->index = context->name;
	}
	fprintf(table->out, "\n%*s  share %*s %*s %*s %*s  macro\n", table->steps_width, "steps",
	        table->steps_width, "own", table->size_width, "size", table->size_width, "own",
	        table->size_width, "uses");
	show_table(table, rows, profile->names.spellings.count, show_macro);
}

static int column_width(uint64_t largest)
{
	int width = snprintf(NULL, 0, "%" PRIu64, largest) + 1;

	return MAX(width, 6);
}

void show_profile(const Profile *profile)
{
	ProfileCount all = profile->contexts.items[0].total;
	char *text = NULL;
	size_t length = 0;
	/* Standard error would take a system call for each line. */
	FILE *memory = open_memstream(&text, &length);
	ProfileTable table = {profile, memory ? memory : stderr, all.steps, column_width(all.steps),
	                      column_width(all.size)};

	fprintf(table.out, "profile: %" PRIu64 " step%s, %" PRIu64 " command%s of code\n",
	        all.steps, all.steps == 1 ? "" : "s", all.size, all.size == 1 ? "" : "s");
	if (profile->lines.count)
		show_lines(&table);
	if (profile->contexts.count > 1)
		show_macros(&table);
	if (memory && fclose(memory) == 0)
		fwrite(text, 1, length, stderr);
	free(text);
}
