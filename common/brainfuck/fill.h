/*
 * Adds to a row of cells with one shared loop. Each iteration adds a share of every amount, and the
 * remainders follow. To add 20 and 31 in 5 iterations, with shares of 4 and 6:
 *
 *	+++++[- >++++ >++++++ <<] >>+
 */
#ifndef BRAINFUCK_FILL_H
#define BRAINFUCK_FILL_H

#include <stddef.h>
#include <stdint.h>

/*
 * The number of iterations that needs the fewest '+' and '-', or 0 if plain additions are no
 * longer. Amounts are signed, as nearest_amount gives them. `overhead` is the size of the loop's
 * brackets and moves.
 */
int fill_iterations(const int32_t *amounts, size_t count, int64_t overhead);
/* What each iteration adds to a cell. The remainder is `amount - iterations * share`. */
int32_t fill_share(int32_t amount, int iterations);

#endif
