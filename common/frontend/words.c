#include "common/frontend/words.h"

#include "common/frontend/scanner.h"

Word *without_parentheses(Word *first)
{
	while (is_parentheses(first) && !first->next && first->count == 1)
		first = first->phrases->first;
	return first;
}

uint32_t unsuffixed_length(const char *text, uint32_t length)
{
	const char *mark = memchr(text + 1, SUFFIX_MARK, length - 1);

	return mark && (is_digit(mark[1]) || mark[1] == '?') ? (uint32_t)(mark - text) : length;
}

/* Operators are left out of names, so that "u8(x=5)" or "u8(a,b)" cannot declare one. */
bool is_name(Diag *diag, const Word *word)
{
	Scanner scanner = scanner_over(diag, word->span);

	if (word->kind != WORD_PLAIN || is_digit(scan_peek(&scanner, 0)) ||
	    (word->spelling >= BUILT_IN_COUNT && word->spelling < KEYWORD_COUNT) ||
	    !scan_word(&scanner).length)
		return false;
	while (scan_take(&scanner, "-") || scan_take(&scanner, "."))
		if (!scan_word(&scanner).length)
			return false;
	while (scan_take(&scanner, "?") || scan_take(&scanner, "'"))
		continue;
	return scan_done(&scanner);
}
