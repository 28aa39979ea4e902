/*
 * The vector loops of lanes.c, which includes this once for each size of vector. It defines
 * VECTOR_BYTES, WITH_SIZE(name), INSTRUCTION_SET (an attribute) and BYTE_BITS(vector), which gives
 * BITS_PER_BYTE bits for each byte of a comparison.
 */
#ifdef VECTOR_BYTES

#define VECTOR_OF(Type) Type __attribute__((vector_size(VECTOR_BYTES)))
#define Vector VECTOR_OF(long long)
/* Inlined with constant arguments, so that each case gets a loop of its own. */
#define SPECIALIZED static inline __attribute__((always_inline)) INSTRUCTION_SET
#define CELLWISE(a, operation, b, width)                                                      \
	((width) == 1   ? (Vector)((VECTOR_OF(uint8_t))(a)operation(VECTOR_OF(uint8_t))(b))   \
	 : (width) == 2 ? (Vector)((VECTOR_OF(uint16_t))(a)operation(VECTOR_OF(uint16_t))(b)) \
	                : (Vector)((VECTOR_OF(uint32_t))(a)operation(VECTOR_OF(uint32_t))(b)))
#define LOAD WITH_SIZE(load)

SPECIALIZED Vector LOAD(const unsigned char *bytes)
{
	Vector vector;

	memcpy(&vector, bytes, sizeof vector);
	return vector;
}

/* How many bytes lie before the first hit. If there is none, `limit` or more. */
SPECIALIZED size_t WITH_SIZE(search_for)(const LaneShape *shape, const unsigned char *first,
                                         size_t limit, uint32_t value, bool equal, unsigned width)
{
	const Vector wanted = (Vector){0} + repeated(value, width);
	const uint64_t flip = equal ? 0 : UINT64_MAX;
	const bool leftward = shape->step < 0;
	const ptrdiff_t advance = leftward ? -shape->span : shape->span;
	const unsigned char *at = leftward ? first + width - VECTOR_BYTES : first;

	for (size_t done = 0; done < limit; done += (size_t)shape->span, at += advance) {
		uint64_t hits =
		    ((uint64_t)BYTE_BITS(CELLWISE(LOAD(at), ==, wanted, width)) ^ flip) &
		    shape->cell_bits;

		if (hits && leftward)
			return done + VECTOR_BYTES - width -
			       (unsigned)(63 - __builtin_clzll(hits)) / BITS_PER_BYTE;
		if (hits)
			return done + (unsigned)__builtin_ctzll(hits) / BITS_PER_BYTE;
	}
	return limit;
}

SPECIALIZED size_t WITH_SIZE(search_any_width)(const LaneShape *shape, const unsigned char *first,
                                               size_t limit, uint32_t value, bool equal)
{
	if (shape->width == 1)
		return WITH_SIZE(search_for)(shape, first, limit, value, equal, 1);
	if (shape->width == 2)
		return WITH_SIZE(search_for)(shape, first, limit, value, equal, 2);
	return WITH_SIZE(search_for)(shape, first, limit, value, equal, 4);
}

SPECIALIZED void WITH_SIZE(assign_for)(const LaneShape *given, unsigned char *to,
                                       const unsigned char *from, size_t count, uint32_t constant,
                                       unsigned width)
{
	const LaneShape shape = *given; /* or each store would force it to be read again */
	const Vector addend = (Vector){0} + repeated(constant, width);
	const Vector kept = (Vector){0} - (from != NULL);
	const ptrdiff_t advance = shape.step < 0 ? -VECTOR_BYTES : VECTOR_BYTES;
	ptrdiff_t at = shape.step < 0 ? (ptrdiff_t)width - VECTOR_BYTES : 0;
	unsigned phase = shape.first_phase;
	Vector mask = LOAD(shape.masks + phase);

	from = from ? from : to;
	Vector source = LOAD(from + at);
	for (ptrdiff_t left = (ptrdiff_t)(count * shape.period); left > 0; left -= VECTOR_BYTES) {
		Vector value = CELLWISE(source & kept, +, addend, width);

		if (left < VECTOR_BYTES)
			mask &= shape.step < 0 ? ~LOAD(ramp + WIDEST_VECTOR - VECTOR_BYTES + left)
			                       : LOAD(ramp + WIDEST_VECTOR - left);
		value = (value & mask) | (LOAD(to + at) & ~mask);
		/* Loaded early: a load that overlapped the store would have to wait for it. */
		source = LOAD(from + at + advance);
		memcpy(to + at, &value, sizeof value);
		at += advance;
		if (shape.skew) {
			phase = next_phase(&shape, phase);
			mask = LOAD(shape.masks + phase);
		}
	}
}

static INSTRUCTION_SET size_t WITH_SIZE(search)(const LaneShape *shape, const unsigned char *first,
                                                size_t count, uint32_t value, bool equal)
{
	size_t limit = count * shape->period;
	size_t bytes = WITH_SIZE(search_any_width)(shape, first, limit, value, equal);

	return bytes < limit ? bytes / shape->period : count;
}

static INSTRUCTION_SET void *WITH_SIZE(scan)(const LaneShape *shape, unsigned char *first)
{
	size_t bytes = WITH_SIZE(search_any_width)(shape, first, SIZE_MAX, 0, true);

	return shape->step < 0 ? first - bytes : first + bytes;
}

static INSTRUCTION_SET void WITH_SIZE(assign)(const LaneShape *shape, unsigned char *to,
                                              const unsigned char *from, size_t count,
                                              uint32_t constant)
{
	if (shape->width == 1)
		WITH_SIZE(assign_for)(shape, to, from, count, constant, 1);
	else if (shape->width == 2)
		WITH_SIZE(assign_for)(shape, to, from, count, constant, 2);
	else
		WITH_SIZE(assign_for)(shape, to, from, count, constant, 4);
}

#undef VECTOR_BYTES
#undef WITH_SIZE
#undef INSTRUCTION_SET
#undef BYTE_BITS
#endif
