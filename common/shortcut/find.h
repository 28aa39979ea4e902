/* Which loops may have a shortcut. */
#ifndef SHORTCUT_FIND_H
#define SHORTCUT_FIND_H

#include "common/ir/ir.h"
#include "common/shortcut/shortcut.h"

/* Steps of a walk in machine code that take as long as a call of its shortcut. */
enum { NATIVE_BREAK_EVEN = 160 };

/* `shortcuts` must not move afterwards. */
void shortcuts_find(Shortcuts *shortcuts, const Ir *ir, unsigned width, int32_t break_even);
void shortcuts_release(Shortcuts *shortcuts);
/* NULL if the loop has none. */
Shortcut *shortcut_of(const Shortcuts *shortcuts, const Op *loop);

#endif
