/* What the terminal behind a descriptor can do. */
#ifndef BASE_TERMINAL_H
#define BASE_TERMINAL_H

#include <stdbool.h>

/* Whether it is a terminal that understands escape sequences. */
bool terminal_is_capable(int descriptor);
/* The same, unless the user has set NO_COLOR. */
bool terminal_has_colour(int descriptor);

#endif
