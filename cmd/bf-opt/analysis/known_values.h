/* Value analysis: what is known of the tape whenever an operation is reached. */
#ifndef OPT_ANALYSIS_KNOWN_VALUES_H
#define OPT_ANALYSIS_KNOWN_VALUES_H

#include "cmd/bf-opt/analysis/abstract_tape.h"
#include "cmd/bf-opt/program.h"

/* For a '[', this describes the first entry from outside the loop. */
typedef struct {
	ValueSet values;  /* of the operation's cell */
	int32_t leftmost; /* new code may visit this cell, and all to its right */
	uint64_t zeros;   /* as abstract_zeros_near gives for the operation's cell */
} KnownValues;

typedef enum { OWN_CELL_ONLY, NEARBY_ZEROS_TOO } ValueDetail;

/* One for each operation. The caller releases them. */
KnownValues *analyze_values(const CellProgram *program, ValueDetail detail);

static inline bool is_zero_before(const CellProgram *program, const KnownValues *known, size_t at,
                                  int32_t cell)
{
	int64_t bit = (int64_t)cell - program->ops.items[at].cell + NEAR;

	return bit >= 0 && bit < (int64_t)2 * NEAR && known[at].zeros >> bit & 1;
}

/* Whether new code before the operation at `at` may borrow `cell`, and leave it zero again. */
static inline bool is_scratch(const CellProgram *program, const KnownValues *known, size_t at,
                              int32_t cell)
{
	return cell >= known[at].leftmost && is_zero_before(program, known, at, cell);
}

#endif
