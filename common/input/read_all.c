/* Reading a whole file, or a whole folder. */
#include "common/input/folder.h"
#include "common/input/reader.h"
#include "common/text.h"

#include <string.h>

static bool load(reader *from, table *lines)
{
    text_decoder decoder = text_decoder_start(from->name);
    lines->count = 0;
    const bool loaded = text_decode_file(&decoder, SHEET_MOST_BYTES, lines, from->problem) &&
                        (table_reserve(lines, 1) || fault_memory(from->problem));
    if (loaded)
        from->encoding = decoder.encoding;
    text_decoder_free(&decoder);
    return loaded;
}

static bool read_rows(reader *from, const table *lines)
{
    return grid_feed(&from->rows, lines->rows, lines->count) && grid_end(&from->rows);
}

/* Archives have the odd empty file or error page. One such file does not spoil the rest. */
static bool read_folder(reader *from, const table *paths, table *lines)
{
    fault first = {0};
    for (uint32_t i = 0; i < paths->count; i++) {
        from->name = *(const char *const *)table_row(paths, i);
        from->file_in_folder = strrchr(from->name, '/') + 1;
        if (load(from, lines) && reader_begin(from, lines->rows, lines->count)) {
            if (!read_rows(from, lines))
                return false;
            continue;
        }
        if (from->problem->kind != FAULT_INPUT)
            return false;
        const char *cause = strstr(from->problem->text, ": ");
        incidents_add(&from->seen[SEEN_BAD_FILE], (input_place){from->file_in_folder, 1}, NULL,
                      cause ? cause + 2 : NULL);
        fault_adopt(&first, from->problem);
        *from->problem = (fault){0};
    }
    return from->file_count > 0 || fault_adopt(from->problem, &first);
}

static bool read_once(reader *from, const table *paths, table *lines)
{
    if (paths->count > 0)
        return read_folder(from, paths, lines);
    return reader_begin(from, lines->rows, lines->count) && read_rows(from, lines);
}

static bool settled_since(const reader *from)
{
    const incidents *seen = from->seen;
    return (seen[DOUBT_DATE].count > 0 && from->style.order != ORDER_UNKNOWN) ||
           (seen[DOUBT_COMMA].count + seen[DOUBT_POINT].count > 0 && from->style.decimal);
}

bool reader_check_yield(const reader *from)
{
    const incidents *seen = from->seen;
    const incidents *unreadable = &seen[DROPPED_UNREADABLE], *wide = &seen[DROPPED_WIDE];
    if (unreadable->count > from->kept)
        return fault_input(from->problem,
                           "%s: %s cannot be read, nor can most rows; write dates as "
                           "2024-07-01T13:00 and numbers as 1.5, or choose another column with "
                           "`columns`",
                           from->path, unreadable->first);
    if (wide->count > from->kept)
        return fault_input(from->problem,
                           "%s: %s has more cells than the header, as most rows do; "
                           "put cells that hold the delimiter in quotes, or set `delimiter`",
                           from->path, wide->first);
    if (from->kept == 0 && seen[DROPPED_INCOMPLETE].count > 0)
        return fault_input(from->problem,
                           "%s: no row has a value in a required column (%s); choose "
                           "another column with `columns`",
                           from->path, seen[DROPPED_INCOMPLETE].first);
    return from->kept > 0 ||
           fault_input(from->problem, "%s: there are no rows of data", from->path);
}

static bool find_input(reader *from, table *paths, table *lines)
{
    if (!folder_exists(from->path))
        return load(from, lines);
    return folder_list(from->memory, from->path, "", paths, from->problem) &&
           (paths->count > 0 || fault_input(from->problem,
                                            "%s: the folder has no .csv, .tsv, .tab "
                                            "or .txt file",
                                            from->path));
}

bool reader_read_all(reader *from, void (*restart)(void *context))
{
    table paths = TABLE_OF(const char *), lines = TABLE_OF(char);
    bool read = find_input(from, &paths, &lines) && read_once(from, &paths, &lines);
    if (read && settled_since(from)) {
        restart(from->context);
        reader_forget_rows(from);
        read = read_once(from, &paths, &lines);
    }
    table_free(&paths);
    table_free(&lines);
    return read && reader_check_style(from) && reader_check_yield(from);
}
