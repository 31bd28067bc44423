#include "common/text.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 64 * 1024, SNIFF = 4 };

typedef struct {
    const char *bytes;
    size_t size;
    const char *meaning;
} signature;

static const signature marks[] = {{"\xEF\xBB\xBF", 3, "UTF-8"},
                                  {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                                  {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                                  {"\xFF\xFE", 2, "UTF-16LE"},
                                  {"\xFE\xFF", 2, "UTF-16BE"}};

static const signature not_text[] = {
    {"PK\3\4", 4, "a workbook or a zip archive, not text; save the sheet as CSV"},
    {"\xD0\xCF\x11\xE0", 4, "an Excel workbook, not text; save the sheet as CSV"},
    {"\x1F\x8B", 2, "compressed; unpack it with gunzip first"},
    {"\x89HDF", 4, "an HDF5 file, not text"},
    {"%PDF", 4, "a PDF file, not text"}};

static const signature *starts_with(const table *raw, const signature *known, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (raw->count >= known[i].size && memcmp(raw->rows, known[i].bytes, known[i].size) == 0)
            return &known[i];
    return NULL;
}

/* Without a mark, UTF-16 shows in the zero halves of its first two characters. */
static const char *unmarked_encoding(const table *raw)
{
    const char *bytes = raw->rows;
    if (raw->count >= SNIFF && bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
        return "UTF-16LE";
    if (raw->count >= SNIFF && !bytes[0] && bytes[1] && !bytes[2] && bytes[3])
        return "UTF-16BE";
    return "UTF-8";
}

static bool open_converter(const char *encoding, iconv_t *converter, fault *problem)
{
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1 ||
           fault_system(problem, "this system cannot convert %s; save the file as UTF-8", encoding);
}

static bool sniff(text_decoder *decoder, fault *problem)
{
    const signature *other = starts_with(&decoder->raw, not_text, COUNT_OF(not_text));
    if (other)
        return fault_input(problem, "%s: this is %s", decoder->name, other->meaning);
    const signature *mark = starts_with(&decoder->raw, marks, COUNT_OF(marks));
    decoder->encoding = mark ? mark->meaning : unmarked_encoding(&decoder->raw);
    if (mark)
        table_remove(&decoder->raw, 0, (uint32_t)mark->size);
    if (strcmp(decoder->encoding, "UTF-8") == 0)
        return true;
    decoder->wide = open_converter(decoder->encoding, &decoder->from_wide, problem);
    return decoder->wide;
}

/* Converts all but an unfinished last character. One that doesn't exist becomes U+FFFD. */
static bool convert(iconv_t converter, size_t unit, char **bytes, size_t *left, table *out)
{
    if (!table_reserve(out, out->count + 3 * *left + 1))
        return false;
    char *to = table_row(out, out->count);
    size_t room = 3 * *left;
    while (*left >= unit && iconv(converter, bytes, left, &to, &room) == SIZE_MAX &&
           errno == EILSEQ) {
        to = mempcpy(to, "\xEF\xBF\xBD", 3);
        room -= 3;
        *bytes += unit;
        *left -= unit;
    }
    out->count = (uint32_t)(to - (char *)out->rows);
    return true;
}

/* The length of the UTF-8 character that starts with a byte past ASCII, or 0 if it isn't one. */
static size_t character_length(const unsigned char *bytes, size_t left)
{
    const unsigned first = bytes[0];
    const size_t length = first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    if (first < 0xC2 || first > 0xF4 || length > left)
        return 0;
    const unsigned least = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
    const unsigned most = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
    for (size_t i = 2; i < length; i++)
        if ((bytes[i] & 0xC0U) != 0x80)
            return 0;
    return bytes[1] >= least && bytes[1] <= most ? length : 0;
}

/* What a line holds past ASCII. */
typedef struct {
    size_t characters, strays; /* UTF-8 characters, and bytes that are part of none */
} census;

static census take_census(const unsigned char *bytes, size_t size)
{
    census found = {0, 0};
    for (size_t at = 0; at < size;) {
        const size_t length = bytes[at] < 0x80 ? 1 : character_length(bytes + at, size - at);
        found.characters += length > 1;
        found.strays += length == 0;
        at += length > 0 ? length : 1;
    }
    return found;
}

/* Western languages have an accent here and there; other scripts have nothing else. */
static bool is_western(const unsigned char *bytes, size_t size)
{
    size_t run = 0, letters = 0;
    for (size_t at = 0; at < size && run < 6 && letters < 4; at++) {
        const bool repeated = at > 0 && bytes[at] == bytes[at - 1];
        run = bytes[at] < 0x80 ? 0 : run + !repeated;
        letters = bytes[at] < 0xC0 ? 0 : letters + !repeated;
    }
    return run < 6 && letters < 4;
}

/* With `mixed`, the line is UTF-8 but for a stray byte or two. */
static bool append_legacy(text_decoder *decoder, char *line, size_t size, bool mixed, table *lines,
                          fault *problem)
{
    if (!mixed && !is_western((unsigned char *)line, size))
        return fault_input(problem,
                           "%s:%u: the text is neither Unicode nor Windows-1252; save the "
                           "file as UTF-8",
                           decoder->name, decoder->lines);
    if (!decoder->legacy && !open_converter("WINDOWS-1252", &decoder->from_legacy, problem))
        return false;
    decoder->legacy = true;
    decoder->encoding = "Windows-1252";
    for (const char *end = line + size; line < end;) {
        const size_t whole =
            mixed ? character_length((unsigned char *)line, (size_t)(end - line)) : 0;
        size_t left = mixed ? 1 : size;
        if (whole > 0 ? !table_append(lines, line, whole)
                      : !convert(decoder->from_legacy, 1, &line, &left, lines))
            return fault_memory(problem);
        line += whole;
    }
    return true;
}

static bool too_long(const text_decoder *decoder, fault *problem)
{
    return fault_input(problem, "%s:%u: the line is longer than the limit of %d MB; break it up",
                       decoder->name, decoder->lines + 1, TEXT_MOST_LINE >> 20);
}

/* Each line is judged alone, so files joined from several sources, and live feeds, read well. */
static bool give_line(text_decoder *decoder, char *line, size_t size, table *lines, fault *problem)
{
    if (size > TEXT_MOST_LINE)
        return too_long(decoder, problem);
    decoder->lines++;
    if (size >= 3 && memcmp(line, marks[0].bytes, 3) == 0) {
        line += 3;
        size -= 3;
    }
    const census found = take_census((unsigned char *)line, size);
    const bool added =
        found.strays == 0
            ? table_append(lines, line, size)
            : append_legacy(decoder, line, size, found.characters >= found.strays, lines, problem);
    return (added && table_append(lines, "\n", 1)) || fault_memory(problem);
}

static bool give_lines(text_decoder *decoder, bool last, table *lines, fault *problem)
{
    table *partial = &decoder->partial;
    if (!table_reserve(partial, (size_t)partial->count + 1))
        return fault_memory(problem);
    char *line = partial->rows, *end = line + partial->count;
    *end = '\0';
    while (line < end) {
        line += decoder->after_return && *line == '\n';
        decoder->after_return = false;
        const size_t size = strcspn(line, "\r\n");
        if (line + size == end)
            break;
        if (line[size] == '\0')
            return fault_input(problem,
                               "%s:%u: this is not text, as it holds a zero byte; save it "
                               "as UTF-8",
                               decoder->name, decoder->lines + 1);
        if (!give_line(decoder, line, size, lines, problem))
            return false;
        decoder->after_return = line[size] == '\r';
        line += size + 1;
    }
    if (last && line < end)
        return give_line(decoder, line, (size_t)(end - line), lines, problem);
    table_remove(partial, 0, partial->count - (uint32_t)(end - line));
    return partial->count <= TEXT_MOST_LINE || too_long(decoder, problem);
}

text_decoder text_decoder_start(const char *name)
{
    return (text_decoder){.name = name, .raw = TABLE_OF(char), .partial = TABLE_OF(char)};
}

bool text_decode(text_decoder *decoder, const void *bytes, size_t size, table *lines,
                 fault *problem)
{
    table *raw = &decoder->raw;
    if (!table_append(raw, bytes, size))
        return fault_memory(problem);
    if (!decoder->encoding && raw->count < SNIFF && size > 0)
        return true;
    if (!decoder->encoding && !sniff(decoder, problem))
        return false;
    char *next = raw->rows;
    size_t left = decoder->wide ? raw->count : 0;
    if (decoder->wide ? !convert(decoder->from_wide, 2, &next, &left, &decoder->partial)
                      : !table_append(&decoder->partial, next, raw->count))
        return fault_memory(problem);
    table_remove(raw, 0, raw->count - (uint32_t)left);
    return give_lines(decoder, size == 0, lines, problem);
}

void text_decoder_free(text_decoder *decoder)
{
    if (decoder->wide)
        (void)iconv_close(decoder->from_wide);
    if (decoder->legacy)
        (void)iconv_close(decoder->from_legacy);
    decoder->wide = decoder->legacy = false;
    table_free(&decoder->raw);
    table_free(&decoder->partial);
}

static bool too_large(const text_decoder *decoder, size_t most, fault *problem)
{
    return fault_input(problem,
                       "%s: the file is larger than the limit of %zu MB; split it, or cut "
                       "what is not needed",
                       decoder->name, most >> 20U);
}

static bool decode_all(text_decoder *decoder, int file, size_t most, table *lines, fault *problem)
{
    struct stat status;
    if (fstat(file, &status) == 0 && S_ISREG(status.st_mode) && (size_t)status.st_size > most)
        return too_large(decoder, most, problem);
    char bytes[CHUNK];
    for (size_t total = 0; total <= most;) {
        const ssize_t size = read(file, bytes, sizeof bytes);
        if (size < 0)
            return fault_input(problem, "%s: cannot read it: %s", decoder->name, strerror(errno));
        if (!text_decode(decoder, bytes, (size_t)size, lines, problem))
            return false;
        if (decoder->lines > TEXT_MOST_LINES)
            return fault_input(problem,
                               "%s: the file has more lines than the limit of %d; split it",
                               decoder->name, TEXT_MOST_LINES);
        if (size == 0)
            return true;
        total += (size_t)size;
    }
    return too_large(decoder, most, problem);
}

bool text_decode_file(text_decoder *decoder, size_t most, table *lines, fault *problem)
{
    if (strcmp(decoder->name, "-") == 0)
        return decode_all(decoder, STDIN_FILENO, most, lines, problem);
    const int file = open(decoder->name, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return fault_input(problem, "%s: cannot open it: %s; check the path", decoder->name,
                           strerror(errno));
    const bool done = decode_all(decoder, file, most, lines, problem);
    (void)close(file);
    return done;
}

/* Text copied from a web page has no-break spaces, which parsers would take for letters. */
static void make_spaces_plain(char *text)
{
    for (const char *from = text; (*text = *from) != '\0'; from++, text++)
        if (from[0] == '\xC2' && from[1] == '\xA0') {
            *text = ' ';
            from++;
        }
}

char *text_read(arena *memory, const char *path, fault *problem)
{
    text_decoder decoder = text_decoder_start(path);
    table lines = TABLE_OF(char);
    char *text = NULL;
    if (text_decode_file(&decoder, TEXT_MOST_FILE, &lines, problem)) {
        text = table_add(&lines) ? arena_copy(memory, lines.rows, lines.count, 1) : NULL;
        if (text)
            make_spaces_plain(text);
        else
            fault_memory(problem);
    }
    table_free(&lines);
    text_decoder_free(&decoder);
    return text;
}

char *text_trim(char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    size_t length = strlen(text);
    while (length && isspace((unsigned char)text[length - 1]))
        text[--length] = '\0';
    return text;
}

const char *text_after(const char *text, const char *start)
{
    const size_t length = strlen(start);
    return strncmp(text, start, length) == 0 ? text + length : NULL;
}
