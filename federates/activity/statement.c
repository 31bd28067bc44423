#include "federates/activity/statement.h"

#include "common/text.h"

#include <ctype.h>
#include <string.h>

/* In a pattern, a space stands for any white space or none, [ ] holds an optional part, and _ is
 * the end of a word. (T), (Y) and (N) take what is in parentheses as the statement's text, yes and
 * no; T takes the rest of the line as its text, and * passes over it. # is a colour. */
typedef struct {
    const char *pattern;
    statement_kind kind;
    const char *until; /* for a block of text, the pattern of its last line */
} form;

static const form forms[] = {
    {"@startuml*", SAYS_STARTUML, NULL},
    {"@enduml", SAYS_ENDUML, NULL},
    {"start", SAYS_START, NULL},
    {"stop", SAYS_STOP, NULL},
    {"end", SAYS_END, NULL},
    {"kill", SAYS_KILL, NULL},
    {"detach", SAYS_KILL, NULL},
    {"break", SAYS_BREAK, NULL},
    {"label_ T", SAYS_LABEL, NULL},
    {"goto_ T", SAYS_GOTO, NULL},
    {"if (T) [is (Y)] [equals (Y)] [then] [(Y)]", SAYS_IF, NULL},
    {"[(N)] else if (T) [is (Y)] [equals (Y)] [then] [(Y)]", SAYS_ELSEIF, NULL},
    {"[(Y)] else [(Y)]", SAYS_ELSE, NULL},
    {"end if", SAYS_ENDIF, NULL},
    {"switch (T)", SAYS_SWITCH, NULL},
    {"case (Y)", SAYS_CASE, NULL},
    {"end switch", SAYS_ENDSWITCH, NULL},
    {"fork", SAYS_FORK, NULL},
    {"fork again", SAYS_FORK_AGAIN, NULL},
    {"end fork [{and}]", SAYS_END_FORK, NULL},
    {"fork end [{and}]", SAYS_END_FORK, NULL},
    {"end merge", SAYS_END_MERGE, NULL},
    {"split", SAYS_SPLIT, NULL},
    {"split again", SAYS_SPLIT_AGAIN, NULL},
    {"end split", SAYS_END_SPLIT, NULL},
    {"split end", SAYS_END_SPLIT, NULL},
    {"while (T) [is (Y)] [equals (Y)]", SAYS_WHILE, NULL},
    {"end while [(N)]", SAYS_ENDWHILE, NULL},
    {"while end [(N)]", SAYS_ENDWHILE, NULL},
    {"repeat while [(T)] [is (Y)] [equals (Y)] [not (N)]", SAYS_REPEAT_WHILE, NULL},
    {"repeat", SAYS_REPEAT, NULL},
    {"partition_ T", SAYS_PARTITION, NULL},
    {"group_ T", SAYS_PARTITION, NULL},
    {"package_ T", SAYS_PARTITION, NULL},
    {"rectangle_ T", SAYS_PARTITION, NULL},
    {"card_ T", SAYS_PARTITION, NULL},
    {"}", SAYS_END_PARTITION, NULL},
    {"end group", SAYS_END_PARTITION, NULL},
    {"[#] (T)", SAYS_CONNECTOR, NULL},
    {"title", SAYS_TITLE, "end title"},
    {"title_ [:] T", SAYS_TITLE, NULL},
    {"caption_ [:] T", SAYS_CAPTION, NULL},
    {"[floating] note_ [left] [right] [top] [bottom] [#] :*", SAYS_STYLE, NULL},
    {"[floating] note_ [left] [right] [top] [bottom] [#]", SAYS_STYLE, "end note"},
    {"legend_ [top] [bottom] [left] [right] [center]", SAYS_STYLE, "end legend"},
    {"[left] [right] [center] header", SAYS_STYLE, "end header"},
    {"[left] [right] [center] footer", SAYS_STYLE, "end footer"},
    {"[left] [right] [center] header_*", SAYS_STYLE, NULL},
    {"[left] [right] [center] footer_*", SAYS_STYLE, NULL},
    {"<style>", SAYS_STYLE, "</style>"},
    {"legend_*", SAYS_STYLE, NULL},
    {"skinparam_*", SAYS_STYLE, NULL},
    {"skin_*", SAYS_STYLE, NULL},
    {"scale_*", SAYS_STYLE, NULL},
    {"hide_*", SAYS_STYLE, NULL},
    {"mainframe_*", SAYS_STYLE, NULL},
    {"!theme_*", SAYS_STYLE, NULL},
    {"!pragma_*", SAYS_STYLE, NULL},
};

/* Syntax that people may expect to work, with what to do instead. */
static const char *const refusals[][2] = {
    {"!*", "the preprocessor is not supported; run what `plantuml -preproc` makes of the file"},
    {"(\\*)*", "this is PlantUML's legacy activity syntax; use start, :action; and stop"},
    {"end fork {*", "a join waits for all its branches; to go on with each, use end merge"},
    {"\\**", "write each action as :label;"},
};

typedef struct {
    const char *start;
    size_t length;
} span;

typedef struct {
    const char *at;
    span text, yes, no;
} match;

static const char *after_spaces(const char *text)
{
    return text + strspn(text, " \t");
}

/* Passes a colour such as #pink, #FF0000 or #red/white, if there is one. */
static const char *after_colour(const char *text)
{
    return *text == '#' ? text + 1 + strcspn(text + 1, " \t:|{(") : text;
}

static bool match_parentheses(match *found, span *inside)
{
    if (*found->at != '(')
        return false;
    int depth = 1;
    const char *end = found->at + 1;
    for (; *end && depth > 0; end++)
        depth += (*end == '(') - (*end == ')');
    if (depth > 0)
        return false;
    *inside = (span){found->at + 1, (size_t)(end - found->at) - 2};
    found->at = end;
    return true;
}

static bool match_symbol(match *found, char symbol)
{
    switch (symbol) {
    case ' ':
        found->at = after_spaces(found->at);
        return true;
    case '_':
        return !isalnum((unsigned char)*found->at);
    case '#':
        found->at = after_colour(found->at);
        return true;
    case 'T':
    case '*':
        if (symbol == 'T')
            found->text = (span){found->at, strlen(found->at)};
        found->at += strlen(found->at);
        return true;
    default:
        return tolower((unsigned char)*found->at++) == symbol;
    }
}

/* Matches up to the end of the pattern or of its optional part. A backslash quotes a symbol. */
static bool match_part(match *found, const char *pattern)
{
    for (; *pattern && *pattern != ']'; pattern++) {
        if (*pattern == '[') {
            match attempt = *found;
            if (match_part(&attempt, pattern + 1))
                *found = attempt;
            pattern = strchr(pattern, ']');
        } else if (*pattern == '(' && isupper((unsigned char)pattern[1])) {
            span *inside = pattern[1] == 'T'   ? &found->text
                           : pattern[1] == 'Y' ? &found->yes
                                               : &found->no;
            if (!match_parentheses(found, inside))
                return false;
            pattern += 2;
        } else if (*pattern == '\\' ? *found->at++ != *++pattern : !match_symbol(found, *pattern)) {
            return false;
        }
    }
    return true;
}

static bool starts_with(const char *text, const char *pattern, match *found)
{
    *found = (match){.at = text};
    return match_part(found, pattern);
}

static bool matches(const char *text, const char *pattern, match *found)
{
    return starts_with(text, pattern, found) && found->at[strspn(found->at, " \t;")] == '\0';
}

static caption caption_of(const source *file, const statement *said, span text)
{
    return caption_read(file, said->line, text.start, text.length);
}

static const char *take_line(source *file)
{
    const source_line *line = file->lines;
    if (line)
        file->lines = line->next;
    return line ? line->text : NULL;
}

/* ---- Text that runs over several lines ---- */

typedef struct {
    char text[DIAGRAM_MOST_CAPTION + 2];
    size_t length; /* one over the limit if it didn't fit, so that caption_read refuses it */
} gathered;

static void gather(gathered *all, const char *text, size_t length)
{
    if (all->length > 0 && all->length <= DIAGRAM_MOST_CAPTION)
        all->text[all->length++] = ' ';
    const size_t room = DIAGRAM_MOST_CAPTION + 1 - all->length;
    memcpy(all->text + all->length, text, length < room ? length : room);
    all->length += length < room ? length : room;
}

/* Where a label's last line ends: at a semicolon, or at the sign of an SDL shape. */
static const char *label_end(const char *line)
{
    const char *last = line + strlen(line);
    if (last-- == line)
        return NULL;
    const char *semicolon = strrchr(line, ';');
    if (semicolon && (semicolon == last || strncmp(after_spaces(semicolon + 1), "<<", 2) == 0))
        return semicolon;
    const char *const pairs[] = {"[]", "{}", "<>", "||"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (*last == pairs[i][1]) {
            int depth = 0;
            for (const char *at = line; at < last; at++)
                depth += *at == pairs[i][0] ? 1 : -(*at == pairs[i][1]);
            return depth > 0 ? NULL : last;
        }
    return *last == '<' || (*last == '/' && (last == line || last[-1] != '/')) ? last : NULL;
}

/* PlantUML would take the next statements as more text, which hides a forgotten semicolon. */
static bool starts_statement(const char *line)
{
    match found;
    return starts_with(line, "[#]:", &found) || starts_with(line, "->", &found) ||
           starts_with(line, "@enduml", &found);
}

static void read_label(source *file, statement *said, const char *line)
{
    gathered all = {.length = 0};
    while (!label_end(line)) {
        gather(&all, line, strlen(line));
        line = take_line(file);
        if (!line || starts_statement(line)) {
            source_fail(file, said->line, "this label is never ended; put \";\" last on its line");
            return;
        }
    }
    gather(&all, line, (size_t)(label_end(line) - line));
    said->text = caption_read(file, said->line, all.text, all.length);
}

static void read_block(source *file, statement *said, const char *until)
{
    gathered all = {.length = 0};
    match found;
    const char *line = NULL;
    while ((line = take_line(file)) != NULL && !matches(line, until, &found))
        gather(&all, line, strlen(line));
    if (!line)
        source_fail(file, said->line, "this block is never closed; add \"%s\"", until);
    else if (said->kind == SAYS_TITLE)
        said->text = caption_read(file, said->line, all.text, all.length);
}

static void pass_braces(source *file, const statement *said)
{
    int depth = 0;
    for (const char *line = said->written; line; line = take_line(file)) {
        for (; *line; line++)
            depth += (*line == '{') - (*line == '}');
        if (depth <= 0)
            return;
    }
    source_fail(file, said->line, "this \"{\" is never closed; add \"}\"");
}

/* ---- Statements with a shape of their own ---- */

/* "-> label;", "-->" or "-[#red,dashed]-> label;". */
static bool read_arrow(source *file, statement *said, const char *line)
{
    const char *at = line + strspn(line, "-");
    if (at == line)
        return false;
    if (*at == '[' && strchr(at, ']'))
        at = strchr(at, ']') + 1;
    at += strspn(at, "-");
    if (*at != '>')
        return false;
    said->kind = SAYS_ARROW;
    if (*after_spaces(at + 1))
        read_label(file, said, at + 1);
    return true;
}

/* "|name|", "|#colour|name|" or either with a title after it. */
static bool read_lane(const source *file, statement *said, const char *line)
{
    if (*line != '|')
        return false;
    const char *name = line[1] == '#' && strchr(line + 1, '|') ? strchr(line + 1, '|') : line;
    const char *end = strchr(++name, '|');
    if (!end || end == name)
        return false;
    said->kind = SAYS_LANE;
    said->text = caption_read(file, said->line, name, (size_t)(end - name));
    said->yes = caption_read(file, said->line, end + 1, strlen(end + 1));
    return true;
}

static bool read_action(source *file, statement *said, const char *line)
{
    static const form starts[] = {{"[#] :", SAYS_ACTION, NULL},
                                  {"repeat [#] :", SAYS_REPEAT, NULL},
                                  {"backward [#] :", SAYS_BACKWARD, NULL}};
    match found;
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (starts_with(line, starts[i].pattern, &found)) {
            said->kind = starts[i].kind;
            read_label(file, said, found.at);
            return true;
        }
    return false;
}

/* From `#colour "Name" #colour {`, where all but the name is optional. */
static span partition_name(span rest)
{
    const char *name = after_spaces(after_colour(rest.start));
    if (*name == '"' && strchr(name + 1, '"'))
        return (span){name + 1, strcspn(name + 1, "\"")};
    return (span){name, strcspn(name, "#{")};
}

static bool read_form(source *file, statement *said, const char *line)
{
    match found;
    const form *each = forms;
    while (each < forms + COUNT_OF(forms) && !matches(line, each->pattern, &found))
        each++;
    if (each == forms + COUNT_OF(forms))
        return false;
    said->kind = each->kind;
    if (said->kind == SAYS_PARTITION && found.text.start)
        found.text = partition_name(found.text);
    if (said->kind == SAYS_LABEL || said->kind == SAYS_GOTO)
        found.text.length = found.text.start ? strcspn(found.text.start, ";") : 0;
    said->text = caption_of(file, said, found.text);
    said->yes = caption_of(file, said, found.yes);
    said->no = caption_of(file, said, found.no);
    if (each->until)
        read_block(file, said, each->until);
    else if (starts_with(line, "skinparam", &found))
        pass_braces(file, said);
    return true;
}

/* "#pink:if (ready?) then", which must not be taken for an action. */
static bool read_coloured_form(source *file, statement *said, const char *line)
{
    match found;
    if (*line != '#' || !starts_with(line, "#: ", &found))
        return false;
    const char *rest = found.at;
    return !label_end(rest) &&
           (starts_with(rest, "if (T)", &found) || starts_with(rest, "while (T)", &found) ||
            starts_with(rest, "switch (T)", &found) || starts_with(rest, "else if (T)", &found) ||
            matches(rest, "(T)", &found)) &&
           read_form(file, said, rest);
}

static void refuse(const source *file, const statement *said)
{
    const char *remedy = "docs/diagrams.md lists what is supported";
    match found;
    for (size_t i = 0; i < COUNT_OF(refusals); i++)
        if (matches(said->written, refusals[i][0], &found))
            remedy = refusals[i][1];
    source_fail(file, said->line, "\"%.80s\" is not supported: %s", said->written, remedy);
}

statement statement_next(source *file)
{
    while (file->lines && !fault_raised(file->problem)) {
        const caption blank = {.text = "", .line = file->lines->number};
        statement said = {.line = blank.line, .text = blank, .yes = blank, .no = blank};
        const char *line = said.written = take_line(file);
        if (!read_coloured_form(file, &said, line) && !read_action(file, &said, line) &&
            !read_arrow(file, &said, line) && !read_lane(file, &said, line) &&
            !read_form(file, &said, line))
            refuse(file, &said);
        if (said.kind != SAYS_STYLE && !fault_raised(file->problem))
            return said;
    }
    const caption none = {.text = ""};
    return (statement){.kind = SAYS_NOTHING, .written = "", .text = none, .yes = none, .no = none};
}
