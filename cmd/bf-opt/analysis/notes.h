/* What is known of the tape each time that an operation is reached. */
#ifndef OPT_ANALYSIS_NOTES_H
#define OPT_ANALYSIS_NOTES_H

#include "cmd/bf-opt/analysis/tape.h"
#include "cmd/bf-opt/program.h"

/* The note on a '[' is for coming from outside the loop. */
typedef struct {
	Fact fact;      /* of the operation's cell */
	int32_t floor;  /* new code may visit this cell, and all to its right */
	uint64_t zeros; /* as tape_zeros_near gives for the operation's cell */
} Note;

typedef enum { NOTE_FACTS, NOTE_ZEROS_TOO } NoteDetail;

/* One for each operation. The caller releases them. */
Note *take_notes(const Program *program, NoteDetail detail);

static inline bool is_zero_before(const Program *program, const Note *notes, size_t at,
                                  int32_t cell)
{
	int64_t bit = (int64_t)cell - program->ops.items[at].cell + NEAR;

	return bit >= 0 && bit < (int64_t)2 * NEAR && notes[at].zeros >> bit & 1;
}

/* Whether new code before the operation at `at` may borrow `cell`, and leave it zero again. */
static inline bool is_spare(const Program *program, const Note *notes, size_t at, int32_t cell)
{
	return cell >= notes[at].floor && is_zero_before(program, notes, at, cell);
}

#endif
