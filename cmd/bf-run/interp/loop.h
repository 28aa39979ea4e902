/* The part of the interpreter that interp.c includes once for each cell width. */
#ifdef Cell

static Cell *WITH_WIDTH(scan_far)(Shortcuts *shortcuts, Cell *cell, ptrdiff_t stride)
{
	for (int tries = scalar_tries(stride * (ptrdiff_t)sizeof(Cell)); tries > 0;
	     tries -= 4, cell += 4 * stride) {
		if (!cell[0])
			return cell;
		if (!cell[stride])
			return cell + stride;
		if (!cell[2 * stride])
			return cell + 2 * stride;
		if (!cell[3 * stride])
			return cell + 3 * stride;
	}
	return shortcuts_scan(shortcuts, cell, (int32_t)stride);
}

/* A scan needs no check on the way: it stops at the latest in the slack that nothing writes. */
static inline Cell *WITH_WIDTH(scan)(Shortcuts *shortcuts, Cell *cell, ptrdiff_t stride)
{
	for (int tries = 0; tries < SHORT_SCAN; tries++, cell += stride)
		if (!*cell)
			return cell;
	return WITH_WIDTH(scan_far)(shortcuts, cell, stride);
}

static inline Cell *WITH_WIDTH(slot)(Cell *p, Cell *temporaries, Slot slot)
{
	return is_temporary(slot) ? &temporaries[slot - FIRST_TEMPORARY] : &p[slot];
}

static inline void WITH_WIDTH(compute)(Cell *p, Cell *temporaries, const Op *op)
{
	Cell *target = WITH_WIDTH(slot)(p, temporaries, op->target);
	uint32_t left = op_reads_left(op) ? *WITH_WIDTH(slot)(p, temporaries, op->left) : 0;
	uint32_t right = op_reads_right(op) ? *WITH_WIDTH(slot)(p, temporaries, op->right) : 0;

	if (op->kind > OP_COPY)
		*target = (Cell)op_compute((OpKind)op->kind, left, right);
	else
		*target =
		    (Cell)((op_reads_target(op) ? *target : 0U) + op->factor * left + op->constant);
}

/* NOLINTNEXTLINE(readability-function-size): one function, so that its state stays in registers */
static Status WITH_WIDTH(interpret)(Bytecodes code, Shortcuts *shortcuts, const Tape *tape,
                                    uint64_t reach, Run *run)
{
	Cell *p = (Cell *)(void *)tape->start, temporaries[IR_TEMPORARIES] = {0};
	const uintptr_t lowest = (uintptr_t)(p - reach), span = (uintptr_t)(p + reach) - lowest;
	const Bytecode *at = code.items;
	Port *port = run->port;

	START_DISPATCH
	INSTRUCTIONS(HANDLER)
	END_DISPATCH
take_shortcut:
	p = (Cell *)shortcut_take(at->shortcut, p + at->target) - at->target;
	/* Even counting down slows a short loop, so a useless shortcut is patched out. */
	if (at->shortcut->is_useless) {
		SET_OPCODE(code.items[at - code.items], CODE_ONLY_IF_ZERO);
		if (at->left)
			SET_OPCODE(code.items[at - code.items - 1], at->left);
	}
	DO_IF_ZERO;
off_tape:
	return run_left_tape(run, tape, at->left < 0, at->op->origin);
}

#undef Cell
#undef WITH_WIDTH
#endif
