/*
 * The listing of names that -N prints, at their places in the user's own text. Tabs part the
 * fields:
 *
 *	a.sbf:1:5:  variable  n  u16(n) # 2 bytes  everywhere
 *	a.sbf:2:7:  use       n  a.sbf:1:5
 */
#ifndef SOURCE_LISTING_H
#define SOURCE_LISTING_H

#include "common/containers/names.h"
#include "common/source/source.h"

/* In a definition's detail, parts its form from any words about it. */
#define LISTED_REMARK " # "

typedef struct {
	Source *source;
	Buffer *text;
	Names listed; /* a macro's body is met once for each call, but is listed once */
} NameListing;

/* Where a name can be used: as a field of `record`, or else in some lines, or else everywhere. */
typedef struct {
	const char *record;
	uint32_t first_line, last_line;
} Reach;

/* Each passes over a name that a stage has made up. */
void list_definition(NameListing *listing, Span name, const char *kind, const char *detail,
                     Reach reach);
void list_use(NameListing *listing, Span name, Span definition);
void list_built_in(NameListing *listing, const char *name, const char *form, const char *help);

/* Escapes control characters, since a listing is usually shown on a terminal. */
void put_visibly(Buffer *listing, const char *text, size_t length);

#endif
