/* Hints for compilers that take them. */
#ifndef COMMON_ATTRIBUTES_H
#define COMMON_ATTRIBUTES_H

#ifdef __GNUC__
#define PRINTF_LIKE(text, values) __attribute__((format(printf, text, values)))
#define NEVER_NULL __attribute__((returns_nonnull))
#else
#define PRINTF_LIKE(text, values)
#define NEVER_NULL
#endif

#endif
