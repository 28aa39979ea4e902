/*
 * Lanes go through the compiler's generic vectors, which become SSE2, AVX2, AVX-512 or NEON. A mask
 * hides the cells between those of the lane. Other hosts and compilers go cell by cell.
 */
#include "common/shortcut/lanes.h"

#if defined __GNUC__ && (defined __SSE2__ || defined __ARM_NEON) && \
    __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__

#define EIGHT(byte) byte, byte, byte, byte, byte, byte, byte, byte
/* Ones and then zeros: a load from the right place masks off the end of the last vector. */
static const unsigned char ramp[2 * WIDEST_VECTOR] = {
    EIGHT(0xff), EIGHT(0xff), EIGHT(0xff), EIGHT(0xff),
    EIGHT(0xff), EIGHT(0xff), EIGHT(0xff), EIGHT(0xff),
};

/* A word with the value in each of its cells. */
static inline long long repeated(uint32_t value, unsigned width)
{
	uint64_t word = width == 1   ? (value & 0xff) * UINT64_C(0x0101010101010101)
	                : width == 2 ? (value & 0xffff) * UINT64_C(0x0001000100010001)
	                             : value * UINT64_C(0x0000000100000001);

	return (long long)word;
}

static inline unsigned next_phase(const LaneShape *shape, unsigned phase)
{
	phase += shape->skew;
	return phase < shape->period ? phase : phase - shape->period;
}

#ifdef __SSE2__
#include <immintrin.h>
enum { BITS_PER_BYTE = 1 };
#define BYTE_BITS(vector) (uint32_t) _mm_movemask_epi8(vector)
#else
#include <arm_neon.h>
enum { BITS_PER_BYTE = 4 };
#define BYTE_BITS(vector) vget_lane_u64((uint64x1_t)vshrn_n_u16((uint16x8_t)(vector), 4), 0)
#endif

#define VECTOR_BYTES 16
#define WITH_SIZE(name) name##_narrow
#define INSTRUCTION_SET
#include "common/shortcut/vector_loops.h"

#ifdef __x86_64__
#define VECTOR_BYTES 32
#define WITH_SIZE(name) name##_avx2
#define INSTRUCTION_SET __attribute__((target("avx2")))
#define BYTE_BITS(vector) (uint32_t) _mm256_movemask_epi8(vector)
#include "common/shortcut/vector_loops.h" /* NOLINT(readability-duplicate-include) */

#define VECTOR_BYTES 64
#define WITH_SIZE(name) name##_avx512
#define INSTRUCTION_SET __attribute__((target("avx512bw")))
#define BYTE_BITS(vector) _mm512_movepi8_mask(vector)
#include "common/shortcut/vector_loops.h" /* NOLINT(readability-duplicate-include) */

#define HAS_WIDE_VECTORS
#endif

#else

enum { BITS_PER_BYTE = 1 };

static size_t search_narrow(const LaneShape *shape, const unsigned char *first, size_t count,
                            uint32_t value, bool equal)
{
	size_t index = 0;

	for (; index < count && (cell_load(first, shape->width) == value) != equal; index++)
		first += shape->step;
	return index;
}

static void *scan_narrow(const LaneShape *shape, unsigned char *first)
{
	while (cell_load(first, shape->width))
		first += shape->step;
	return first;
}

static void assign_narrow(const LaneShape *shape, unsigned char *to, const unsigned char *from,
                          size_t count, uint32_t constant)
{
	for (ptrdiff_t at = 0; count; count--, at += shape->step)
		cell_store(to + at, shape->width,
		           constant + (from ? cell_load(from + at, shape->width) : 0));
}

#endif

void lane_shape(LaneShape *shape, unsigned width, int32_t stride, unsigned vector_bytes)
{
	unsigned period = (unsigned)(stride < 0 ? -stride : stride) * width,
	         size = NARROWEST_VECTOR;

	shape->search = search_narrow;
	shape->scan = scan_narrow;
	shape->assign = assign_narrow;
#ifdef HAS_WIDE_VECTORS
	if (vector_bytes > size) {
		size = vector_bytes;
		shape->search = size == 32 ? search_avx2 : search_avx512;
		shape->scan = size == 32 ? scan_avx2 : scan_avx512;
		shape->assign = size == 32 ? assign_avx2 : assign_avx512;
	}
#else
	(void)vector_bytes;
#endif
	shape->width = width;
	shape->period = period;
	shape->step = stride * (ptrdiff_t)width;
	shape->cell_bits = 0;
	unsigned span = 0;
	for (; span + width <= size; span += period)
		shape->cell_bits |= UINT64_C(1)
		                    << BITS_PER_BYTE * (stride < 0 ? size - width - span : span);
	shape->span = (ptrdiff_t)span;
	/* A leftward lane's first vector ends with its first cell, and the next lies below it. */
	shape->skew = (stride < 0 ? period - size % period : size) % period;
	shape->first_phase = stride < 0 ? (shape->skew + width) % period : 0;
	for (unsigned byte = 0; byte < sizeof shape->masks; byte++)
		shape->masks[byte] = byte % period < width ? 0xff : 0;
}
