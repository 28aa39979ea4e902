#include "common/base/unicode.h"

#include "common/base/attributes.h"

Character utf8_decode(const char *text, size_t length)
{
	static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
	uint32_t lead = (unsigned char)text[0];
	Character invalid = {lead, 1, false};

	if (lead < 0x80)
		return (Character){lead, 1, true};
	uint8_t size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
	if (lead < 0xc0 || lead > 0xf4 || size > length)
		return invalid;
	uint32_t code = lead & (0x7fU >> size);
	for (size_t i = 1; i < size; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return invalid;
		code = code << 6 | (uint32_t)(text[i] & 0x3f);
	}
	if (code < smallest[size] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return invalid;
	return (Character){code, size, true};
}

size_t utf8_count(const char *text, size_t length)
{
	size_t count = 0;

	for (size_t i = 0; i < length; i++)
		count += (text[i] & 0xc0) != 0x80;
	return count;
}

static bool within(uint32_t code, uint32_t first, uint32_t last)
{
	return code >= first && code <= last;
}

bool unicode_is_space(uint32_t code)
{
	return code == ' ' || within(code, '\t', '\r') || code == DOS_END_OF_FILE || code == 0xa0 ||
	       within(code, 0x2000, 0x200b) || within(code, 0x2028, 0x2029) || code == 0x202f ||
	       code == 0x205f || code == 0x3000;
}

bool unicode_is_control(uint32_t code)
{
	return code < 0x20 || within(code, 0x7f, 0x9f) || within(code, 0x200b, 0x200f) ||
	       within(code, 0x2028, 0x202e) || within(code, 0x2060, 0x2069) || code == 0xfeff;
}

unsigned digit_value(char byte)
{
	int letter = byte | 0x20;

	if (byte >= '0' && byte <= '9')
		return (unsigned)(byte - '0');
	return letter >= 'a' && letter <= 'f' ? (unsigned)(letter - 'a' + 10) : 16;
}

size_t unicode_width(uint32_t code)
{
	if (within(code, 0x300, 0x36f) || within(code, 0xfe00, 0xfe0f))
		return 0;
	if (within(code, 0x1100, 0x115f) || within(code, 0x2e80, 0xa4cf) ||
	    within(code, 0xac00, 0xd7a3) || within(code, 0xf900, 0xfaff) ||
	    within(code, 0xff01, 0xff60) || within(code, 0x1f300, 0x1faff) ||
	    within(code, 0x20000, 0x3fffd))
		return 2;
	return 1;
}

const Lookalike *unicode_lookalike(uint32_t code)
{
	static const Lookalike lookalikes[] = {
	    {0x00ab, "left-pointing double angle quotation mark", "<<"},
	    {0x00b4, "acute accent", "'"},
	    {0x00bb, "right-pointing double angle quotation mark", ">>"},
	    {0x00d7, "multiplication sign", "*"},
	    {0x2010, "hyphen", "-"},
	    {0x2011, "non-breaking hyphen", "-"},
	    {0x2012, "figure dash", "-"},
	    {0x2013, "en dash", "-"},
	    {0x2014, "em dash", "--"},
	    {0x2015, "horizontal bar", "--"},
	    {0x2018, "left single quotation mark", "'"},
	    {0x2019, "right single quotation mark", "'"},
	    {0x201a, "single low-9 quotation mark", "'"},
	    {0x201c, "left double quotation mark", "\""},
	    {0x201d, "right double quotation mark", "\""},
	    {0x201e, "double low-9 quotation mark", "\""},
	    {0x2026, "horizontal ellipsis", "..."},
	    {0x2032, "prime", "'"},
	    {0x2033, "double prime", "\""},
	    {0x2039, "single left-pointing angle quotation mark", "<"},
	    {0x203a, "single right-pointing angle quotation mark", ">"},
	    {0x2192, "rightwards arrow", "->"},
	    {0x2212, "minus sign", "-"},
	    {0x2260, "not equal to", "!="},
	    {0x2264, "less-than or equal to", "<="},
	    {0x2265, "greater-than or equal to", ">="},
	    {0x2502, "box drawings light vertical", "|"},
	};

	for (size_t i = 0; i < COUNT_OF(lookalikes); i++)
		if (lookalikes[i].code == code)
			return &lookalikes[i];
	return NULL;
}
