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

bool unicode_breaks_line(uint32_t code)
{
	return code == '\v' || code == '\f' || code == 0x85 || within(code, 0x2028, 0x2029);
}

unsigned digit_value(char byte)
{
	int letter = byte | 0x20;

	if (byte >= '0' && byte <= '9')
		return (unsigned)(byte - '0');
	return letter >= 'a' && letter <= 'f' ? (unsigned)(letter - 'a' + 10) : 16;
}

const Lookalike *unicode_lookalike(uint32_t code)
{
	static const Lookalike lookalikes[] = {
	    {0x00ab, false, "left-pointing double angle quotation mark", "<<"},
	    {0x00b4, false, "acute accent", "'"},
	    {0x00bb, false, "right-pointing double angle quotation mark", ">>"},
	    {0x00d7, false, "multiplication sign", "*"},
	    {0x2010, false, "hyphen", "-"},
	    {0x2011, false, "non-breaking hyphen", "-"},
	    {0x2012, false, "figure dash", "-"},
	    {0x2013, false, "en dash", "-"},
	    {0x2014, false, "em dash", "--"},
	    {0x2015, false, "horizontal bar", "--"},
	    {0x2018, false, "left single quotation mark", "'"},
	    {0x2019, false, "right single quotation mark", "'"},
	    {0x201a, false, "single low-9 quotation mark", "'"},
	    {0x201c, false, "left double quotation mark", "\""},
	    {0x201d, false, "right double quotation mark", "\""},
	    {0x201e, false, "double low-9 quotation mark", "\""},
	    {0x2026, false, "horizontal ellipsis", "..."},
	    {0x2032, false, "prime", "'"},
	    {0x2033, false, "double prime", "\""},
	    {0x2039, false, "single left-pointing angle quotation mark", "<"},
	    {0x203a, false, "single right-pointing angle quotation mark", ">"},
	    {0x2192, false, "rightwards arrow", "->"},
	    {0x2212, false, "minus sign", "-"},
	    {0x2260, false, "not equal to", "!="},
	    {0x2264, false, "less-than or equal to", "<="},
	    {0x2265, false, "greater-than or equal to", ">="},
	    {0x2502, false, "box drawings light vertical", "|"},
	    {0x00ac, true, "not sign", "not"},
	    {0x00ad, true, "soft hyphen", ""},
	    {0x00b7, true, "middle dot", "*"},
	    {0x00f7, true, "division sign", "/"},
	    {0x037e, true, "greek question mark", ";"},
	    {0x2044, true, "fraction slash", "/"},
	    {0x2190, true, "leftwards arrow", "="},
	    {0x2215, true, "division slash", "/"},
	    {0x2217, true, "asterisk operator", "*"},
	    {0x2227, true, "logical and", "and"},
	    {0x2228, true, "logical or", "or"},
	    {0x22c5, true, "dot operator", "*"},
	    {0x3010, true, "left black lenticular bracket", "["},
	    {0x3011, true, "right black lenticular bracket", "]"},
	    {0xff01, true, "fullwidth exclamation mark", "!"},
	    {0xff03, true, "fullwidth number sign", "#"},
	    {0xff05, true, "fullwidth percent sign", "%"},
	    {0xff06, true, "fullwidth ampersand", "&"},
	    {0xff08, true, "fullwidth left parenthesis", "("},
	    {0xff09, true, "fullwidth right parenthesis", ")"},
	    {0xff0a, true, "fullwidth asterisk", "*"},
	    {0xff0b, true, "fullwidth plus sign", "+"},
	    {0xff0c, true, "fullwidth comma", ","},
	    {0xff0d, true, "fullwidth hyphen-minus", "-"},
	    {0xff0e, true, "fullwidth full stop", "."},
	    {0xff0f, true, "fullwidth solidus", "/"},
	    {0xff1b, true, "fullwidth semicolon", ";"},
	    {0xff1c, true, "fullwidth less-than sign", "<"},
	    {0xff1d, true, "fullwidth equals sign", "="},
	    {0xff1e, true, "fullwidth greater-than sign", ">"},
	    {0xff3b, true, "fullwidth left square bracket", "["},
	    {0xff3d, true, "fullwidth right square bracket", "]"},
	    {0xff3e, true, "fullwidth circumflex accent", "^"},
	    {0xff5b, true, "fullwidth left curly bracket", "{"},
	    {0xff5c, true, "fullwidth vertical line", "|"},
	    {0xff5d, true, "fullwidth right curly bracket", "}"},
	};

	for (size_t i = 0; i < COUNT_OF(lookalikes); i++)
		if (lookalikes[i].code == code)
			return &lookalikes[i];
	return NULL;
}
