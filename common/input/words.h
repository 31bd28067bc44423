/* Comparing what people type: headings, site names and the words for "no value". */
#ifndef FEDSIM_COMMON_INPUT_WORDS_H
#define FEDSIM_COMMON_INPUT_WORDS_H

#include "common/sheet.h"

enum { WORDS_TEXT = 256 }; /* longer text is cut */

/* With single plain spaces, and accents joined to their letters. Changes the text in place. */
char *words_tidy(char *text);
/* In lower case, without accents. Both return `out`. */
char *words_plain(const char *text, char out[WORDS_TEXT]);
/* The same, with one underscore for all that lies between words: "stay_h" for "Stay (h)". */
char *words_key(const char *text, char out[WORDS_TEXT]);

/* The place of a key in a list such as "site|site_name", or -1. Underscores don't count. */
int words_place(const char *key, const char *list);
/* Whether one of the key's words is in the list. */
bool words_include(const char *key, const char *list);
/* A key without the words for date and time: "arrival" for "arrival_date". */
char *words_stem(const char *key, char out[WORDS_TEXT]);

/* How well a heading names a column: 0 is best, and -1 is not at all. */
int words_match(const sheet_column *column, const char *heading);
/* The minutes in a bare number under that heading. */
double words_unit(const sheet_column *column, const char *heading);

bool words_mean_nothing(const char *text); /* "", "NA", "-" */
bool words_mean_total(const char *text);

/* How many bytes, up to `most`, can be kept without cutting a character in two. */
int words_fit(const char *text, int most);

#endif
