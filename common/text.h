/* Text files as people save them: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or
 * Windows-1252, with any line end. All come out as UTF-8 whose every line ends in "\n". */
#ifndef FEDSIM_COMMON_TEXT_H
#define FEDSIM_COMMON_TEXT_H

#include "common/arena.h"
#include "common/table.h"

#include <iconv.h>

enum { TEXT_MOST_FILE = 16 << 20, TEXT_MOST_LINE = 1 << 20 }; /* bytes */
enum { TEXT_MOST_LINES = 10000000 };

/* A whole scenario or diagram, with plain spaces for no-break ones; or NULL with the fault raised.
 */
char *text_read(arena *memory, const char *path, fault *problem);
/* Cuts off white space at the end, and returns where the rest starts. */
char *text_trim(char *text);
/* What follows `start` in the text, or NULL if the text does not begin with it. */
const char *text_after(const char *text, const char *start);

/* ---- For large files and streams: bytes go in as they come, and whole lines come out. ---- */

typedef struct {
    const char *name;     /* for messages */
    const char *encoding; /* NULL until the first bytes have come */
    uint32_t lines;       /* given out so far */
    bool after_return;
    bool wide, legacy; /* which of the converters are open */
    iconv_t from_wide, from_legacy;
    table raw;     /* bytes that are not yet a whole character */
    table partial; /* characters that are not yet a whole line */
} text_decoder;

text_decoder text_decoder_start(const char *name);
/* Appends whole lines to `lines`, a table of char. A size of 0 marks the end of the input. */
bool text_decode(text_decoder *decoder, const void *bytes, size_t size, table *lines,
                 fault *problem);
void text_decoder_free(text_decoder *decoder);

/* Decodes all of the file that the decoder names ("-" is standard input), up to `most` bytes. */
bool text_decode_file(text_decoder *decoder, size_t most, table *lines, fault *problem);

#endif
