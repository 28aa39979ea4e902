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
	    {0x00ab, "left-pointing double angle quotation mark", "<<", false},
	    {0x00b4, "acute accent", "'", false},
	    {0x00bb, "right-pointing double angle quotation mark", ">>", false},
	    {0x00d7, "multiplication sign", "*", false},
	    {0x2010, "hyphen", "-", false},
	    {0x2011, "non-breaking hyphen", "-", false},
	    {0x2012, "figure dash", "-", false},
	    {0x2013, "en dash", "-", false},
	    {0x2014, "em dash", "--", false},
	    {0x2015, "horizontal bar", "--", false},
	    {0x2018, "left single quotation mark", "'", false},
	    {0x2019, "right single quotation mark", "'", false},
	    {0x201a, "single low-9 quotation mark", "'", false},
	    {0x201c, "left double quotation mark", "\"", false},
	    {0x201d, "right double quotation mark", "\"", false},
	    {0x201e, "double low-9 quotation mark", "\"", false},
	    {0x2026, "horizontal ellipsis", "...", false},
	    {0x2032, "prime", "'", false},
	    {0x2033, "double prime", "\"", false},
	    {0x2039, "single left-pointing angle quotation mark", "<", false},
	    {0x203a, "single right-pointing angle quotation mark", ">", false},
	    {0x2192, "rightwards arrow", "->", false},
	    {0x2212, "minus sign", "-", false},
	    {0x2260, "not equal to", "!=", false},
	    {0x2264, "less-than or equal to", "<=", false},
	    {0x2265, "greater-than or equal to", ">=", false},
	    {0x2502, "box drawings light vertical", "|", false},
	    {0x00ac, "not sign", "not", true},
	    {0x00ad, "soft hyphen", "", true},
	    {0x00b7, "middle dot", "*", true},
	    {0x00f7, "division sign", "/", true},
	    {0x037e, "greek question mark", ";", true},
	    {0x2044, "fraction slash", "/", true},
	    {0x2190, "leftwards arrow", "=", true},
	    {0x2215, "division slash", "/", true},
	    {0x2217, "asterisk operator", "*", true},
	    {0x2227, "logical and", "and", true},
	    {0x2228, "logical or", "or", true},
	    {0x22c5, "dot operator", "*", true},
	    {0x3010, "left black lenticular bracket", "[", true},
	    {0x3011, "right black lenticular bracket", "]", true},
	    {0xff01, "fullwidth exclamation mark", "!", true},
	    {0xff03, "fullwidth number sign", "#", true},
	    {0xff05, "fullwidth percent sign", "%", true},
	    {0xff06, "fullwidth ampersand", "&", true},
	    {0xff08, "fullwidth left parenthesis", "(", true},
	    {0xff09, "fullwidth right parenthesis", ")", true},
	    {0xff0a, "fullwidth asterisk", "*", true},
	    {0xff0b, "fullwidth plus sign", "+", true},
	    {0xff0c, "fullwidth comma", ",", true},
	    {0xff0d, "fullwidth hyphen-minus", "-", true},
	    {0xff0e, "fullwidth full stop", ".", true},
	    {0xff0f, "fullwidth solidus", "/", true},
	    {0xff1b, "fullwidth semicolon", ";", true},
	    {0xff1c, "fullwidth less-than sign", "<", true},
	    {0xff1d, "fullwidth equals sign", "=", true},
	    {0xff1e, "fullwidth greater-than sign", ">", true},
	    {0xff3b, "fullwidth left square bracket", "[", true},
	    {0xff3d, "fullwidth right square bracket", "]", true},
	    {0xff3e, "fullwidth circumflex accent", "^", true},
	    {0xff5b, "fullwidth left curly bracket", "{", true},
	    {0xff5c, "fullwidth vertical line", "|", true},
	    {0xff5d, "fullwidth right curly bracket", "}", true},
	};

	for (size_t i = 0; i < COUNT_OF(lookalikes); i++)
		if (lookalikes[i].code == code)
			return &lookalikes[i];
	return NULL;
}
