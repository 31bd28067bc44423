#include "federates/activity/source.h"

#include "common/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

bool source_fail(const source *file, uint32_t line, const char *format, ...)
{
    char cause[FAULT_TEXT];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    return fault_input(file->problem, "%s:%u: %s", file->path, line, cause);
}

void *source_alloc(const source *file, size_t count, size_t size)
{
    void *memory = arena_alloc(file->memory, count, size);
    if (!memory)
        fault_memory(file->problem);
    return memory;
}

/* ---- Lines and comments ---- */

/* Blanks what lies between /' and '/. One that isn't closed on its line must start the line. */
static void blank_block_comments(char *line, bool *inside)
{
    for (char *from = line; from;) {
        char *open = *inside ? from : strstr(from, "/'");
        if (!open)
            return;
        char *close = strstr(*inside ? open : open + 2, "'/");
        if (!close && !*inside && open != line + strspn(line, " \t"))
            return;
        *inside = !close;
        from = close ? close + 2 : NULL;
        memset(open, ' ', from ? (size_t)(from - open) : strlen(open));
    }
}

/* Word processors put in no-break spaces and curly quotes, which PlantUML takes as plain ones. */
static char *tidy_line(char *line)
{
    for (char *at = line; (at = strstr(at, "\xc2\xa0")) != NULL;)
        at[0] = at[1] = ' ';
    line = text_trim(line);
    if (strncmp(line, "\xe2\x80\x98", 3) == 0 || strncmp(line, "\xe2\x80\x99", 3) == 0) {
        line += 2;
        *line = '\'';
    }
    return line;
}

static source_line **append_line(const source *file, source_line **end, char *text, uint32_t number)
{
    source_line *line = source_alloc(file, 1, sizeof *line);
    if (!line)
        return end;
    line->text = text;
    line->number = number;
    *end = line;
    return &line->next;
}

bool source_split(source *file, char *text)
{
    source_line **lines = &file->lines;
    source_line **directives = &file->directives;
    uint32_t comment_line = 0;
    bool inside = false;
    for (uint32_t number = 1; text && *text && !fault_raised(file->problem); number++) {
        if (number > DIAGRAM_MOST_LINES)
            return source_fail(file, number, "a diagram may have %d lines; split it in several",
                               DIAGRAM_MOST_LINES);
        char *line = tidy_line(strsep(&text, "\n"));
        if (!inside)
            comment_line = number;
        if (inside || *line != '\'')
            blank_block_comments(line, &inside);
        line = text_trim(line);
        char *remark = line + strspn(line, "' \t");
        if (*line == '\'' && strncasecmp(remark, "@sim", 4) == 0)
            directives = append_line(file, directives, text_trim(remark + 4), number);
        else if (*line && *line != '\'')
            lines = append_line(file, lines, line, number);
    }
    if (inside)
        source_fail(file, comment_line, "this comment is never closed; end it with '/");
    return !fault_raised(file->problem);
}

/* ---- Captions ---- */

static size_t key_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || (unsigned char)text[length] >= 0x80 ||
           text[length] == '_' || text[length] == '.')
        length++;
    return length;
}

static bool is_word(const char *text, size_t length, const char *word)
{
    return length == strlen(word) && strncasecmp(text, word, length) == 0;
}

/* Brackets also hold UML guards and remarks, such as [age >= 65]. Those stay text, but a slip such
 * as [time: 5] must not. */
static bool is_annotation(const char *inside)
{
    inside += strspn(inside, " ");
    const size_t length = key_length(inside);
    const char *after = inside + length + strspn(inside + length, " ");
    if (length > 0 && after[0] == '=')
        return after[1] != '=';
    if (is_word(inside, length, "compare"))
        return *after == ']' || *after == ',';
    return (is_word(inside, length, "time") || is_word(inside, length, "p")) &&
           (*after == ':' || isdigit((unsigned char)*after) || after[key_length(after)] == '(');
}

/* The next comma or closing bracket that is outside parentheses. */
static char *item_end(char *text)
{
    for (int depth = 0; *text && *text != ']' && (depth > 0 || *text != ','); text++)
        depth += (*text == '(') - (*text == ')');
    return text;
}

static annotation *read_item(const source *file, uint32_t line, char *text)
{
    annotation *item = source_alloc(file, 1, sizeof *item);
    if (!item)
        return NULL;
    item->key = text_trim(strsep(&text, "="));
    item->value = text ? text_trim(text) : "";
    if (!*item->value && strcasecmp(item->key, "compare") != 0)
        source_fail(file, line,
                    "\"%.60s\" is not key=value; write annotations as [time=exp(3)] or [p=0.25], "
                    "with a decimal point",
                    item->key);
    return item;
}

/* Reads from after the opening bracket, and returns what follows the closing one. */
static char *read_annotations(const source *file, caption *into, char *text)
{
    for (char end = ','; end == ',';) {
        char *item = text;
        text = item_end(text);
        end = *text;
        if (!end) {
            source_fail(file, into->line, "an annotation's \"[\" is never closed; add \"]\"");
            break;
        }
        *text++ = '\0';
        annotation *added = read_item(file, into->line, item);
        if (!added)
            break;
        annotation **last = &into->annotations;
        for (; *last; last = &(*last)->next)
            if (strcasecmp((*last)->key, added->key) == 0)
                source_fail(file, into->line, "\"%.60s\" is given twice; keep one", added->key);
        *last = added;
    }
    return text;
}

/* The length of the Creole or HTML styling that the text starts with. */
static size_t styling_length(const char *text)
{
    static const char *const tags[] = {"b", "i", "u", "s", "color", "size", "font", "back"};
    if (strncmp(text, "**", 2) == 0 || strncmp(text, "\"\"", 2) == 0)
        return 2;
    const char *close = *text == '<' ? strchr(text, '>') : NULL;
    if (!close)
        return 0;
    const char *name = text + 1 + (text[1] == '/');
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        if (is_word(name, key_length(name), tags[i]))
            return (size_t)(close - text) + 1;
    return 0;
}

caption caption_read(const source *file, uint32_t line, const char *text, size_t length)
{
    caption read = {.text = "", .line = line};
    if (length > DIAGRAM_MOST_CAPTION) {
        source_fail(file, line, "a label may have %d bytes; move the rest to a note",
                    DIAGRAM_MOST_CAPTION);
        return read;
    }
    char *from = source_alloc(file, 2, length + 1);
    if (!from)
        return read;
    char *words = from + length + 1;
    for (size_t i = 0; i < length; i++)
        from[i] = iscntrl((unsigned char)text[i]) ? (char)' ' : text[i];
    for (size_t count = 0; *from;) {
        const bool is_break = from[0] == '\\' && from[1] == 'n';
        if (*from == '[' && is_annotation(from + 1)) {
            from = read_annotations(file, &read, from + 1);
        } else if (styling_length(from) > 0) {
            from += styling_length(from);
        } else if (*from == ' ' || is_break) {
            if (count > 0 && words[count - 1] != ' ')
                words[count++] = ' ';
            from += 1 + is_break;
        } else {
            words[count++] = *from++;
        }
    }
    read.text = text_trim(words);
    return read;
}
