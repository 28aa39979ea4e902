/*
 * The text of the source files. Markers quote only the lines that made code, and those without
 * their comments, so a file is read again if it is there and still agrees with them.
 */
#ifndef DEBUG_LISTING_H
#define DEBUG_LISTING_H

#include <stdio.h>

#include "common/source/source.h"

typedef struct {
	const char *name;
	ARRAY(OriginLine) lines; /* those that are known, in order */
	bool is_stale;           /* the file is there, but has changed */
} Listing;

typedef struct {
	Source *source;
	ARRAY(Listing) files; /* filled as they are asked for */
} Listings;

/* Valid until the next call. */
const Listing *find_listing(Listings *listings, const char *name);
/* NULL if the line is not known. */
const OriginLine *listing_line(const Listing *listing, uint32_t number);
uint32_t listing_length(const Listing *listing);

/* The place in the listing's own text of its line. False if its column cannot be told there. */
bool listed_place(Listings *listings, Place *place);

/*
 * Prints a line without its newline, with tabs as spaces. Of a line longer than `width` columns, it
 * shows the part around the place. Returns the column at which the place is shown, counted from 0.
 */
size_t print_source_line(FILE *stream, Place place, size_t width);

#endif
