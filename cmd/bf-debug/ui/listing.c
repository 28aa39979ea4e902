#include "cmd/bf-debug/ui/listing.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "common/base/bounds.h"
#include "common/base/complain.h"
#include "common/base/unicode.h"
#include "common/source/decode.h"
#include "common/source/file.h"

enum { TAB_WIDTH = 4 };

static void add_lines(Listing *listing, const char *text, size_t length, uint32_t number)
{
	for (const char *end = text + length; text < end; number++) {
		const char *newline = memchr(text, '\n', (size_t)(end - text));
		const char *stop = newline ? newline : end;

		PUSH(listing->lines,
		     (OriginLine){listing->name, text, (uint32_t)(stop - text), number});
		text = stop + (newline != NULL);
	}
}

static int by_number(const void *left, const void *right)
{
	const OriginLine *a = left, *b = right;

	return (a->number > b->number) - (a->number < b->number);
}

/* The lines that markers quote, or if there are none, those of the program itself. */
static void collect_known_lines(const Source *source, Listing *listing)
{
	const Origins *origins = &source->origins;

	for (size_t i = 0; i < origins->lines.count; i++)
		if (strcmp(origins->lines.items[i].file, listing->name) == 0)
			PUSH(listing->lines, origins->lines.items[i]);
	bool is_quoted = listing->lines.count > 0;
	for (size_t i = 0; !is_quoted && i < origins->files.count; i++) {
		const FileMark *file = &origins->files.items[i];
		size_t end = i + 1 < origins->files.count ? file[1].at : source->text.count;

		if (strcmp(file->name, listing->name) == 0)
			add_lines(listing, source->text.items + file->at, end - file->at,
			          file->line);
	}
	if (listing->lines.count)
		qsort(listing->lines.items, listing->lines.count, sizeof(OriginLine), by_number);
}

/*
 * Earlier stages change spaces, comments and literals, so lines are compared up to the first such.
 */
static bool lines_agree(const OriginLine *written, const OriginLine *quoted)
{
	size_t next = 0;

	for (size_t at = 0; at < written->length && !strchr("#\"'", written->text[at]); at++) {
		if ((unsigned char)written->text[at] <= ' ' || written->text[at] & 0x80)
			continue;
		while (next < quoted->length &&
		       ((unsigned char)quoted->text[next] <= ' ' || quoted->text[next] & 0x80))
			next++;
		if (next == quoted->length || quoted->text[next++] != written->text[at])
			return false;
	}
	return written->length > 0 || next == quoted->length;
}

static void read_again(Listing *listing)
{
	Listing whole = {.name = listing->name};
	Buffer text = {0};
	struct stat file;

	if (stat(listing->name, &file) != 0 || !S_ISREG(file.st_mode) || file.st_size > MAX_TEXT ||
	    strcmp(listing->name, "-") == 0 || !read_file(listing->name, &text))
		return;
	decode_text(&text, 0);
	buffer_string(&text);
	add_lines(&whole, text.items, text.count, 1);
	for (size_t i = 0; i < listing->lines.count; i++) {
		const OriginLine *written = listing_line(&whole, listing->lines.items[i].number);

		listing->is_stale |= !written || !lines_agree(written, &listing->lines.items[i]);
	}
	if (!listing->is_stale)
		*listing = whole;
}

const Listing *find_listing(Listings *listings, const char *name)
{
	Listing listing = {.name = name};

	for (size_t i = 0; i < listings->files.count; i++)
		if (strcmp(listings->files.items[i].name, name) == 0)
			return &listings->files.items[i];
	collect_known_lines(listings->source, &listing);
	if (listings->source->origins.lines.count && listing.lines.count)
		read_again(&listing);
	PUSH(listings->files, listing);
	return &LAST(listings->files);
}

const OriginLine *listing_line(const Listing *listing, uint32_t number)
{
	if (!listing->lines.count)
		return NULL;
	return bsearch(&(OriginLine){.number = number}, listing->lines.items, listing->lines.count,
	               sizeof(OriginLine), by_number);
}

uint32_t listing_length(const Listing *listing)
{
	return listing->lines.count ? LAST(listing->lines).number : 0;
}

bool listed_place(Listings *listings, Place *place)
{
	const OriginLine *line =
	    listing_line(find_listing(listings, place->line.file), place->line.number);

	if (!line)
		return true;
	bool same_start =
	    place->byte <= line->length && memcmp(line->text, place->line.text, place->byte) == 0;
	*place = (Place){*line, same_start ? place->byte : 0};
	return same_start;
}

static size_t print_with_tabs(FILE *stream, const char *text, size_t length, size_t column)
{
	for (const char *tab; (tab = memchr(text, '\t', length)) != NULL;) {
		column += print_escaped(stream, text, (size_t)(tab - text));
		column += (size_t)fprintf(stream, "%*s", (int)(TAB_WIDTH - column % TAB_WIDTH), "");
		length -= (size_t)(tab + 1 - text);
		text = tab + 1;
	}
	return column + print_escaped(stream, text, length);
}

/* The most that print_with_tabs takes for the character at `at`, which is moved past it. */
static size_t take_width(const OriginLine *line, size_t *at)
{
	Character next = utf8_decode(line->text + *at, line->length - *at);

	*at += next.length;
	if (!next.valid || unicode_is_control(next.code))
		return next.valid && next.code > 0x7f ? strlen("\\u0000") : strlen("\\x00");
	return unicode_width(next.code);
}

/* Where the text from `at` on has filled so many columns. */
static size_t end_of_columns(const OriginLine *line, size_t at, size_t columns)
{
	for (size_t next = at, filled = 0; at < line->length; at = next) {
		filled += take_width(line, &next);
		if (filled > columns)
			break;
	}
	return at;
}

/* Where the text that ends at `end` has to start, to take no more than so many columns. */
static size_t start_of_columns(const OriginLine *line, size_t end, size_t columns)
{
	for (size_t filled = 0; end;) {
		size_t start = line_character_start(line, end - 1), next = start;

		filled += take_width(line, &next);
		if (filled > columns)
			break;
		end = start;
	}
	return end;
}

size_t print_source_line(FILE *stream, Place place, size_t width)
{
	const OriginLine *line = &place.line;
	bool is_far = end_of_columns(line, 0, width) < line->length &&
	              end_of_columns(line, 0, width * 3 / 4) < place.byte;
	size_t first = is_far ? start_of_columns(line, place.byte, width / 2) : 0;
	size_t last = end_of_columns(line, first, width);
	size_t column = first ? print_escaped(stream, "...", 3) : 0;

	last = MAX(last, place.byte);
	column = print_with_tabs(stream, line->text + first, place.byte - first, column);
	print_with_tabs(stream, line->text + place.byte, last - place.byte, column);
	fputs(last < line->length ? "..." : "", stream);
	return column;
}
