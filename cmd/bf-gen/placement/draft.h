/*
 * Brainfuck whose cells have no addresses yet. Cells that must lie at fixed distances form a group;
 * a move within a group is written out at once, and a move between groups is left as a Gap.
 */
#ifndef BF_GEN_PLACEMENT_DRAFT_H
#define BF_GEN_PLACEMENT_DRAFT_H

#include "common/brainfuck/constant.h"
#include "common/source/debug_info.h"
#include "common/tool/output.h"

/* Cell 0 is no cell. */
typedef struct {
	uint32_t cell;
	int32_t offset;
} Spot;

#define NOWHERE ((Spot){0, 0})

/* The width of the stack's run: too long for anything to be placed beyond it. */
enum { ENDLESS_RUN = 1 << 28 };

/* A run of cells. They are zero when they are claimed, and must be zero when they are freed. */
typedef struct {
	uint32_t group; /* its first Cell */
	int32_t offset; /* from that one */
	uint32_t width;
	int32_t pitch; /* the distance between two of them: 1, or more where runs are interleaved */
	int32_t stride, row_bytes; /* of an array: the cells of each row, and how many hold items */
	uint32_t highway;          /* 1 + the number of the last that leads to it, or 0 */
	bool ends_tape;            /* it starts a wall, so the search places nothing beyond it */
	uint32_t claimed, freed;   /* times */
	uint32_t next_claimed;     /* in the group, while it is not freed */

	/* Only in the first Cell of a group. */
	uint32_t first_claimed, last_freed, members;
} Cell;

/* A lane of ones between two zeros, which a scan crosses in either direction. */
typedef struct {
	Spot entry;   /* the zero on the side of the work */
	int32_t step; /* from one to the next */
	int32_t length;
	uint32_t previous; /* as Cell.highway */
} Highway;

/* The work area moves away from its wall, or back. Only once it is placed is there a safe order. */
typedef struct {
	int32_t distance;
	size_t first, count; /* in the draft's list of carried cells; all others are zero */
} Slide;

/* One group of long runs, which grows away from the work. */
typedef struct {
	Spot edge; /* the first cell past it; NOWHERE while it is empty */
	uint32_t highway;
} Wall;

typedef struct {
	Offset at; /* in the commands */
	Spot from, to;
	uint32_t weight; /* what each cell of distance costs */
	uint32_t slide;  /* 1 + the number of a Slide that takes its place, or 0 */
} Gap;

typedef struct {
	Offset at; /* in the commands */
	Offset source;
	Call *call;
} Mark;

/* A DebugVariable whose cells have no addresses yet. Its `outer` counts in the draft's list. */
typedef struct {
	DebugVariable variable;
	Spot cells[MAX_VALUE_BYTES], length;
} DraftVariable;

/* Commands never cancel across a note, so they are the same with and without -g. */
typedef struct {
	Mark mark;
	uint32_t gaps; /* that come before it */
	DebugPoint point;
	Spot pointer;
} DraftNote;

typedef struct {
	Buffer commands;
	ARRAY(Cell) cells;
	ARRAY(Highway) highways;
	ARRAY(Slide) slides;
	ARRAY(Spot) carried;
	ARRAY(Gap) gaps;
	ARRAY(Mark) marks;
	ARRAY(DraftVariable) variables;
	ARRAY(DraftNote) notes;
	bool keeps_tail; /* a debugger will look at the tape once the program has ended */
	Spot pointer;
	/*
	 * The first cell of an array, if the pointer is out at its cursor. Its spots then count as
	 * if the cursor were at rest, and going to any other cell first brings the pointer back.
	 */
	Spot away;
	Spot stack;   /* the run that nothing is placed beyond, if there is one */
	bool is_wall; /* that run is the wall on the left of a work area that slides, and not a
	                 stack on its right */
	bool ignores_steps; /* in placing the cells */
	uint32_t frame;     /* the most cells that a level of recursion adds */
	uint32_t runs;      /* how often the code that is being written is expected to run */
	uint32_t time;

	uint32_t loops, inner_loops; /* open loops of the program, and of a sequence */
	Constants constants;
	Buffer scratch;
} Draft;

static inline Spot shifted(Spot spot, int distance)
{
	return (Spot){spot.cell, spot.offset + distance};
}

static inline const Cell *cell_of(const Draft *draft, Spot spot)
{
	return &draft->cells.items[spot.cell];
}

static inline int32_t offset_in_group(const Draft *draft, Spot spot)
{
	return cell_of(draft, spot)->offset + cell_of(draft, spot)->pitch * spot.offset;
}

static inline int32_t last_offset(const Cell *cell)
{
	return cell->offset + cell->pitch * ((int32_t)cell->width - 1);
}

/* In a group of their own. */
Spot claim(Draft *draft, unsigned width);
/* In the group of `spot`, starting there. Nothing may be using them. */
Spot claim_at(Draft *draft, Spot spot, unsigned width);
/* On every `pitch`th cell, one further on than `previous`; in a new group if that is NOWHERE. */
Spot claim_interleaved(Draft *draft, Spot previous, int pitch, unsigned width);
/* The next cells of a wall, on every `pitch`th. They are never freed. */
Spot extend_wall(Draft *draft, Wall *wall, unsigned width, int pitch);
/* From now on, what is added to the wall lies behind this. */
void add_highway(Draft *draft, Wall *wall, Spot entry, int step, uint32_t length);
/* Does nothing for NOWHERE. */
void free_cell(Draft *draft, Spot spot);
/* Whether all cells from `low` to `high` cells away, but for the one at `spot`, are unclaimed. */
bool has_room(const Draft *draft, Spot spot, int low, int high);
/* Makes a lone cell lie at `spot` for all of its life, if that was free for so long. */
bool adopt(Draft *draft, Spot lone, Spot spot);

/* Carries the cells that have been added to `carried` since it had `first`. */
void write_slide(Draft *draft, int distance, size_t first);
void come_home(Draft *draft);
void go(Draft *draft, Spot spot);
/* Commands that start at the pointer and leave it at `end`, in the same group. */
void write_raw(Draft *draft, const char *commands, size_t length, Spot end);

/*
 * Writes a pattern. `names` has a letter for each Spot that follows. In the pattern,
 *	a letter moves to its spot; if that is NOWHERE, it and the '+' after it are left out;
 *	"=x" moves nothing, and says that the pointer is to be taken as being at x;
 *	'(' and ')' are brackets that do not count as a loop over the units of a value;
 *	spaces are for the reader, and other commands stand for themselves.
 */
void write_pattern(Draft *draft, const char *pattern, const char *names, ...);

/* For common/brainfuck/pen.h: how much a step counts here against a command. */
unsigned step_weight(const Draft *draft);
/* With a scratch cell that it finds itself. */
void add_constant(Draft *draft, Spot spot, int amount);
/* With a zero cell of the same group as scratch, or NOWHERE. */
void add_constant_using(Draft *draft, Spot spot, int amount, Spot scratch);

/* Where place_groups has put each group, by its first Cell. */
typedef struct {
	int32_t position;
	bool mirrored;
} Site;

/* A thorough search takes several times as long. */
Site *place_groups(const Draft *draft, bool is_thorough);
uint64_t count_commands(const Draft *draft, const Site *sites);
/* From the first cell to the last, without recursion. */
uint64_t count_cells(const Draft *draft, const Site *sites);
/* The length of the finished code, going by a brief search. */
uint64_t estimate_commands(const Draft *draft);

static inline int32_t address_of(const Draft *draft, const Site *sites, Spot spot)
{
	Site site = sites[cell_of(draft, spot)->group];

	return site.position + (site.mirrored ? -1 : 1) * offset_in_group(draft, spot);
}

/* Appends the finished code, which never moves left of where it starts. */
void write_draft(const Draft *draft, const Site *sites, Output *output);
void release_draft(Draft *draft);

#endif
