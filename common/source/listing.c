#include "common/source/listing.h"

#include "common/base/unicode.h"

void put_visibly(Buffer *listing, const char *text, size_t length)
{
	for (size_t at = 0; at < length;) {
		Character character = utf8_decode(text + at, length - at);

		if (!character.valid || unicode_is_control(character.code))
			buffer_printf(listing, character.code < 0x100 ? "\\x%02x" : "\\u%04x",
			              (unsigned)character.code);
		else
			buffer_append(listing, text + at, character.length);
		at += character.length;
	}
}

/* Appends "file:line:column". A field's origin may be only the start of its word, such as "p.x". */
static bool put_place(Buffer *line, Source *source, Span name)
{
	Place place = source_place(source, name.start);

	while (unchanged_length(source, name, place) < name.length) {
		do {
			if (place.byte == place.line.length ||
			    strchr(" \t(){};", place.line.text[place.byte]))
				return false;
		} while (place.line.text[place.byte++] != '.');
	}
	put_visibly(line, place.line.file, strlen(place.line.file));
	buffer_printf(line, ":%lu:%lu", (unsigned long)place.line.number,
	              (unsigned long)place.byte + 1);
	return true;
}

static bool start_line(Buffer *line, Source *source, Span name, const char *kind)
{
	if (!put_place(line, source, name))
		return false;
	buffer_printf(line, ":\t%s\t", kind);
	put_visibly(line, source->text.items + name.start, name.length);
	buffer_put(line, '\t');
	return true;
}

static bool is_new(NameListing *listing, const Buffer *key)
{
	size_t known = listing->listed.spellings.count;

	return names_intern(&listing->listed, key->items, key->count) == known;
}

void list_definition(NameListing *listing, Span name, const char *kind, const char *detail,
                     Reach reach)
{
	Buffer line = {0};

	if (start_line(&line, listing->source, name, kind) && is_new(listing, &line)) {
		put_visibly(&line, detail, strlen(detail));
		if (reach.record)
			buffer_printf(&line, "\tin %s\n", reach.record);
		else if (reach.first_line)
			buffer_printf(&line, "\tlines %lu-%lu\n", (unsigned long)reach.first_line,
			              (unsigned long)reach.last_line);
		else
			buffer_puts(&line, "\teverywhere\n");
		buffer_append(listing->text, line.items, line.count);
	}
	release(line.items);
}

void list_use(NameListing *listing, Span name, Span definition)
{
	Buffer line = {0};

	if (start_line(&line, listing->source, name, "use") &&
	    put_place(&line, listing->source, definition) && is_new(listing, &line))
		buffer_printf(listing->text, "%s\n", buffer_string(&line));
	release(line.items);
}

void list_built_in(NameListing *listing, const char *name, const char *form, const char *help)
{
	buffer_printf(listing->text,
	              "<built-in>:\tbuilt-in\t%s\t%s" LISTED_REMARK "%s\teverywhere\n", name, form,
	              help);
}
