/* What C11 lacks: hints for compilers that take them, and the length of a fixed array. */
#ifndef BASE_ATTRIBUTES_H
#define BASE_ATTRIBUTES_H

#define COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))

#ifdef __GNUC__
#define PRINTF_LIKE(text, values) __attribute__((format(printf, text, values)))
#define NEVER_NULL __attribute__((returns_nonnull))
#else
#define PRINTF_LIKE(text, values)
#define NEVER_NULL
#endif

#endif
