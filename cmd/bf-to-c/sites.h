/* The loops that have a shortcut, as the tables that lib/shortcuts.h runs from. */
#ifndef BF_TO_C_SITES_H
#define BF_TO_C_SITES_H

#include "common/shortcut/find.h"

/* As shortcuts_find, but it plans every walk now, and leaves out those that have no plan. */
void sites_find(Shortcuts *shortcuts, const Ir *ir, const Machine *machine);
/* Whether the program has a site, or a scan that vectors can do. */
bool needs_shortcuts(const Ir *ir, Shortcuts *shortcuts);
void write_sites(Buffer *text, const Shortcuts *shortcuts);

#endif
