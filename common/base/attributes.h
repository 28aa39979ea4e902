/* What C11 lacks: hints for compilers that take them, and a few generic macros. */
#ifndef BASE_ATTRIBUTES_H
#define BASE_ATTRIBUTES_H

#define COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))

/* They evaluate an operand twice. Some systems' headers define the same. */
#undef MIN
#undef MAX
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#ifdef __GNUC__
#define PRINTF_LIKE(text, values) __attribute__((format(printf, text, values)))
#define NEVER_NULL __attribute__((returns_nonnull))
#else
#define PRINTF_LIKE(text, values)
#define NEVER_NULL
#endif

#endif
