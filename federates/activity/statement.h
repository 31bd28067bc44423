/* The statements of PlantUML's activity syntax, one at a time. Those that only affect the look of
 * a diagram are recognised and passed over; anything unknown is refused. */
#ifndef FEDSIM_ACTIVITY_STATEMENT_H
#define FEDSIM_ACTIVITY_STATEMENT_H

#include "federates/activity/source.h"

typedef enum {
    SAYS_NOTHING, /* the file has ended, or there is a fault */
    SAYS_STARTUML,
    SAYS_ENDUML,
    SAYS_TITLE,
    SAYS_CAPTION,
    SAYS_LANE,
    SAYS_START,
    SAYS_STOP,
    SAYS_END,
    SAYS_KILL,
    SAYS_ACTION,
    SAYS_ARROW,
    SAYS_CONNECTOR,
    SAYS_LABEL,
    SAYS_GOTO,
    SAYS_BREAK,
    SAYS_IF,
    SAYS_ELSEIF,
    SAYS_ELSE,
    SAYS_ENDIF,
    SAYS_SWITCH,
    SAYS_CASE,
    SAYS_ENDSWITCH,
    SAYS_FORK,
    SAYS_FORK_AGAIN,
    SAYS_END_FORK,
    SAYS_END_MERGE,
    SAYS_SPLIT,
    SAYS_SPLIT_AGAIN,
    SAYS_END_SPLIT,
    SAYS_WHILE,
    SAYS_ENDWHILE,
    SAYS_REPEAT,
    SAYS_BACKWARD,
    SAYS_REPEAT_WHILE,
    SAYS_PARTITION,
    SAYS_END_PARTITION,
    SAYS_STYLE
} statement_kind;

typedef struct {
    statement_kind kind;
    uint32_t line;
    const char *written; /* its first line, for messages */
    caption text;        /* a label, a name or a question */
    caption yes, no;     /* the labels of its branches; a lane's title is `yes` */
} statement;

/* Takes the next statement from `file->lines`. */
statement statement_next(source *file);

#endif
