/* The size of the processor's vectors, in bytes. */
#ifndef SHORTCUT_VECTORS_H
#define SHORTCUT_VECTORS_H

enum { NARROWEST_VECTOR = 16, WIDEST_VECTOR = 64 };

/* The widest that are worth using here. */
unsigned widest_vectors(void);

#endif
